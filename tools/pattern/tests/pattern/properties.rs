use regreen_json::Json;
use regreen_lambda::Lambda;
use regreen_pattern_testkit::{check_following, check_meaning, check_replacing};
use regreen_python::Python;
use regreen_rust::Rust;

regreen_testkit::properties! {
    patterns_keep_the_laws_in_json: |c| check_replacing(Json::with_comments(), c);
    patterns_keep_the_laws_in_lambda: |c| check_replacing(Lambda::default(), c);
    patterns_keep_the_laws_in_python: |c| check_replacing(Python::default(), c);
    patterns_keep_the_laws_in_rust: |c| check_replacing(Rust::default(), c);

    patterns_follow_edits_in_json: |c| check_following(Json::with_comments(), c);
    patterns_follow_edits_in_lambda: |c| check_following(Lambda::default(), c);
    patterns_follow_edits_in_python: |c| check_following(Python::default(), c);
    patterns_follow_edits_in_rust: |c| check_following(Rust::default(), c);

    patterns_read_as_asked_in_lambda: |c| check_meaning(Lambda::default(), c);
    patterns_read_as_asked_in_python: |c| check_meaning(Python::default(), c);
    patterns_read_as_asked_in_rust: |c| check_meaning(Rust::default(), c);
}
