//! Makes up Rust.

pub mod edges;
pub mod macros;

use regreen::{Draft, Snapshot};
use regreen_rust::{Edition, Kind, Rust};

use crate::{Choices, Sample, inspect::check_sound_tree, laws::codemod::Lists};

/// From the first on.
pub const EDITIONS: [Edition; 4] = [Edition::E2015, Edition::E2018, Edition::E2021, Edition::E2024];

/// Each letter after a `§` stands for one of its own forms; see `forms`. `⏎` starts a line.
#[rustfmt::skip]
const ITEMS: &[&str] = &[
    "struct A;", "§A§vfn f§G(§q)§r§w §B", "§A§vfn f§G(§q)§r§w §B", "§vconst unsafe extern \"C\" fn f() §B",
    "§A§vstruct A§G§w {⏎§A§va: §t,⏎b: §t⏎}", "§vstruct A§G(§A§v§T, §t)§w;", "union A§G { a: §t }",
    "§venum A§G {⏎§AB,⏎C(§t),⏎D { a: §t } = §e,⏎}", "§vunsafe trait A§G: §b§w {⏎§m⏎§m⏎}", "trait A = §b;",
    "impl§G a::A<§g> for §t§w {⏎#![a]⏎§m⏎§m⏎}", "unsafe impl !A for B {}", "impl A {⏎§m⏎}", "§vconst A: §t = §e;",
    "§vstatic mut A: §t = §e;", "§vtype A§G = §t;", "§Amod a;", "§vmod a {⏎§I⏎§I⏎}", "§vuse §u;", "extern crate a as _;",
    "unsafe extern \"C\" {⏎pub safe fn f(a: §t, ...);⏎static A: §t;⏎}", "macro_rules! m {⏎§k => §k;⏎}", "a::m!(§k);",
    "m! { §k }", "/// A note.\n⏎fn f() {}",
];
#[rustfmt::skip]
const MEMBERS: &[&str] = &[
    "type A;", "§Afn f§G(§S§q)§r§w §B", "fn f(§S§q)§r;", "const A: §t = §e;", "type A<'a>: §b§w;", "default type A = §t;", "m!();",
];
#[rustfmt::skip]
const STATEMENTS: &[&str] = &[
    "a;", "§e;", "§e;", "§Alet §p = §e;", "let §p: §t = §e;", "let a;", "let §p = f(§e) else §B;", "§l", "§l", "§l;", "§Aa.b = §e;",
    "§I", "m! { §k }", "m![§k];", ";", "match a {}.b();", "a(); // note\n", "/* a /* b */ */ a;",
];
#[rustfmt::skip]
const BLOCKS: &[&str] = &[
    "{}", "§B", "unsafe §B", "const §B", "'a: §B", "if §c §B", "if §c §B else if §c §B else §B", "loop §B", "'a: while §c §B",
    "for a | §P in §C §B", "match §C {⏎§A§P => §e,⏎§P if §e => §B⏎| §p => §l,⏎_ if let §P = a => a⏎}",
];
#[rustfmt::skip]
const EXPRESSIONS: &[&str] = &[
    "a", "§a", "§a", "§o", "§o", "a = §e", "(a, _) = §e", "*a >>= §e", "§o..§o", "..=§o", "..", "§o && §o || §o", "§o == §o", "a < §o", "|| §e",
    "move |§p, b: §t| §e", "|a||b| -> §t §B", "return", "return §e", "break 'a §e", "continue 'a", "§l",
];
#[rustfmt::skip]
const OPERANDS: &[&str] = &[
    "a", "§a", "§a + §a * §o", "§a - §a - §a", "-§o", "!*§a", "&&mut §a", "&raw const §a", "§a | §a ^ §a & §o", "§a << §a >> §o",
    "(§a as §T)", "a as u8 + 1",
];
#[rustfmt::skip]
const ATOMS: &[&str] = &[
    "a", "self", "é", "r#fn", "union", "default", "§L", "§L", "a::b::<§g>", "<§t as A<§g>>::b", "<<A>::B>::c", "::a", "f(§_§e,§_§e§_)", "f()",
    "(§e).b", "a.0.1", "a.0. 1.b", "f(§e)?⏎.b::<§g>(§e)", "a[§e]", "(§e)", "()", "(§e,)", "(§e, §A§a)", "[]", "[§_§e,§_§e,§_]", "[§e; §e]",
    "A { a, b: §e, 0: §e, ..§a }", "A {⏎§Aa: §e,⏎}", "m!(§k)",
];
#[rustfmt::skip]
const LITERALS: &[&str] = &[
    "1", "0xf_Fu8", "0b1", "1.5e-3f32", "2e1", "true", "'a'", "'\\''", "'\\u{e9}'", "b'\\xFF'", "\"\"", "\"a\\\"\n\\\n  é\"", "r#\"\"a\"#",
    "b\"a\"", "br\"\\\"",
];
#[rustfmt::skip]
const TYPES: &[&str] = &[
    "A", "_", "!", "a::A<§g>", "A<B<C<§g>>>", "&'a mut §T", "&&§T", "*const §T", "()", "(§t)", "(§t, §t)", "[§t]", "[§t; §e]", "m!(§k)",
    "<§t as A>::B", "fn(§t, a: §t) -> §T", "for<'a> unsafe extern \"C\" fn(_: &'a A, ...)", "Self",
];
#[rustfmt::skip]
const PATTERNS: &[&str] = &[
    "a", "_", "ref mut a", "mut a", "a @ §p", "-1", "§L", "1..=2", "'a'..", "..=A::B", "&a", "&&mut (§P)", "()", "(§P, ..)", "(§P)", "[§P, a @ ..]",
    "A::B", "<A>::B", "A(§_§P,§_§P§_)", "A { a, ref b, 0: §P, c: §P, .. }", "m!(§k)", "box a",
];

/// The forms of what a letter stands for. The first of each ends the recursion.
fn forms(letter: char) -> &'static [&'static str] {
    match letter {
        'I' => ITEMS,
        'm' => MEMBERS,
        's' => STATEMENTS,
        'l' => BLOCKS,
        'B' => &["{}", "{ §e }", "{⏎§s⏎}", "{⏎§s⏎§s⏎§s⏎a⏎}"],
        'c' => &["§C", "let §P = §C", "a && !b"],
        'C' => &["a", "(§e)", "f(§e)", "a.b() as u8 == 1"],
        'e' => EXPRESSIONS,
        'o' => OPERANDS,
        'a' => ATOMS,
        'L' => LITERALS,
        't' => &["§T", "§T", "§T", "dyn A + §b", "impl A + §b"],
        'T' => TYPES,
        'P' => &["§p", "§p", "§p | §p"],
        'p' => PATTERNS,
        'g' => &["A", "", "§t", "'a, §t,", "1, { §e }, -1", "B = §t", "B<'a>= §t, C: §b"],
        'G' => &["", "", "<T>", "<'a: 'b + 'c, §AT: §b = §t, const N: u8 = 1>"],
        'b' => &["A", "'a + ?Sized", "for<'a> Fn(§t) -> A + Send", "(A<§g>)", "B + use<'a, T>"],
        'w' => &["", "", "⏎where⏎A: §b,⏎'a: 'b,⏎for<'a> &'a A: §b⏎"],
        'q' => &["", "a: §t", "⏎§A_: §t,⏎mut b: §t,⏎"],
        'S' => &["", "&self, ", "&'a mut self, ", "mut self: §t, "],
        'r' => &["", " -> §t"],
        'v' => &["", "", "pub ", "pub(crate) ", "pub(in a::b) "],
        'A' => &[
            "",
            "",
            "#[a]⏎",
            "#[a::b(§k)] #[c = §L] ",
            "#[cfg_attr(all(a, b = \"c\"), d = m!())] ",
        ],
        'u' => &["a", "::a::b as c", "a::*", "{§u, §u}", "a::{⏎self,⏎§u,⏎}"],
        'k' => &["a", "§L", "(§k §k)", "[$($a:tt)* => §k]", "{⏎§k⏎fn 'a >>= #!§k⏎}", "(§e)"],
        '_' => &["", "", " ", "⏎", " // note\n"],
        _ => unreachable!("no form uses §{letter}"),
    }
}

struct Writer<'c, 'b> {
    choices: &'c mut Choices<'b>,
    text: String,
    /// How many more forms may be chosen freely in this item.
    fuel: usize,
    /// How many brackets are open.
    depth: usize,
}

impl Writer<'_, '_> {
    fn expand(&mut self, form: &str) {
        let mut chars = form.chars();
        while let Some(c) = chars.next() {
            match c {
                '⏎' => {
                    let closes = chars.as_str().starts_with(['}', ')', ']']);
                    let is_odd = self.choices.one_in(12);
                    let usual = self.depth - usize::from(closes);
                    let depth = if is_odd { self.choices.below(4) } else { usual };
                    self.text.extend(["\n", &"  ".repeat(depth)]);
                }
                '§' => {
                    let forms = forms(chars.next().expect("a letter follows"));
                    let form = if self.fuel == 0 { forms[0] } else { self.choices.pick(forms) };
                    self.fuel = self.fuel.saturating_sub(1);
                    self.expand(form);
                }
                _ => {
                    self.depth += usize::from("([{".contains(c));
                    self.depth -= usize::from(")]}".contains(c));
                    self.text.push(c);
                }
            }
        }
    }
}

/// One `form`, with its letters filled in.
fn expansion(choices: &mut Choices, form: &str) -> String {
    let fuel = choices.below(12);
    let mut writer = Writer { choices, text: String::new(), fuel, depth: 1 };
    writer.expand(form);
    writer.text
}

/// At most one more item than `longest`, without errors in any edition.
pub fn items(choices: &mut Choices, longest: usize) -> String {
    let line_end = choices.pick(&["\n", "\n", "\r\n"]);
    let start =
        choices.pick(&["", "", "", "\u{feff}", "#!/bin/sh '\n", "#![a]\n", "---\na = '\n---\n"]);
    let mut writer = Writer { choices, text: start.to_owned(), fuel: 0, depth: 0 };
    for _ in 0..=writer.choices.length(longest) {
        writer.fuel = if writer.text.len() > 2500 { 0 } else { writer.choices.below(40) };
        let form = writer.choices.pick(&["§I\n", "fn f() {⏎§s⏎§s⏎}\n"]);
        writer.expand(form);
    }
    writer.text.replace('\n', line_end)
}

impl Sample for Rust {
    #[rustfmt::skip]
    const FRAGMENTS: &[&str] = &[
        "(", ")", "[", "]", "{", "}", "(", ")", "{", "}", "<", ">", ">>", ",", ":", "::", ";", ".", "..", "..=", "=", "=>", "->", "&", "&&", "|",
        "||", "*", "+", "-", "--", "!", "?", "@", "#", "#!", "#[", "$", "_", " ", " ", "    ", "\t", "\n", "\n", "\n  ", "\r\n", "\r", "//", "///",
        "/*", "*/", "/", "\"", "'", "'a", "\\", "r", "r#", "b", "c", "a", "e", "é", "“", "\u{feff}", "0", "1", "1.", "0x", "fn ", "fn f(", "let ",
        "if ", "else", "match ", "for ", " in ", "while ", "loop ", "impl ", "trait ", "struct ", "enum ", "mod ", "use ", "pub ", "const ",
        "static ", "type ", "unsafe ", "extern ", "async ", "move ", "mut ", "ref ", " as ", "dyn ", "where ", "self", "return ", "break ",
        "await", "gen ", "try ", "union ", "default ", "macro_rules! ", "cfg", "\n<<<<<<< ", "<<<<<", "\n=======\n", "\n>>>>>>>",
    ];

    fn valid_text(self, choices: &mut Choices) -> String {
        items(choices, 20)
    }

    fn long_list(count: usize, index: usize) -> [String; 3] {
        let item = |n| format!("const A: B = f(a, {n});");
        let lines = |range: std::ops::Range<usize>| range.map(|n| item(n) + "\n").collect();
        [lines(0..index), item(index), "\n".to_owned() + &lines(index + 1..count)]
    }

    fn check_tree(snapshot: &Snapshot<Self>) {
        check_sound_tree(snapshot);
    }
}

impl Lists for Rust {
    #[rustfmt::skip]
    const LISTS: &[Kind] = &[
        Kind::SourceFile, Kind::ItemList, Kind::AssocItemList, Kind::StmtList, Kind::ArgList, Kind::RecordFieldList,
        Kind::VariantList, Kind::MatchArmList, Kind::UseTreeList,
    ];
    const COMMA: Kind = Kind::Comma;

    fn is_entry(list: Kind, part: &Draft<Self>) -> bool {
        let ends_in_semicolon =
            || part.parts().last().is_some_and(|it| it.kind() == Kind::Semicolon);
        match (list, part.kind()) {
            (_, Kind::Attr) => false,
            // A block's value can stand only last, and a statement without a `;` would become it there.
            (Kind::StmtList, _) => ends_in_semicolon(),
            _ => true,
        }
    }

    fn wrapped(list: Kind, item: Draft<Self>) -> Option<Draft<Self>> {
        use Kind::*;
        let token = Draft::token;
        let braces =
            |kind, item| Draft::node(kind, [token(LeftBrace, "{"), item, token(RightBrace, "}")]);
        match list {
            SourceFile | ItemList => {
                let name = Draft::node(Name, [token(Identifier, "m")]);
                Some(Draft::node(Module, [token(ModKeyword, "mod"), name, braces(ItemList, item)]))
            }
            StmtList => {
                let block = Draft::node(BlockExpr, [braces(StmtList, item)]);
                Some(Draft::node(ExprStmt, [block, token(Semicolon, ";")]))
            }
            ArgList => {
                Some(Draft::node(ParenExpr, [token(LeftParen, "("), item, token(RightParen, ")")]))
            }
            _ => None,
        }
    }
}
