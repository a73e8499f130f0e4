//! Random JSON, and checks of its changes against a plain model.

use regreen::{Document, Draft, Snapshot, Token};
use regreen_json::{Json, Kind, ast::Value};

use crate::{Choices, Mutate, Sample, check_laws, check_order, laws::codemod::Lists};

const SCALARS: &[&str] = &[
    "1",
    "0",
    "-2.50",
    "1e3",
    "true",
    "false",
    "null",
    "\"a\"",
    "\"é😀\"",
    "\"\\n\\\"//\"",
    "\"\"",
];

/// A value with no layout.
#[derive(Clone, PartialEq, Debug)]
enum Model {
    Scalar(String),
    /// The keys of an array's elements are empty.
    Container {
        is_object: bool,
        items: Vec<(String, Model)>,
    },
}

impl Model {
    fn random(choices: &mut Choices, depth: usize) -> Self {
        if depth == 0 || choices.below(depth + 2) == 0 {
            return Self::Scalar(choices.pick(SCALARS).to_owned());
        }
        let is_object = choices.one_in(2);
        let count = choices.length(40);
        let depth = if count > 4 { depth.min(2) } else { depth };
        let key = |index| if is_object { format!("k{index}") } else { String::new() };
        let items =
            (0..count).map(|index| (key(index), Self::random(choices, depth - 1))).collect();
        Self::Container { is_object, items }
    }

    fn of(value: &Value) -> Self {
        match value {
            Value::Array(array) => {
                let items = array.values().map(|it| (String::new(), Self::of(&it))).collect();
                Self::Container { is_object: false, items }
            }
            Value::Object(object) => {
                let items =
                    object.members().map(|it| (it.key().unwrap(), Self::of(&it.value().unwrap())));
                Self::Container { is_object: true, items: items.collect() }
            }
            scalar => Self::Scalar(scalar.syntax().text()),
        }
    }

    /// `gap` gives what goes between two tokens, from the one before, the one after and the depth.
    fn text(
        &self,
        trailing_comma: bool,
        gap: &mut dyn FnMut(&str, &str, usize) -> String,
    ) -> String {
        let mut tokens = Vec::new();
        self.tokens(0, trailing_comma, &mut tokens);
        let mut text = tokens[0].0.clone();
        for pair in tokens.windows(2) {
            text += &gap(&pair[0].0, &pair[1].0, pair[1].1);
            text += &pair[1].0;
        }
        text
    }

    fn tokens(&self, depth: usize, trailing_comma: bool, out: &mut Vec<(String, usize)>) {
        let (is_object, items) = match self {
            Self::Scalar(text) => return out.push((text.clone(), depth)),
            Self::Container { is_object, items } => (*is_object, items),
        };
        out.push((if is_object { "{" } else { "[" }.to_owned(), depth));
        for (index, (key, value)) in items.iter().enumerate() {
            if is_object {
                out.extend([(format!("\"{key}\""), depth + 1), (":".to_owned(), depth + 1)]);
            }
            value.tokens(depth + 1, trailing_comma, out);
            out.extend(
                (trailing_comma || index + 1 < items.len()).then(|| (",".to_owned(), depth + 1)),
            );
        }
        out.push((if is_object { "}" } else { "]" }.to_owned(), depth));
    }

    fn compact(&self) -> String {
        self.text(false, &mut |_, _, _| String::new())
    }
}

/// The gap of a formatter that gives each item a line.
fn pretty_gap(before: &str, after: &str, depth: usize, indent: &str, line_end: &str) -> String {
    match (before, after) {
        ("{", "}") | ("[", "]") | (_, "," | ":") => String::new(),
        (":", _) => " ".to_owned(),
        _ => [line_end, &indent.repeat(depth)].concat(),
    }
}

impl Sample for Json {
    const FRAGMENTS: &[&str] = &[
        "{",
        "}",
        "[",
        "]",
        ",",
        ":",
        "\"",
        "\"k\": ",
        "\"k\"",
        "1",
        "1, ",
        ".",
        "e",
        "-",
        "tru",
        "null",
        "\\",
        "\\u00",
        " ",
        "\n",
        "\r",
        "//",
        "/*",
        "*/",
        "/",
        "'",
        "é",
        "😀",
        "\u{feff}",
        "@",
        "{\"a\": [1, {}]},",
        "[[",
    ];

    fn valid_text(self, choices: &mut Choices) -> String {
        let model = Model::random(choices, 4);
        let is_jsonc = self == Self::with_comments();
        let (indent, line_end) =
            (choices.pick(&["  ", "\t", ""]), choices.pick(&["\n", "\r\n", "\r"]));
        let (layout, oddness) = (choices.below(3), choices.pick(&[60, 8, 2]));
        let mut count = 0;
        model.text(is_jsonc && choices.one_in(3), &mut |before, after, depth| {
            count += 1;
            let usual = match layout {
                0 => pretty_gap(before, after, depth, indent, line_end),
                1 if matches!(before, "," | ":") => " ".to_owned(),
                _ => String::new(),
            };
            match choices.one_in(oddness).then(|| choices.below(if is_jsonc { 7 } else { 2 })) {
                None => usual,
                Some(0) => " ".to_owned(),
                Some(1) => line_end.to_owned() + &usual,
                Some(2) => format!(" /* c{count} */{usual}"),
                Some(3) => format!("{usual}/* c{count}{line_end} */ "),
                Some(4) => format!(" // c{count}{line_end}"),
                Some(_) => format!("{line_end}  // own{count}{line_end}"),
            }
        })
    }

    fn long_list(count: usize, index: usize) -> [String; 3] {
        let node = |n: usize| format!("{{\"id\": {}, \"tags\": [\"t{n}\"]}}", n + 1);
        let before: String = (0..index).map(|n| node(n) + ",\n").collect();
        let after: String = (index + 1..count).map(|n| format!(",\n{}", node(n))).collect();
        [format!("[{before}"), node(index), after + "]"]
    }
}

impl Mutate for Json {
    fn replacement(parent: Kind, index: usize, _: Kind, choices: &mut Choices) -> Draft<Self> {
        match (parent, index) {
            (Kind::Member, 0) => Draft::token(Kind::String, choices.pick(&["\"k1\"", "\"new\""])),
            (Kind::Object, _) => {
                let parts = [0, 1]
                    .map(|index| Self::replacement(Kind::Member, index, Kind::String, choices));
                Draft::node(Kind::Member, parts)
            }
            _ => {
                let document =
                    Document::new(Self::default(), &Model::random(choices, 2).compact()).unwrap();
                Draft::from(Value::of(&document).unwrap().syntax()).detached()
            }
        }
    }

    fn entry(kind: Kind, choices: &mut Choices) -> Option<(Vec<Draft<Self>>, usize)> {
        let part = |choices: &mut Choices| Self::replacement(kind, 0, Kind::Null, choices);
        matches!(kind, Kind::Object | Kind::Array).then(|| (vec![part(choices)], 0))
    }
}

/// The six laws, and that comments on lines of their own stay.
pub fn check_writes(choices: &mut Choices) {
    let (old, new, lost) =
        check_laws(choices.pick(&[Json::with_comments(), Json::default()]), choices);
    let must_stay = |token: &Token<Kind>| {
        token.text().starts_with("// own")
            && !lost.iter().any(|it| it.contains_range(token.range()))
    };
    for comment in old.root().tokens().filter(must_stay) {
        assert!(
            new.contains(comment.text()),
            "{comment:?} is lost from {:?} in {new:?}",
            old.text()
        );
    }
}

/// Applies a random patch to a formatted text, which must come out as the formatter would have it.
pub fn check_patch(choices: &mut Choices) {
    let (indent, line_end) = (choices.pick(&["  ", "    ", "\t"]), choices.pick(&["\n", "\r\n"]));
    let trailing_comma = choices.one_in(3);
    let format = |model: &Model| {
        model.text(trailing_comma, &mut |a, b, depth| pretty_gap(a, b, depth, indent, line_end))
    };
    let items = vec![
        ("habits".to_owned(), Model::Scalar("0".to_owned())),
        ("k".to_owned(), Model::random(choices, 3)),
    ];
    let mut model = Model::Container { is_object: true, items };
    let old: Snapshot<Json> =
        Document::new(Json::with_comments(), &format(&model)).unwrap().snapshot();

    let Model::Container { items, .. } = &mut model else { unreachable!() };
    let operations: Vec<_> =
        (0..1 + choices.below(5)).map(|n| operation(&mut items[1].1, n, choices)).collect();
    let patch = format!("[{}]", operations.join(","));
    let written = regreen_json::patch(&old, &patch)
        .unwrap_or_else(|error| panic!("{error}: {patch} on {}", old.text()));
    check_order(&old.text(), written.edits());
    assert_eq!(
        Model::of(&Value::of(written.snapshot()).unwrap()),
        model,
        "{patch} on {}",
        old.text()
    );
    assert_eq!(written.text(), format(&model), "{patch} on {}", old.text());
}

/// Changes `top`, which is at `/k`, and gives the operation that does the same.
fn operation(top: &mut Model, serial: usize, choices: &mut Choices) -> String {
    let mut value = Model::random(choices, 2);
    let (from, place) = descend(top, choices);
    let fields = match (choices.below(6), place) {
        (5, place) => {
            *place = value;
            return format!(
                r#"{{"op": "replace", "path": "{from}", "value": {}}}"#,
                place.compact()
            );
        }
        (0, place) => {
            return format!(r#"{{"op": "test", "path": "{from}", "value": {}}}"#, place.compact());
        }
        (1, place) => {
            value = place.clone();
            format!(r#""op": "copy", "from": "{from}""#)
        }
        (action @ (2 | 3), Model::Container { is_object, items }) if !items.is_empty() => {
            let index = choices.below(items.len());
            let (key, removed) = items.remove(index);
            let from = format!("{from}/{}", if *is_object { key } else { index.to_string() });
            if action == 2 {
                return format!(r#"{{"op": "remove", "path": "{from}"}}"#);
            }
            value = removed;
            format!(r#""op": "move", "from": "{from}""#)
        }
        _ => format!(r#""op": "add", "value": {}"#, value.compact()),
    };
    // A move may not seem to go into what it takes.
    let (mut path, mut place) = descend(top, choices);
    if matches!(place, Model::Scalar(_))
        || fields.contains("move") && path.starts_with(&from) && path != from
    {
        (path, place) = ("/k".to_owned(), top);
        *place = value;
    } else if let Model::Container { is_object, items } = place {
        let index = if *is_object { items.len() } else { choices.below(items.len() + 1) };
        let key = if *is_object { format!("n{serial}") } else { String::new() };
        path = format!("{path}/{}", if *is_object { key.clone() } else { index.to_string() });
        items.insert(index, (key, value));
    }
    format!(r#"{{{fields}, "path": "{path}"}}"#)
}

/// A random value in `model`, and its pointer.
fn descend<'a>(mut model: &'a mut Model, choices: &mut Choices) -> (String, &'a mut Model) {
    let mut pointer = "/k".to_owned();
    while matches!(model, Model::Container { items, .. } if !items.is_empty()) && choices.one_in(2)
    {
        let Model::Container { is_object, items } = model else { unreachable!() };
        let index = choices.below(items.len());
        pointer = format!(
            "{pointer}/{}",
            if *is_object { items[index].0.clone() } else { index.to_string() }
        );
        model = &mut items[index].1;
    }
    (pointer, model)
}

impl Lists for Json {
    const LISTS: &[Kind] = &[Kind::Object, Kind::Array];
    const COMMA: Kind = Kind::Comma;

    fn wrapped(list: Kind, item: Draft<Self>) -> Option<Draft<Self>> {
        (list == Kind::Array).then(|| Draft::node(list, [item]))
    }
}
