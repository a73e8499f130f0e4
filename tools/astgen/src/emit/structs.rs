//! Prints the view of one kind of node.

use super::{Code, Emitter, List};
use crate::{
    accessor::{Accessor, Lookup},
    model::Struct,
    production::{Direction, Production},
};

impl Emitter<'_> {
    pub(super) fn structure(&self, code: &mut Code, view: &Struct) {
        let (name, kinds) = (&view.definition.name, self.model.kinds.type_name);
        code.line("");
        code.open(format!("{}! {{", self.engine("ast_node")));
        code.docs(&view.definition);
        code.line(format!("pub struct {name}: {kinds}::{name}"));
        code.close("}");
        code.line("");
        code.open(format!("impl {name} {{"));
        let has_slots = view.accessors.iter().any(|it| matches!(it.lookup, Lookup::ByPlace));
        if has_slots {
            let head = format!("const SLOTS: &[typed::Slot<{kinds}>] = ");
            code.list(&head, &self.slots(&view.production), ";");
        }
        for (index, accessor) in view.accessors.iter().enumerate() {
            if has_slots || index > 0 {
                code.line("");
            }
            self.accessor(code, accessor);
        }
        code.close("}");
    }

    fn slots(&self, production: &Production) -> List {
        List::slice(production.slots.iter().map(|slot| {
            let next = List::slice(slot.next.iter().map(|it| List::Atom(it.to_string())));
            let part = List::Atom(format!("{:?}", slot.part));
            List::call("typed::Slot::new", [part, self.kinds(&slot.kinds), next])
        }))
    }

    fn accessor(&self, code: &mut Code, accessor: &Accessor) {
        let (name, item) = (&accessor.name, self.type_of(&accessor.symbols));
        let result = if accessor.is_list {
            let iterator = self.prelude("Iterator", "::core::iter::Iterator");
            format!("impl {iterator}<Item = {item}> + use<>")
        } else {
            format!("{}<{item}>", self.prelude("Option", "::core::option::Option"))
        };
        code.line(format!("/// {}", summary(accessor)));
        code.open(format!("pub fn {name}(&self) -> {result} {{"));
        let is_forward = accessor.direction == Direction::Forward;
        let atom = |text: &str| List::Atom(text.to_owned());
        let (node, kinds) = (atom("&self.0"), self.kinds(&accessor.kinds));
        match &accessor.lookup {
            Lookup::ByKind { .. } if accessor.is_list => {
                code.list("", &List::call("typed::all", [node, kinds]), "");
            }
            Lookup::ByKind { until } => {
                let until = List::slice(until.iter().map(|it| self.kinds(&it.kinds)));
                let function = if is_forward { "typed::first" } else { "typed::last" };
                code.list("", &List::call(function, [node, kinds, until]), "");
            }
            Lookup::ByPlace => {
                let function = if is_forward { "typed::placed" } else { "typed::placed_last" };
                let call =
                    List::call(function, [node, atom("Self::SLOTS"), atom(&format!("{name:?}"))]);
                code.list("", &call, if is_forward && !accessor.is_list { ".next()" } else { "" });
            }
        }
        code.close("}");
    }
}

/// Says what it gives, and when.
fn summary(accessor: &Accessor) -> String {
    let what = match &accessor.symbols[..] {
        [only] => format!("`{}`", only.name),
        [first, second] => format!("`{}` or `{}`", first.name, second.name),
        _ => "element".to_owned(),
    };
    let role = match accessor.lookup {
        Lookup::ByPlace => format!(" in the place of `{}`", accessor.name),
        Lookup::ByKind { .. } => String::new(),
    };
    match (accessor.is_list, accessor.is_required) {
        (true, _) => format!("Each {what}{role}."),
        (false, true) => format!("The {what}{role}, which only broken code lacks."),
        (false, false) => format!("The {what}{role}, if it has one."),
    }
}
