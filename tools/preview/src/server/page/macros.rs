//! Expands the TeX macros that a document defines. A definition holds from where it stands.

use std::collections::HashMap;

use super::markup::Markup;
use crate::tags::escaped;

/// A macro may call itself, so a formula stays as it is once expanding it has copied this much.
const BUDGET: usize = 1 << 18;
/// What a call counts for, however short it is.
const LEAST_COST: usize = 256;

/// A list of definitions may be longer than a formula that can be typeset.
const LONGEST: usize = 1 << 16;

/// Common commands that the converter lacks.
const PRELUDE: &str = r"\def\textcolor#1#2{{\color{#1}#2}} \def\mbox#1{\text{#1}}
    \def\substack#1{\begin{subarray}{c}#1\end{subarray}} \def\ensuremath#1{#1}";

struct Macro {
    parameters: usize,
    /// With it the first argument is optional, and stands in brackets.
    default: Option<String>,
    body: String,
}

pub(super) fn expand(markup: &mut Markup) {
    let mut macros = HashMap::new();
    expanded(PRELUDE.to_owned(), &mut macros);
    for index in 0..markup.tokens.len() {
        if let Some(tex) = markup
            .tex(index)
            .filter(|tex| tex.len() <= LONGEST)
            .and_then(|tex| expanded(tex, &mut macros))
        {
            markup.set(index + 1, escaped(tex.trim()));
        }
    }
}

/// Pandoc also takes a paragraph of definitions that has no dollar signs around it.
pub(super) fn are_definitions(mut tex: &str) -> bool {
    while let Some(command) = token(&mut tex) {
        if definition(command, &mut tex).is_none() {
            return false;
        }
    }
    true
}

fn expanded(mut tex: String, macros: &mut HashMap<String, Macro>) -> Option<String> {
    let (mut out, mut done, mut budget) = (String::new(), 0, BUDGET);
    while let Some(backslash) = tex[done..].find('\\') {
        out.push_str(&tex[done..done + backslash]);
        let mut rest = &tex[done + backslash..];
        let command = token(&mut rest)?;
        let mut after = rest;
        if let Some((name, defined)) = definition(command, &mut after) {
            if command != "\\providecommand" || !macros.contains_key(name) {
                macros.insert(name.to_owned(), defined);
            }
            rest = after;
        } else if let Some(called) = macros.get(command) {
            let mut call = called.call(&mut rest, budget)?;
            append(&mut call, rest);
            budget = budget.checked_sub(call.len().max(LEAST_COST))?;
            end_command(&mut out);
            (tex, done) = (call, 0);
            continue;
        } else {
            out.push_str(command);
        }
        done = tex.len() - rest.len();
    }
    Some(out + &tex[done..])
}

/// Reads what follows `command`, if that starts a definition.
fn definition<'a>(command: &str, rest: &mut &'a str) -> Option<(&'a str, Macro)> {
    let is_starred = |rest: &mut &str| rest.strip_prefix('*').map(|it| *rest = it).is_some();
    let (name, parameters, default, body);
    match command {
        "\\newcommand" | "\\renewcommand" | "\\providecommand" => {
            is_starred(rest);
            name = argument(rest)?;
            parameters = bracketed(rest).map_or(Some(0), |it| it.trim().parse().ok())?;
            default = bracketed(rest).map(str::to_owned);
            body = argument(rest)?.to_owned();
        }
        "\\def" => {
            name = token(rest)?;
            let pattern;
            (pattern, *rest) = rest.split_at(rest.find('{')?);
            (parameters, default) = (pattern.matches('#').count(), None);
            body = argument(rest)?.to_owned();
        }
        "\\DeclareMathOperator" => {
            let star = if is_starred(rest) { "*" } else { "" };
            (name, parameters, default) = (argument(rest)?, 0, None);
            body = format!("\\operatorname{star}{{{}}}", argument(rest)?);
        }
        _ => return None,
    }
    let name = name.trim();
    (name.starts_with('\\') && parameters <= 9)
        .then_some((name, Macro { parameters, default, body }))
}

impl Macro {
    /// Reads the arguments, and gives the body with them in place, unless that is past `longest`.
    fn call(&self, rest: &mut &str, longest: usize) -> Option<String> {
        let optional = self.default.as_deref().map(|default| bracketed(rest).unwrap_or(default));
        let mut arguments = Vec::from_iter(optional);
        while arguments.len() < self.parameters {
            arguments.push(argument(rest)?);
        }
        let mut pieces = self.body.split('#');
        let mut out = pieces.next()?.to_owned();
        for piece in pieces {
            let number = piece.get(..1).and_then(|digit| digit.parse::<usize>().ok());
            match number.and_then(|it| arguments.get(it.checked_sub(1)?)) {
                Some(argument) => {
                    [argument, &piece[1..]].iter().for_each(|it| append(&mut out, it))
                }
                None => out.extend(["#", piece]),
            }
            (out.len() <= longest).then_some(())?;
        }
        Some(out)
    }
}

/// Keeps `\alpha` and `x` from becoming `\alphax`.
fn append(out: &mut String, tex: &str) {
    if tex.starts_with(|c: char| c.is_ascii_alphabetic()) {
        end_command(out);
    }
    out.push_str(tex);
}

fn end_command(out: &mut String) {
    let before_word = out.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    if before_word.len() < out.len() && before_word.ends_with('\\') {
        out.push(' ');
    }
}

/// A command, or else one character.
fn token<'a>(rest: &mut &'a str) -> Option<&'a str> {
    let text = rest.trim_start();
    let name = text.strip_prefix('\\').unwrap_or(text);
    let len = match name.len() < text.len() && name.starts_with(|c: char| c.is_ascii_alphabetic()) {
        true => name.bytes().take_while(u8::is_ascii_alphabetic).count(),
        false => name.chars().next()?.len_utf8(),
    };
    let token;
    (token, *rest) = text.split_at(text.len() - name.len() + len);
    Some(token)
}

/// What a pair of braces holds, or else one token.
fn argument<'a>(rest: &mut &'a str) -> Option<&'a str> {
    match token(rest)? {
        "{" => up_to(rest, "}"),
        single => Some(single),
    }
}

fn bracketed<'a>(rest: &mut &'a str) -> Option<&'a str> {
    let mut after = rest.trim_start().strip_prefix('[')?;
    up_to(&mut after, "]").inspect(|_| *rest = after)
}

/// Reads through the first `end` that is outside braces, and gives what is before it.
fn up_to<'a>(rest: &mut &'a str, end: &str) -> Option<&'a str> {
    let (start, mut depth) = (*rest, 0_usize);
    loop {
        match token(rest)? {
            it if it == end && depth == 0 => return Some(&start[..start.len() - rest.len() - 1]),
            "{" => depth += 1,
            "}" => depth = depth.checked_sub(1)?,
            _ => {}
        }
    }
}
