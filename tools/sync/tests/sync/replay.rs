//! The `converge` example replays a trace as it was typed, whatever others do around it.

#[path = "../../examples/converge/alignment.rs"]
mod alignment;

use regreen::TextEdit;
use regreen_testkit::{Choices, apply, edit, properties};

use self::alignment::Alignment;

properties! {
    a_replayed_trace_keeps_its_places: |c| check_replay(c);
}

fn random_edit(text: &str, typed: &str, choices: &mut Choices) -> TextEdit {
    let start = choices.offset(text);
    edit(start..text.floor_char_boundary(start + choices.length(20)), typed)
}

/// Each character of the trace is unlike the rest, and others type only `x`.
fn check_replay(choices: &mut Choices) {
    let (mut own, mut shared, mut erased) = (String::new(), String::new(), String::new());
    let (mut alignment, mut keys) = (Alignment::new(0), '一'..);
    for _ in 0..100 {
        if choices.one_in(3) {
            let other = random_edit(&shared, choices.pick(&["", "x", "xx"]), choices);
            erased += &shared[other.range()];
            alignment.follow(&other);
            shared = apply(&shared, &[other]);
        } else {
            let typed: String = keys.by_ref().take(choices.below(5)).collect();
            let (key, others) = (random_edit(&own, &typed, choices), shared.matches('x').count());
            shared = apply(&shared, &alignment.replay(&key));
            own = apply(&own, &[key]);
            assert_eq!(shared.matches('x').count(), others);
        }
        assert_eq!(shared.replace('x', ""), own.replace(|c| erased.contains(c), ""));
    }
}
