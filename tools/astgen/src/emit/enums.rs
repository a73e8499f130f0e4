//! Prints the choices: an enum for one of nodes, and a constant for one of tokens.

use heck::ToShoutySnakeCase;

use super::{Code, Emitter};
use crate::model::Choice;

impl Emitter<'_> {
    pub(super) fn choice(&self, code: &mut Code, choice: &Choice) {
        let (name, kinds) = (&choice.definition.name, self.model.kinds.type_name);
        let all = self.listed(&choice.kinds);
        code.line("");
        code.docs(&choice.definition);
        if choice.variants.is_empty() {
            let constant = name.to_shouty_snake_case();
            return code.list(&format!("pub const {constant}: &[{kinds}] = "), &all, ";");
        }
        code.line("#[derive(Clone, Debug, PartialEq, Eq, Hash)]");
        code.line("#[non_exhaustive]");
        code.open(format!("pub enum {name} {{"));
        for variant in choice.variants.iter().map(|it| &it.name) {
            code.line(format!("/// See [`type@{variant}`]."));
            code.line(format!("{variant}({variant}),"));
        }
        code.close("}");

        code.line("");
        code.open(format!("impl {name} {{"));
        code.line("/// The kinds of node that it views.");
        code.list(&format!("pub const KINDS: &[{kinds}] = "), &all, ";");
        code.close("}");

        self.ast_node(code, choice);
        for variant in choice.variants.iter().map(|it| &it.name) {
            let from = self.prelude("From", "::core::convert::From");
            code.line("");
            code.open(format!("impl {from}<{variant}> for {name} {{"));
            code.line(format!("fn from(view: {variant}) -> Self {{ Self::{variant}(view) }}"));
            code.close("}");
        }
    }

    fn ast_node(&self, code: &mut Code, choice: &Choice) {
        let (name, kinds) = (&choice.definition.name, self.model.kinds.type_name);
        let (ast_node, node) = (self.engine("AstNode"), self.engine("Node"));
        let option = self.prelude("Option", "::core::option::Option");
        let some = self.prelude("Some", "::core::option::Option::Some");
        let none = self.prelude("None", "::core::option::Option::None");
        code.line("");
        code.open(format!("impl {ast_node} for {name} {{"));
        code.line(format!("type Kind = {kinds};"));
        code.line("");
        code.open(format!("fn cast(node: {node}<{kinds}>) -> {option}<Self> {{"));
        code.open("match node.kind() {");
        for variant in choice.variants.iter().map(|it| &it.name) {
            if self.model.kinds.named(variant).is_some() {
                code.line(format!(
                    "{kinds}::{variant} => {some}(Self::{variant}({variant}(node))),"
                ));
            } else {
                code.open(format!("kind if {variant}::KINDS.contains(&kind) => {{"));
                code.line(format!("<{variant} as {ast_node}>::cast(node).map(Self::{variant})"));
                code.close("}");
            }
        }
        code.line(format!("_ => {none},"));
        code.close("}");
        code.close("}");
        code.line("");
        code.open(format!("fn syntax(&self) -> &{node}<{kinds}> {{"));
        code.open("match self {");
        for variant in choice.variants.iter().map(|it| &it.name) {
            code.line(format!("Self::{variant}(view) => {ast_node}::syntax(view),"));
        }
        code.close("}");
        code.close("}");
        code.close("}");
    }
}
