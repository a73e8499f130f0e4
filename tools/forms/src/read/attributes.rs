//! Parses the inside of a tag, in Markdoc's syntax.

use logos::{Lexer, Logos};

use crate::{
    Syntax,
    model::{Attributes, Json},
};

/// Values are parsed, printed and dropped by recursion.
const MAX_DEPTH: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Logos)]
// A tag may run over the lines of a quote.
#[logos(skip r"[ \t]+|[\r\n][ \t>]*")]
enum Token {
    #[regex(r"-*[A-Za-z0-9_]+(-+[A-Za-z0-9_]+)*(\.[0-9]+)?")]
    Word,
    #[regex(r#""([^"\\\r\n]|\\[^\r\n])*""#)]
    String,
    #[regex(r"[#.=,:/\[\]{}]|%\}|-->")]
    Punctuation,
}

/// Whether `text` can stand without quotes as an id or a key.
pub(crate) fn is_word(text: &str) -> bool {
    let mut lexer = Token::lexer(text);
    lexer.next() == Some(Ok(Token::Word)) && lexer.slice() == text && !text.contains('.')
}

pub(super) struct Parsed {
    pub(super) attributes: Attributes,
    pub(super) closes_itself: bool,
    /// Through the closing delimiter.
    pub(super) len: usize,
}

/// `attributes = ('#' WORD | '.' WORD | WORD '=' value)* '/'? END`
pub(super) fn parse(text: &str, syntax: Syntax) -> Result<Parsed, String> {
    let (mut p, end) = (Parser(Token::lexer(text)), syntax.delimiters().1);
    let mut attributes = Attributes::new();
    loop {
        let (name, value) = match p.next() {
            (Some(Token::Word), name) => {
                p.expect("=")?;
                (name, p.value(0)?)
            }
            (_, "#") => ("id", p.word()?.into()),
            (_, ".") => {
                let classes = attributes.entry("class").or_insert(Attributes::new().into());
                let classes = classes.as_object_mut().ok_or("`class` is given twice")?;
                classes.insert(p.word()?.to_owned(), true.into());
                continue;
            }
            (_, last) if last == end || last == "/" => {
                let closes_itself = last == "/";
                if closes_itself {
                    p.expect(end)?;
                }
                return Ok(Parsed { attributes, closes_itself, len: p.0.span().end });
            }
            _ => return Err(p.expected(&format!("an attribute or `{end}`"))),
        };
        if attributes.insert(name.to_owned(), value).is_some() {
            return Err(format!("`{name}` is given twice"));
        }
    }
}

struct Parser<'a>(Lexer<'a, Token>);

impl<'a> Parser<'a> {
    fn next(&mut self) -> (Option<Token>, &'a str) {
        (self.0.next().and_then(Result::ok), self.0.slice())
    }

    fn eat(&mut self, text: &str) -> bool {
        let mut ahead = self.0.clone();
        ahead.next().is_some() && ahead.slice() == text && self.next().0.is_some()
    }

    fn expect(&mut self, text: &str) -> Result<(), String> {
        if self.next().1 == text { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    fn expected(&self, what: &str) -> String {
        let rest = &self.0.source()[self.0.span().start..];
        match rest.split_ascii_whitespace().next() {
            Some(word) => {
                format!("expected {what}, found `{}`", &word[..word.floor_char_boundary(30)])
            }
            None => format!("expected {what}, found the end of the text"),
        }
    }

    fn word(&mut self) -> Result<&'a str, String> {
        match self.next() {
            (Some(Token::Word), word) => Ok(word),
            _ => Err(self.expected("a name")),
        }
    }

    /// `value = STRING | WORD | '[' (value ','?)* ']' | '{' (key ':' value ','?)* '}'`
    fn value(&mut self, depth: usize) -> Result<Json, String> {
        if depth > MAX_DEPTH {
            return Err(format!("a value nests more than {MAX_DEPTH} deep"));
        }
        match self.next() {
            (Some(Token::String), text) => Ok(unquoted(text)?.into()),
            (Some(Token::Word), word) => {
                literal(word).ok_or_else(|| self.expected("a value, with quotes if it is text"))
            }
            (_, "[") => self.list("]", |p| p.value(depth + 1)).map(Json::Array),
            (_, "{") => self.list("}", |p| p.member(depth + 1)).map(Json::Object),
            _ => Err(self.expected("a value")),
        }
    }

    fn member(&mut self, depth: usize) -> Result<(String, Json), String> {
        let key = match self.next() {
            (Some(Token::String), text) => unquoted(text)?,
            (Some(Token::Word), word) => word.to_owned(),
            _ => return Err(self.expected("a key")),
        };
        self.expect(":")?;
        Ok((key, self.value(depth)?))
    }

    fn list<T, C: Default + Extend<T>>(
        &mut self,
        end: &str,
        item: impl Fn(&mut Self) -> Result<T, String>,
    ) -> Result<C, String> {
        let mut items = C::default();
        while !self.eat(end) {
            items.extend([item(self)?]);
            if !self.eat(",") {
                self.expect(end)?;
                break;
            }
        }
        Ok(items)
    }
}

fn literal(word: &str) -> Option<Json> {
    match word {
        "null" => Some(Json::Null),
        "true" | "false" => Some((word == "true").into()),
        _ if word.contains(char::is_alphabetic) => None,
        _ => word.parse::<i64>().map(Json::from).ok().or_else(|| {
            word.parse::<u64>().map(Json::from).ok().or(crate::model::number(word).map(Json::from))
        }),
    }
}

fn unquoted(string: &str) -> Result<String, String> {
    let (mut text, mut chars) = (String::new(), string[1..string.len() - 1].chars());
    while let Some(c) = chars.next() {
        text.push(match (c == '\\').then(|| chars.next()).flatten() {
            None => c,
            Some('n') => '\n',
            Some('r') => '\r',
            Some('t') => '\t',
            Some(c @ ('"' | '\\')) => c,
            Some(c) => return Err(format!("`\\{c}` is no escape; write a backslash as `\\\\`")),
        });
    }
    Ok(text)
}
