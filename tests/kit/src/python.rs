//! Makes up Python.

use regreen::{Draft, Snapshot};
use regreen_python::{Kind, Python};

use crate::{Choices, Sample, inspect::check_sound_tree, laws::codemod::Lists};

/// Each letter after a `$` stands for one of its own forms; see `forms`. `⏎` starts a line, and `⇥` is
/// a suite.
#[rustfmt::skip]
const STATEMENTS: &[&str] = &[
    "$s", "$s", "$s", "$s; $s", "$s;", "$s  # note", "if $n:⇥", "if $e:⇥⏎else:⇥", "if $e:⇥⏎elif $n:⇥⏎elif $e:⇥",
    "while $n:⇥", "while $e:⇥⏎else:⇥", "for $t in $l:⇥", "async for $t, *$t in $l:⇥⏎else:⇥",
    "try:⇥⏎except:⇥", "try:⇥⏎except $e as e:⇥⏎except $e, $e:⇥⏎else:⇥⏎finally:⇥", "try:⇥⏎except* $e:⇥",
    "try:⇥⏎finally:⇥", "with $e:⇥", "with $e as $t, $e:⇥", "async with ($e as $t,$_$e,):⇥", "with ($e, $e):⇥",
    "def f($q):⇥", "async def g$y($q) -> $e:⇥", "@$n⏎@a.b⏎def f():⇥", "class C:⇥", "@$e⏎class C$y($g):⇥",
    "match $e:⏎ case $P: pass⏎ case $P if $n: $s", "match $e, *$a:⏎    case $p, *r: pass", "# a note\n⏎$s",
];
#[rustfmt::skip]
const SIMPLE: &[&str] = &[
    "pass", "$l", "$t = $l", "$t = $t, *$t = $l", "a += $l", "a.b: $e", "a[0]: $e = $l", "(a): $e = yield",
    "return", "return $l", "raise", "raise $e from $e", "assert $e, $e", "del $t, $t", "global a, b",
    "nonlocal a", "break", "continue", "import a.b as c, d", "from . import (a,$_b as c,)", "from ...a.b import *",
    "from a import b, c", "type A$y = $e", "yield $l", "a = yield from $e", "match($e)", "match[a]: int",
    "type = $e", "print($g)", "a = \\\n  $e",
];
#[rustfmt::skip]
const EXPRESSIONS: &[&str] = &[
    "$a", "$a", "$a", "$o", "$o", "$o if $o else $e", "lambda: $e", "lambda a, /, b=$e, *c, d, **k: $e",
    "not $o", "$o and $o and not $o", "$o or $o", "$o < $o is not $o", "$o not in $o",
];
#[rustfmt::skip]
const OPERANDS: &[&str] = &[
    "$a", "$a", "$a + $a * $o", "$a - $a - $a", "-$o", "~$a ** -$o", "$a | $a ^ $a & $o", "$a << $o", "$a @ $a // $o",
    "await $a",
];
#[rustfmt::skip]
const ATOMS: &[&str] = &[
    "a", "a", "self", "match", "case", "type", "_", "é", "1", "0x_f", "1_0.5e-3j", "None", "True", "...", "$S", "$S",
    "a.b", "$a .b", "$a($g)", "f($n for $t in $o)", "$a[$i]", "a[$i,$_$i]", "($_$n$_)", "()", "($e,$_*$o)", "(yield $l)",
    "[]", "[$_$n,$_*$o,$_]", "{$n, $e}", "{}", "{$_$e:$_$e,$_**$o,$_}", "[$n for $t in $o if $o]",
    "{$e: $e$_ async for $t in $o for a, b in $o}", "{$e for $t in $o}",
];
#[rustfmt::skip]
const STRINGS: &[&str] = &[
    "'s'", "\"\"", "r'\\'\\x'", "b'\\x00' Rb'\\u'", "'\\N{DIGIT ONE}\\u00e9\\\n'", "'''a\n'b'\n'''", "'a' f'{$f}' u\"b\"",
    "f'a{$f}{{b}}'", "f\"{$f}{$f}\"", "rf'\\{$f}\\N'", "f'''\n{$_$f}\n\\N{DIGIT ONE}'''", "t'{$f}' t''",
];
const FIELDS: &[&str] = &[
    "a",
    " $a",
    " $a=",
    " $a!r",
    " $a = !s:>10",
    " $a:{a}.{ $a:x}f",
    "a:=5",
    "a!=b",
    " $o\n",
    "*a, b",
];
const TARGETS: &[&str] = &["a", "b", "a.b", "$a[$i]", "($t)", "($t, $t)", "[$t]", "f().b"];
#[rustfmt::skip]
const PATTERNS: &[&str] = &[
    "a", "_", "1", "-1.5", "1 + 2j", "'s' 't'", "None", "a.b.c", "($P)", "()", "($p,$_*_)", "[$P, *a]", "{}",
    "{1: $P, a.b: $p, **k}", "C()", "a.C($P,$_k=$P)",
];

/// The forms of what a letter stands for. The first of each ends the recursion.
fn forms(letter: char) -> &'static [&'static str] {
    match letter {
        's' => SIMPLE,
        'l' => &["$e", "$e", "$e, *$o", "$e,"],
        'n' => &["$e", "$e", "a := $e"],
        'e' => EXPRESSIONS,
        'o' => OPERANDS,
        'a' => ATOMS,
        'S' => STRINGS,
        'f' => FIELDS,
        't' => TARGETS,
        'i' => &["$n", ":", "$e:", ":$e:$e", "*$e"],
        'g' => &["", "$n", "$e,$_*$e,", "$e, k=$e,$_*a, **$e, j=1"],
        'q' => &["", "a, b: $e = $e", "a, /, b=1,$_*c: *T, d, **k: $e,", "*, a"],
        'y' => &["", "[T]", "[T: $e = $e, *U = *a, **P]"],
        'P' => &["$p", "$p | $p", "$p as a"],
        'p' => PATTERNS,
        '_' => &["", "", " ", "\n", "\n        ", "  # note\n\t"],
        _ => unreachable!("no form uses ${letter}"),
    }
}

struct Writer<'c, 'b> {
    choices: &'c mut Choices<'b>,
    text: String,
    /// How many more forms may be chosen freely in this statement.
    fuel: usize,
}

impl Writer<'_, '_> {
    fn block(&mut self, indent: &str, longest: usize) {
        for _ in 0..=self.choices.length(longest) {
            self.fuel = self.choices.below(12);
            let is_flat = indent.len() > 8 || self.text.len() > 1500;
            let form = if is_flat { "$s" } else { self.choices.pick(STATEMENTS) };
            self.expand(&format!("⏎{form}"), indent);
        }
    }

    fn expand(&mut self, form: &str, indent: &str) {
        let mut chars = form.chars();
        while let Some(c) = chars.next() {
            match c {
                '⏎' => self.text.extend(["\n", indent]),
                '⇥' if self.choices.one_in(4) => self.expand(" $s", indent),
                '⇥' => {
                    let step = self.choices.pick(&["    ", "    ", " ", "\t"]);
                    self.block(&format!("{indent}{step}"), 2);
                }
                '$' => {
                    let forms = forms(chars.next().expect("a letter follows"));
                    let form = if self.fuel == 0 { forms[0] } else { self.choices.pick(forms) };
                    self.fuel = self.fuel.saturating_sub(1);
                    self.expand(form, indent);
                }
                _ => self.text.push(c),
            }
        }
    }
}

/// At most one more statement than `longest`, without errors.
pub fn statements(choices: &mut Choices, longest: usize) -> String {
    let line_end = choices.pick(&["\n", "\n", "\n", "\r\n", "\r"]);
    let mut writer = Writer { choices, text: String::new(), fuel: 0 };
    writer.block("", longest);
    (writer.text[1..].to_owned() + "\n").replace('\n', line_end)
}

impl Sample for Python {
    #[rustfmt::skip]
    const FRAGMENTS: &[&str] = &[
        "(", ")", "[", "]", "{", "}", "(", ")", ",", ":", ";", ".", "=", ":=", "*", "**", "-", "/", "@", "->", "!", "!r",
        " ", " ", "    ", "\t", "\x0C", "\n", "\n", "\n    ", "\r\n", "\r", "\\\n", "\\", "#", "# note\n", "\"", "'",
        "\"\"\"", "f\"", "f'{", "rt'", "b'", "{{", "}}", "\\N{", "\\x", "a", "x", "e", "_", "é", "“", "$", "\0", "\u{feff}",
        "1", "0", "1.", "j", "if ", " if ", "else", "elif ", "else:", "for ", " in ", "while ", "def ", "def f(", "class ",
        "try:", "except", "finally:", "with ", "with (", " as ", "async ", "await ", "lambda", "not ", " and ", " is ",
        "yield ", "return ", "pass", "del ", "import ", "from ", "match", "match ", "case ", "type ", "print ", "None",
        "__future__",
    ];

    fn valid_text(self, choices: &mut Choices) -> String {
        statements(choices, 30)
    }

    fn long_list(count: usize, index: usize) -> [String; 3] {
        let lines = |range: std::ops::Range<usize>| range.map(|n| format!("f(a, {n})\n")).collect();
        [lines(0..index), format!("f(a, {index})"), "\n".to_owned() + &lines(index + 1..count)]
    }

    fn check_tree(snapshot: &Snapshot<Self>) {
        check_sound_tree(snapshot);
    }
}

impl Lists for Python {
    const LISTS: &[Kind] = &[Kind::Module, Kind::Block, Kind::Arguments, Kind::List, Kind::Dict];
    const COMMA: Kind = Kind::Comma;

    fn wrapped(list: Kind, item: Draft<Self>) -> Option<Draft<Self>> {
        use Kind::*;
        let (token, name) = (Draft::token, Draft::node(Name, [Draft::token(Identifier, "f")]));
        match (list, item.kind()) {
            (_, MatchCase | DictItem | Keyword) => None,
            (Module | Block, _) => {
                let parts =
                    [token(IfKeyword, "if"), name, token(Colon, ":"), Draft::node(Block, [item])];
                Some(Draft::node(If, parts))
            }
            _ => {
                let arguments = [token(LeftParen, "("), item, token(RightParen, ")")];
                Some(Draft::node(Call, [name, Draft::node(Arguments, arguments)]))
            }
        }
    }
}
