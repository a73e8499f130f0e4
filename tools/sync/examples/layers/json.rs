//! A settings file whose values are set, added and removed.

use regreen::{Snapshot, Written};
use regreen_json::Json;
use serde_json::{Value, json};

use crate::merges::Model;

/// `null` stands for what was removed.
#[derive(Clone)]
pub struct Settings(Value);

pub enum Action {
    Set,
    Remove,
}

impl Default for Settings {
    fn default() -> Self {
        Self(json!({
            "hosts": ["north", "south", "west"],
            "limits": {"files": 100, "users": 20},
            "name": "shop",
            "server": {"port": 80, "threads": 4, "timeout": 30},
            "tags": [],
        }))
    }
}

impl Model for Settings {
    type Grammar = Json;
    type Action = Action;

    fn source(&self) -> (Json, String) {
        (Json::default(), format!("{:#}\n", self.0))
    }

    fn actions(&self) -> Vec<(String, Action)> {
        let (mut actions, mut pending) = (Vec::new(), vec![(String::new(), &self.0)]);
        while let Some((path, value)) = pending.pop() {
            let (children, set): (Vec<_>, _) = match value {
                Value::Object(members) => {
                    (members.iter().map(|(k, v)| (k.clone(), v)).collect(), "/+")
                }
                Value::Array(items) => {
                    ((0..).map(|n: u8| n.to_string()).zip(items).collect(), "/-")
                }
                _ => (Vec::new(), ""),
            };
            actions.push((format!("{path}{set}"), Action::Set));
            for (key, child) in children {
                actions.push((format!("{path}/{key}"), Action::Remove));
                pending.push((format!("{path}/{key}"), child));
            }
        }
        actions
    }

    fn act(&mut self, path: &str, action: &Action, author: usize) {
        let (parent, key) = path.rsplit_once('/').expect("no action is of the root");
        let value = if matches!(action, Action::Set) { new_value(author) } else { Value::Null };
        match (self.0.pointer_mut(parent), key.parse::<usize>()) {
            (Some(Value::Object(members)), _) => drop(members.insert(named(key, author), value)),
            (Some(Value::Array(items)), Ok(index)) => items[index] = value,
            (Some(Value::Array(items)), Err(_)) => items.push(value),
            _ => {}
        }
    }

    fn write(
        &self,
        document: &Snapshot<Json>,
        path: &str,
        action: &Action,
        author: usize,
    ) -> Written<Json> {
        let written = match action {
            Action::Set => {
                regreen_json::set(document, &named(path, author), &new_value(author).to_string())
            }
            Action::Remove => regreen_json::remove(document, path),
        };
        written.expect("the path is in the document")
    }

    fn is_meant_by(&self, document: &Snapshot<Json>) -> bool {
        serde_json::from_str(&document.text()).is_ok_and(|value: Value| value == pruned(&self.0))
    }
}

/// Each author's new member has a name of its own.
fn named(path: &str, author: usize) -> String {
    path.replace('+', ["mode", "zone"][author])
}

fn new_value(author: usize) -> Value {
    [17, 59][author].into()
}

fn pruned(value: &Value) -> Value {
    match value {
        Value::Object(members) => {
            members.iter().filter(|it| !it.1.is_null()).map(|it| (it.0, pruned(it.1))).collect()
        }
        Value::Array(items) => items.iter().filter(|it| !it.is_null()).map(pruned).collect(),
        other => other.clone(),
    }
}
