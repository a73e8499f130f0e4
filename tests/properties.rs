//! Seeded properties. `REGREEN_CASES` sets how many cases each runs, and `REGREEN_SEED` the seed.

use regreen_json::Json;
use regreen_lambda::Lambda;
use regreen_markdown::Markdown;
use regreen_python::Python;
use regreen_rust::Rust;
use regreen_testkit::{
    check_edit_sequence, check_local_edit, check_write_over_errors, json, lambda,
    laws::{
        anywhere::{check_replacements, check_wild_changes},
        codemod::check_codemods,
        comments::check_owners_in_any_text,
    },
    markdown::{self, DIALECTS},
    outline::Outline,
    properties,
    questions::Questions,
    rust::{EDITIONS, macros::check_macro_arguments},
};

properties! {
    json_edits_are_exact: |c| check_edit_sequence(c.pick(&[Json::default(), Json::with_comments()]), c);
    lambda_edits_are_exact: |c| check_edit_sequence(Lambda::default(), c);
    commonmark_edits_are_exact: |c| check_edit_sequence(Markdown::commonmark(), c);
    gfm_edits_are_exact: |c| check_edit_sequence(Markdown::gfm(), c);
    quarto_edits_are_exact: |c| check_edit_sequence(Markdown::quarto(), c);
    python_edits_are_exact: |c| check_edit_sequence(Python::default(), c);
    rust_edits_are_exact: |c| check_edit_sequence(Rust::new(c.pick(&EDITIONS)), c);
    rust_macro_edits_are_exact: |c| check_macro_arguments(c);
    questions_stay_exact: |c| check_edit_sequence(Questions::<false>, c);
    questions_of_lines_stay_exact: |c| check_edit_sequence(Questions::<true>, c);
    outline_edits_are_exact: |c| check_edit_sequence(Outline, c);

    json_edits_keep_distant_nodes: |c| check_local_edit(Json::default(), c);
    lambda_edits_keep_distant_nodes: |c| check_local_edit(Lambda::default(), c);
    gfm_edits_keep_distant_nodes: |c| check_local_edit(Markdown::gfm(), c);
    python_edits_keep_distant_nodes: |c| check_local_edit(Python::default(), c);
    rust_edits_keep_distant_nodes: |c| check_local_edit(Rust::default(), c);
    outline_edits_keep_distant_nodes: |c| check_local_edit(Outline, c);

    json_writes_keep_the_laws: |c| json::check_writes(c);
    lambda_writes_keep_the_laws: |c| lambda::check_writes(c);
    json_writes_survive_errors: |c| check_write_over_errors(Json::with_comments(), c);
    lambda_writes_survive_errors: |c| check_write_over_errors(Lambda::default(), c);
    json_codemods_keep_the_laws: |c| check_codemods(Json::with_comments(), c);
    lambda_codemods_keep_the_laws: |c| check_codemods(Lambda::default(), c);
    markdown_writes_keep_comments: |c| markdown::check_comments_kept(c.pick(&DIALECTS), c);
    python_writes_keep_the_laws: |c| check_codemods(Python::default(), c);
    rust_writes_keep_the_laws: |c| check_codemods(Rust::default(), c);
    python_writes_replace_any_node: |c| check_replacements(Python::default(), c);
    rust_writes_replace_any_node: |c| check_replacements(Rust::default(), c);
    json_codemods_survive_any_change: |c| check_wild_changes(Json::with_comments(), c);
    lambda_codemods_survive_any_change: |c| check_wild_changes(Lambda::default(), c);
    python_writes_survive_any_change: |c| check_wild_changes(Python::default(), c);
    rust_writes_survive_any_change: |c| check_wild_changes(Rust::default(), c);
    json_patches_match_a_formatter: |c| json::check_patch(c);

    json_comments_have_one_owner: |c| check_owners_in_any_text(Json::with_comments(), c);
    lambda_comments_have_one_owner: |c| check_owners_in_any_text(Lambda::default(), c);
    python_comments_have_one_owner: |c| check_owners_in_any_text(Python::default(), c);
    rust_comments_have_one_owner: |c| check_owners_in_any_text(Rust::default(), c);
}
