//! What a grammar file means for a language's kinds.

use std::collections::{BTreeMap, HashMap};

use ungrammar::Rule;

use crate::{
    Error,
    accessor::{self, Accessor},
    kinds::{KindSet, Kinds},
    layout::{self, Definition},
    names,
    production::Production,
};

/// The token that stands for all, as in the arguments of a macro.
const ANY_TOKEN: &str = "any token";

pub(crate) struct Model {
    pub(crate) kinds: Kinds,
    pub(crate) choices: Vec<Choice>,
    pub(crate) structs: BTreeMap<u16, Struct>,
}

/// The rule of a kind of node.
pub(crate) struct Struct {
    pub(crate) definition: Definition,
    pub(crate) production: Production,
    pub(crate) accessors: Vec<Accessor>,
}

/// A rule that is no kind, and stands for any of its alternatives.
pub(crate) struct Choice {
    pub(crate) definition: Definition,
    pub(crate) kinds: KindSet,
    /// The variants of its enum. A choice of tokens has none.
    pub(crate) variants: Vec<Symbol>,
}

/// What a rule's name or a quoted token stands for.
#[derive(Clone)]
pub(crate) struct Symbol {
    /// That of the rule, or of the token's kind.
    pub(crate) name: String,
    pub(crate) kinds: KindSet,
    pub(crate) is_node: bool,
    /// Whether it is a token that is written as it is spelled, such as `','`.
    pub(crate) is_punctuation: bool,
}

/// Resolves the names in rules.
pub(crate) struct Symbols<'a> {
    grammar: &'a ungrammar::Grammar,
    kinds: &'a Kinds,
    rules: HashMap<String, Symbol>,
    /// The kinds that have no rule.
    tokens: KindSet,
}

impl Model {
    pub(crate) fn new(text: &str, kinds: Kinds) -> Result<Self, Error> {
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
        let definitions = layout::definitions(&text)?;
        let grammar: ungrammar::Grammar =
            text.parse().map_err(|error| Error(format!("cannot read the grammar: {error}")))?;
        if definitions.is_empty() {
            return Err(Error("the grammar has no rule; write one as `Kind = …`".to_owned()));
        }
        let bodies: HashMap<_, _> =
            grammar.iter().map(|it| (grammar[it].name.as_str(), &grammar[it].rule)).collect();
        let mut symbols = Symbols::new(&grammar, &kinds);
        let (mut of_kinds, mut of_choices) = (Vec::new(), Vec::new());
        for definition in definitions {
            let name = definition.name.as_str();
            names::check_type(name, kinds.type_name).map_err(|it| definition.error(it))?;
            let body = bodies[name];
            match kinds.named(name) {
                Some(kind) => of_kinds.push((kind, definition, body)),
                None => of_choices.push((definition, body)),
            }
        }
        let choices = symbols.define_choices(of_choices)?;
        let mut structs = BTreeMap::new();
        for (kind, definition, body) in of_kinds {
            let read = || {
                check_part(&kinds, kind)?;
                let mut production = Production::new(body, &symbols)?;
                let accessors = accessor::derive(&mut production)?;
                Ok::<_, String>((production, accessors))
            };
            let (production, accessors) = read().map_err(|it| definition.error(it))?;
            structs.insert(kind, Struct { definition, production, accessors });
        }
        Ok(Self { kinds, choices, structs })
    }
}

fn check_part(kinds: &Kinds, kind: u16) -> Result<(), String> {
    let name = kinds.name(kind);
    let message = || format!("views pass over trivia and errors, so leave `{name}` out");
    kinds.is_part(kind).then_some(()).ok_or_else(message)
}

impl<'a> Symbols<'a> {
    fn new(grammar: &'a ungrammar::Grammar, kinds: &'a Kinds) -> Self {
        let mut tokens: KindSet = kinds.iter().filter(|&it| kinds.is_part(it)).collect();
        let mut rules = HashMap::new();
        for name in grammar.iter().map(|it| grammar[it].name.as_str()) {
            if let Some(kind) = kinds.named(name) {
                tokens.remove(&kind);
                rules.insert(name.to_owned(), Symbol::new(name, [kind].into(), true));
            }
        }
        Self { grammar, kinds, rules, tokens }
    }

    /// What `rule` stands for, if it is a name or a token that is known by now.
    pub(crate) fn resolve(&self, rule: &Rule) -> Result<Option<Symbol>, String> {
        match *rule {
            Rule::Node(node) => Ok(self.rules.get(self.grammar[node].name.as_str()).cloned()),
            Rule::Token(token) => self.token(&self.grammar[token].name).map(Some),
            _ => Ok(None),
        }
    }

    fn token(&self, text: &str) -> Result<Symbol, String> {
        if text == ANY_TOKEN {
            return Ok(Symbol::new("Any", self.tokens.clone(), false));
        }
        let spelled = match self.kinds.spelled(text)[..] {
            [first, second, ..] => {
                let [first, second] = [first, second].map(|it| self.kinds.name(it));
                return Err(format!("'{text}' is ambiguous; write '{first}' or '{second}'"));
            }
            ref only => only.first().copied(),
        };
        let kind = spelled.or_else(|| self.kinds.named(text)).ok_or_else(|| {
            format!(
                "'{text}' is no token; quote the name of a kind, or add `=> \"`{text}`\"` to its kind"
            )
        })?;
        check_part(self.kinds, kind)?;
        let name = self.kinds.name(kind);
        if !self.tokens.contains(&kind) {
            return Err(format!("`{name}` has a rule, so it is a node; write it without quotes"));
        }
        Ok(Symbol { is_punctuation: spelled.is_some(), ..Symbol::new(name, [kind].into(), false) })
    }

    /// Defines each choice once those in it are defined.
    fn define_choices(&mut self, mut due: Vec<(Definition, &Rule)>) -> Result<Vec<Choice>, Error> {
        let mut choices = Vec::new();
        while let Some((first, _)) = due.first() {
            let cycle = first.error("its alternatives lead round in a circle, and to no kind");
            let (count, mut later) = (due.len(), Vec::new());
            for (definition, body) in due {
                match self.alternatives(body).map_err(|it| definition.error(it))? {
                    Some(alternatives) => choices.push(self.define(definition, alternatives)?),
                    None => later.push((definition, body)),
                }
            }
            if later.len() == count {
                return Err(cycle);
            }
            due = later;
        }
        Ok(choices)
    }

    fn alternatives(&self, body: &Rule) -> Result<Option<Vec<Symbol>>, String> {
        let rules = if let Rule::Alt(rules) = body { rules } else { std::slice::from_ref(body) };
        if !rules.iter().all(|it| matches!(it, Rule::Node(_) | Rule::Token(_))) {
            return Err(format!(
                "`{}` has no such kind, and any other rule only lists alternatives, as in `A | B`",
                self.kinds.type_name
            ));
        }
        rules.iter().map(|it| self.resolve(it)).collect()
    }

    fn define(&mut self, definition: Definition, all: Vec<Symbol>) -> Result<Choice, Error> {
        let is_node = all[0].is_node;
        let mut kinds = KindSet::new();
        for symbol in &all {
            if symbol.is_node != is_node {
                let advice =
                    "list only one of the two, or write the alternatives where they are used";
                return Err(definition.error(format!("it has both nodes and tokens; {advice}")));
            }
            if let Some(&twice) = symbol.kinds.iter().find(|&&it| !kinds.insert(it)) {
                let name = self.kinds.name(twice);
                return Err(definition.error(format!("two alternatives hold `{name}`; keep one")));
            }
        }
        let name = &definition.name;
        self.rules.insert(name.clone(), Symbol::new(name, kinds.clone(), is_node));
        Ok(Choice { definition, kinds, variants: if is_node { all } else { Vec::new() } })
    }
}

impl Symbol {
    fn new(name: &str, kinds: KindSet, is_node: bool) -> Self {
        Self { name: name.to_owned(), kinds, is_node, is_punctuation: false }
    }
}
