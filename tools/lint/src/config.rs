//! The rules of a `regreen.toml`.

use std::collections::HashSet;

use regreen::Patterns;
use regreen_languages::{AnyGrammar, Language, dispatch};
use regreen_pattern::{Pattern, PatternError};
use regreen_rust::{Edition, Rust};
use toml::de::DeTable;

use crate::{
    Rule, RuleError, Rules,
    definition::{Definition, Located},
    error::Fault,
};

/// The `[[rule]]` tables of a `regreen.toml`, for all languages. The default has none.
#[derive(Clone, Debug, Default)]
pub struct Config {
    definitions: Vec<Definition>,
}

impl Config {
    /// Reads the rules, and checks each in its language. The file's other keys are passed over.
    pub fn from_toml(text: &str) -> Result<Self, RuleError> {
        Self::read(text).map_err(|fault| fault.in_text(text))
    }

    /// Whether any rule has a fix.
    pub fn has_fixes(&self) -> bool {
        self.definitions.iter().any(|it| it.fix.is_some())
    }

    /// The rules of the grammar's language, in any of its dialects.
    ///
    /// A dialect or an edition may lack the syntax of a rule, as Rust 2015 lacks `.await`. Such a
    /// rule is left out, or has no fix if only that needs the syntax.
    pub fn rules_for<G: Patterns + Into<AnyGrammar>>(&self, grammar: G) -> Rules<G> {
        let language = grammar.clone().into().language();
        let rule = |it: &Definition| {
            let rule = without_fix(it, grammar.clone()).ok()?;
            Some(with_fix(it, rule.clone()).unwrap_or(rule))
        };
        self.definitions
            .iter()
            .filter(|it| it.language.shares_grammar_with(language))
            .filter_map(rule)
            .collect()
    }

    fn read(text: &str) -> Result<Self, Fault> {
        let table = DeTable::parse(text)
            .map_err(|error| Fault::at(error.span().map_or(0, |it| it.start), error.message()))?;
        let table = table.get_ref();
        // Passing over this slip would turn all the rules off without a word.
        if let Some(plural) = table.get("rules").filter(|it| it.get_ref().is_array()) {
            return Err(Fault::at(plural.span().start, "write [[rule]], not [[rules]]"));
        }
        let Some(rules) = table.get("rule") else { return Ok(Self::default()) };
        let shape =
            || Fault::at(rules.span().start, "start each rule with [[rule]], in two brackets");
        let (mut definitions, mut ids) = (Vec::new(), HashSet::new());
        for rule in rules.get_ref().as_array().ok_or_else(shape)?.iter() {
            let definition = Definition::read(rule, text)?;
            let id = &definition.id;
            if !ids.insert(id.text.clone()) {
                return Err(id.fault(0, format!("an earlier rule has the id `{}`", id.text)));
            }
            check(&definition)?;
            definitions.push(definition);
        }
        Ok(Self { definitions })
    }
}

/// A rule for Rust need hold in only one edition, since `try!(…)` is worth a lint where it is valid.
fn check(definition: &Definition) -> Result<(), Fault> {
    let check_in = |any| dispatch!(any, AnyGrammar(it) => with_fix(definition, without_fix(definition, it)?).map(drop));
    let holds_in = |edition| check_in(AnyGrammar::Rust(Rust::new(edition))).is_ok();
    let earlier = [Edition::E2021, Edition::E2018, Edition::E2015];
    match check_in(definition.language.grammar()) {
        Err(_) if definition.language == Language::Rust && earlier.into_iter().any(holds_in) => {
            Ok(())
        }
        checked => checked,
    }
}

fn without_fix<G: Patterns>(definition: &Definition, grammar: G) -> Result<Rule<G>, Fault> {
    let Definition { id, pattern, conditions, condition_texts, message, severity, .. } = definition;
    let locate = |error: PatternError| {
        let condition = condition_texts.iter().find(|it| it.text == error.text());
        match condition.filter(|_| error.text() != pattern.text) {
            Some(condition) => fault(definition, "a condition", condition, &error),
            None => fault(definition, "the pattern", pattern, &error),
        }
    };
    let pattern = Pattern::with_conditions(grammar.searchable(), &pattern.text, conditions);
    let rule = Rule::new(&id.text, pattern.map_err(locate)?, &message.text);
    let rule = rule.map_err(|error| message.fault(error.offset(), error.to_string()))?;
    Ok(rule.with_severity(*severity))
}

fn with_fix<G: Patterns>(definition: &Definition, rule: Rule<G>) -> Result<Rule<G>, Fault> {
    let Some(fix) = &definition.fix else { return Ok(rule) };
    rule.with_fix(&fix.text).map_err(|error| fault(definition, "the fix", fix, &error))
}

fn fault(definition: &Definition, part: &str, text: &Located, error: &PatternError) -> Fault {
    let offset = if text.text == error.text() { error.range().start().into() } else { 0 };
    text.fault(offset, format!("in {part} of `{}`: {}", definition.id.text, error.message()))
}
