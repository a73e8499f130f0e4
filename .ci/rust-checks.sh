# shellcheck shell=bash
# The checks that need only Rust. `run` reads this file, and both of its modes run each function once.
# It must work in bash 3.2, which macOS has, and in Git Bash.

# These compile nothing.
check_sources() {
    cargo fmt --all --check
    cargo fmt --manifest-path fuzz/Cargo.toml --check

    # The tests of the engine and the grammars compile only two tools: the reader of traces, and the
    # generator of typed views.
    local tested=(--package regreen) allowed='astgen|interchange|testkit' grammar compiled
    for grammar in grammar/*; do
        tested+=(--package "regreen-${grammar#*/}")
        allowed="$allowed|${grammar#*/}"
    done
    compiled=$(cargo tree --locked --edges normal,dev --prefix none "${tested[@]}")
    if grep '^regreen-' <<<"$compiled" | grep -Ev "^regreen-($allowed) "; then
        echo "the tests of the engine or of a grammar must not need these tools" >&2
        return 1
    fi

    # Only the engine knows how trees are stored.
    if grep -rnE '(^|[^[:alnum:]_])rowan([^[:alnum:]_]|$)|\.green\(\)' \
        {grammar,tools}/*/{src,Cargo.toml} tools/*/testkit/{src,Cargo.toml}; then
        echo "tools and grammars must read trees through the engine's views" >&2
        return 1
    fi
}

# The full run lints two more packages: the benchmarks need a C compiler, and rust-analyzer's parser a
# newer Rust than Regreen does.
lint() {
    cargo clippy --locked --workspace --exclude regreen-benches --exclude regreen-analyzer-tests \
        --all-targets --all-features -- -D warnings
    # No grammar, and each alone.
    local grammar
    for grammar in "" grammar/*; do
        cargo clippy --locked -p regreen-languages --no-default-features --features "${grammar#*/}" -- -D warnings
    done
    # Clippy links nothing, so libFuzzer need not be compiled.
    CUSTOM_LIBFUZZER_PATH="$PWD/target/libnone.a" \
        cargo clippy --locked --manifest-path fuzz/Cargo.toml --target-dir target -- -D warnings
    RUSTDOCFLAGS="-D warnings" cargo doc --locked --no-deps
    # A tool's test kit needs the shared one, which has no version to publish. `packages` also builds them.
    cargo package --locked --workspace --exclude 'regreen-*-testkit' --no-verify --allow-dirty --quiet
}

readme_commands() {
    cargo test --locked
    # Git Bash would take a JSON pointer for a path, and rewrite it.
    local run=(env MSYS2_ARG_CONV_EXCL='*' cargo run --locked --quiet)
    # shellcheck disable=SC2016 # `$X` is a hole of the pattern.
    "${run[@]}" --bin regreen -- replace 'max(1, $X)' '$X ** 0.5' examples/brew.py
    "${run[@]}" -- json set examples/settings.jsonc /server/tls false --diff
    "${run[@]}" -- check src examples/brew.py
    # shellcheck disable=SC2016
    "${run[@]}" -- find 'max($$$A)' examples
    "${run[@]}" -- html examples/notes.md
    "${run[@]}" -- view examples/tea.qmd
    "${run[@]}" -- filter examples/notes.md --diff -- sed s/☐/☒/
    "${run[@]}" -- fmt examples/notes.md --set style=standard --set wrap=20 --diff
    "${run[@]}" -- form set examples/order.form.md name Ada --diff
    "${run[@]}" --example edit
    "${run[@]}" --example lint
}
