//! Random programs of the lambda calculus.

use regreen::{Document, Draft};
use regreen_lambda::{Kind, Lambda, Program};

use crate::{Choices, Mutate, Sample, check_laws, check_order, laws::codemod::Lists};

const NAMES: &[&str] = &["x", "y", "f", "iff", "größe", "x'", "_"];

/// Writes tokens with random space between them.
struct Source<'a, 'b> {
    text: String,
    line_end: &'static str,
    choices: &'a mut Choices<'b>,
}

impl Source<'_, '_> {
    fn token(&mut self, token: &str) {
        let is_word = |c: char| c != 'λ' && (c.is_alphanumeric() || "_'-".contains(c));
        let must_part = self.text.ends_with(is_word) && token.starts_with(is_word);
        match self.choices.below(16) {
            _ if self.text.is_empty() || self.text.ends_with(['\n', '\r']) => {}
            15 => self.text.extend([self.line_end, "  "]),
            14 => self.text.extend([" -- note", self.line_end, "\t"]),
            10.. if !must_part => {}
            _ => self.text.push(' '),
        }
        self.text.push_str(token);
    }

    fn one_of(&mut self, tokens: &[&str]) {
        let token = self.choices.pick(tokens);
        self.token(token);
    }

    fn binder(&mut self) {
        self.one_of(NAMES);
        if self.choices.one_in(4) {
            self.token(":");
            self.annotation(2);
        }
    }

    fn annotation(&mut self, depth: usize) {
        for index in 0..=self.choices.below(3) {
            if index > 0 {
                self.token("->");
            }
            if depth > 0 && self.choices.one_in(4) {
                self.token("(");
                self.annotation(depth - 1);
                self.token(")");
            } else {
                self.one_of(NAMES);
            }
        }
    }

    /// Follows a pattern of tokens, in which `E` is an expression and `B` a binder.
    fn pattern(&mut self, pattern: &str, depth: usize) {
        for token in pattern.split(' ') {
            match token {
                "E" => self.expression(depth),
                "B" => self.binder(),
                _ => self.token(token),
            }
        }
    }

    fn expression(&mut self, depth: usize) {
        let forms = [
            "( E )",
            "λ B . E",
            "\\ B . E",
            "if E then E else E",
            "let B = E in E",
            "E + E",
            "E - E",
            "E E",
        ];
        match self.choices.below(if depth == 0 { 2 } else { 12 }) {
            0 => self.one_of(NAMES),
            1 => self.one_of(&["0", "42", "007"]),
            2 => (0..2 + self.choices.length(40)).for_each(|_| self.expression(0)),
            3 => self.pattern("( E ) E ( E )", depth - 1),
            form => self.pattern(forms[form - 4], depth - 1),
        }
    }
}

/// The draft of what `write` writes, found at `path`.
fn part(choices: &mut Choices, path: &[usize], write: impl FnOnce(&mut Source)) -> Draft<Lambda> {
    let mut source = Source { text: String::new(), line_end: "\n", choices };
    write(&mut source);
    let root = Draft::from(Document::new(Lambda::default(), &source.text).unwrap().root());
    path.iter().fold(&root, |draft, &index| &draft.parts()[index]).detached()
}

impl Sample for Lambda {
    const FRAGMENTS: &[&str] = &[
        "λ",
        "\\",
        "x",
        "f ",
        "i",
        "f",
        "if ",
        " then ",
        " else ",
        "let ",
        " in ",
        "=",
        ".",
        "(",
        ")",
        "+",
        "-",
        ">",
        "--",
        ":",
        ";",
        " ",
        "\n",
        "\r",
        "\n  ",
        "1",
        "é",
        "@",
        "λx.",
        "let a = b\n",
    ];

    fn valid_text(self, choices: &mut Choices) -> String {
        let mut source =
            Source { text: String::new(), line_end: choices.pick(&["\n", "\r\n"]), choices };
        let count = source.choices.length(30);
        for _ in 0..count {
            let pattern = source.choices.pick(&["E", "let B = E"]);
            source.pattern(pattern, if count > 4 { 1 } else { 3 });
            let end = source.choices.pick(&["\n", "\n\n", ";", ";\n", " -- note\n", "\n-- own\n"]);
            source.text += &end.replace('\n', source.line_end);
        }
        if source.choices.one_in(4) { source.text.trim_end().to_owned() } else { source.text }
    }

    fn long_list(count: usize, index: usize) -> [String; 3] {
        let node = |n: usize| format!("let f = λx. g {} (x - y{n})", n + 1);
        let after = (index + 1..count).map(|n| format!("\n{}", node(n))).collect();
        [(0..index).map(|n| node(n) + "\n").collect(), node(index), after]
    }
}

impl Mutate for Lambda {
    fn replacement(parent: Kind, _: usize, old: Kind, choices: &mut Choices) -> Draft<Self> {
        match old {
            Kind::Name => Draft::token(old, choices.pick(NAMES)),
            Kind::Integer => Draft::token(old, "7"),
            Kind::Plus => Draft::token(Kind::Minus, "-"),
            Kind::Minus => Draft::token(Kind::Plus, "+"),
            Kind::Binder => part(choices, &[0, 0], |source| source.pattern("let B = x", 0)),
            Kind::NamedType | Kind::FunctionType => part(choices, &[0, 0, 1], |source| {
                source.pattern("let x :", 0);
                source.annotation(1);
                source.pattern("= x", 0);
            }),
            _ => {
                let pattern =
                    if parent == Kind::Program && choices.one_in(2) { "let B = E" } else { "E" };
                part(choices, &[0], |source| source.pattern(pattern, 2))
            }
        }
    }

    fn entry(kind: Kind, choices: &mut Choices) -> Option<(Vec<Draft<Self>>, usize)> {
        let (olds, fewest): (&[Kind], usize) = match kind {
            Kind::Program => (&[Kind::Variable], 0),
            Kind::Application => (&[Kind::Variable], 2),
            Kind::FunctionType => (&[Kind::NamedType], 2),
            Kind::Sum => (&[choices.pick(&[Kind::Plus, Kind::Minus]), Kind::Variable], 3),
            _ => return None,
        };
        Some((olds.iter().map(|&old| Self::replacement(kind, 0, old, choices)).collect(), fewest))
    }
}

/// The six laws, and the same through `Program`.
pub fn check_writes(choices: &mut Choices) {
    let (old, new, _) = check_laws(Lambda::default(), choices);
    let read = |text: &str| Program::of(&Document::new(Lambda::default(), text).unwrap()).unwrap();
    assert_eq!(read(&old.text()).write(&old).unwrap().edits(), []);
    for program in [read(&new), read(&Lambda::default().valid_text(choices))] {
        let written = program
            .write(&old)
            .unwrap_or_else(|error| panic!("{error}: {program} over {:?}", old.text()));
        check_order(&old.text(), written.edits());
        assert_eq!(read(&written.text()), program);
        assert_eq!(read(&program.to_string()), program);
    }
}

impl Lists for Lambda {
    const LISTS: &[Kind] = &[Kind::Program, Kind::Application];
    const COMMA: Kind = Kind::Semicolon;

    fn wrapped(_: Kind, item: Draft<Self>) -> Option<Draft<Self>> {
        let function = Draft::node(Kind::Variable, [Draft::token(Kind::Name, "f")]);
        Some(Draft::node(Kind::Application, [function, item]))
    }
}
