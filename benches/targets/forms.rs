//! Setting one field of an open form.

use criterion::Criterion;
use regreen_forms::{Field, FieldKind, Form, Patch, Section, Syntax};

use crate::{
    ratio::{Ratio, Target, compare},
    subject::{mean, micros},
};

const SETS_PER_TURN: usize = 200;
const KINDS: [FieldKind; 4] =
    [FieldKind::String, FieldKind::Number, FieldKind::SingleSelect, FieldKind::StringList];

pub fn compare_all(c: &mut Criterion<Ratio>) {
    for (name, syntax) in [("comments", Syntax::Comments), ("tags", Syntax::Tags)] {
        let name = format!("form set/{name}: 5,000 fields over 50");
        compare(c, &name, "µs", Target::AtMost(3.0), || {
            (setting(syntax, 5000), setting(syntax, 50))
        });
    }
}

/// Fills in a random field, with verification and commit. It is then cleared, off the clock.
fn setting(syntax: Syntax, count: usize) -> impl FnMut() -> f64 {
    let fields = (0..count).map(|index| {
        let field = Field::new(KINDS[index % KINDS.len()], &format!("f{index}"), "A question");
        match field.kind() {
            FieldKind::SingleSelect => field.with_choice("1", "One").with_choice("2", "Two"),
            _ => field,
        }
    });
    let built = Form::build(syntax, Section::new("survey"), fields).expect("the fields are valid");
    let text = built.text().replace("\n\n", "\n\nSome *prose* about the next question.\n\n");
    let (mut form, mut random) = (Form::open(&text).unwrap(), fastrand::Rng::with_seed(1));
    move || {
        let times = (0..SETS_PER_TURN).map(|_| {
            let id = format!("f{}", random.usize(..count));
            let set = [Patch::set_text(&id, "2")];
            let time = micros(|| assert!(!form.apply(&set).unwrap().edits().is_empty()));
            form.apply(&[Patch::clear(&id)]).unwrap();
            time
        });
        mean(&times.collect::<Vec<_>>())
    }
}
