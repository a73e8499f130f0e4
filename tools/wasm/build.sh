#!/usr/bin/env bash
# Builds the WebAssembly module and its glue into `generated`.
#
# It takes the target's standard library from `rustup target add wasm32-unknown-unknown`. Without
# that, or with REGREEN_BUILD_STD=1, it builds the library with Debian's Rust.
set -euo pipefail
cd "$(dirname "$0")/../.."

target=wasm32-unknown-unknown
out=${CARGO_TARGET_DIR:-target}/wasm-build
build=(build --locked --package regreen-wasm --profile wasm --target "$target" --target-dir "$out")

# A tree nests a few thousand frames deep. The module names no folder of the machine that built it.
flags=(-Clink-arg=-zstack-size=4194304 "--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}=cargo")
CARGO_ENCODED_RUSTFLAGS=$(IFS=$'\x1f' && echo "${flags[*]}")

if [ -z "${REGREEN_BUILD_STD:-}" ] && [ -d "$(rustc --print target-libdir --target "$target")" ]; then
    CARGO_ENCODED_RUSTFLAGS=$CARGO_ENCODED_RUSTFLAGS cargo "${build[@]}"
elif dpkg-query --status rustc-web cargo-web rust-web-src >/dev/null 2>&1; then
    CARGO_ENCODED_RUSTFLAGS=$CARGO_ENCODED_RUSTFLAGS RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 \
        CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=$(rustc --print target-libdir)/../bin/rust-lld \
        /usr/bin/cargo "${build[@]}" -Zbuild-std=std,panic_abort
else
    echo "Rust lacks its WebAssembly target. Run: rustup target add $target" >&2
    echo "On Debian this does too: apt-get install rustc-web cargo-web rust-web-src" >&2
    exit 2
fi

cargo run --locked --package regreen-bindgen -- \
    "$out/$target/wasm/regreen_wasm.wasm" tools/wasm/generated
cp LICENSE-* tools/wasm/generated
