//! Values as a person types them.

use super::{Outcome, fit::wrong_shape, json};
use crate::{
    Check, Field, FieldKind, Value, check,
    model::{Json, unix_lines},
};

pub(super) fn value(field: &Field, text: &str) -> Outcome<Value> {
    let kind = field.kind;
    if FieldKind::SIMPLE.contains(&kind) || kind == FieldKind::SingleSelect {
        return check::malformed(kind, text.trim()).map_or(Ok(text.into()), |it| Err(it.1));
    }
    let ids = || text.split(',').map(|it| it.trim().to_owned());
    let is_json = text.trim_start().starts_with(['[', '{']);
    match serde_json::from_str(text) {
        Ok(json) if is_json && kind == FieldKind::Checkboxes => {
            json::value(kind, &with_states(field, json).to_string())
        }
        Ok(_) if is_json => json::value(kind, text),
        Err(error) if is_json && (!kind.is_list() || text.contains('"')) => {
            Err(format!("is given malformed JSON: {error}"))
        }
        _ if kind.is_list() => {
            Ok(Value::List(unix_lines(text).lines().map(str::to_owned).collect()))
        }
        _ if kind == FieldKind::MultiSelect => Ok(Value::List(ids().collect())),
        _ if kind == FieldKind::Checkboxes => {
            Ok(Value::Checks(ids().map(|id| (id, field.states()[1])).collect()))
        }
        _ => Err(wrong_shape(kind)),
    }
}

/// Checkboxes may be typed as `true` and `false`, or as an array of the ids to tick.
fn with_states(field: &Field, json: Json) -> Json {
    let ticked = field.states()[1];
    let unticked = if ticked == Check::Yes { Check::No } else { Check::Todo };
    let named = |state: Json| {
        state.as_bool().map_or(state, |it| if it { ticked } else { unticked }.name().into())
    };
    match json {
        Json::Object(states) => states.into_iter().map(|(id, state)| (id, named(state))).collect(),
        Json::Array(ids) => {
            ids.iter().map(|id| (id.as_str().unwrap_or_default(), ticked.name())).collect()
        }
        other => other,
    }
}
