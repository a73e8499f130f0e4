//! JSON's tokens and nodes.

use crate::lexer::closed_string;

regreen::kinds! {
    /// JSON's tokens and nodes. Scalars are tokens, with no node around them.
    #[derive(logos::Logos, PartialOrd, Ord)]
    #[non_exhaustive]
    pub enum Kind {
        /// Spaces, tabs and line ends.
        #[regex(r"[ \t\r\n]+")]
        Whitespace,
        /// A line or block comment. One that is not closed runs to the end of the text.
        #[regex(r"//[^\r\n]*", allow_greedy = true)]
        #[regex(r"/\*([^*]|\*+[^*/])*\**/?")]
        Comment,
        #[token("\u{feff}")]
        ByteOrderMark => "a byte-order mark",

        #[token("{")] LeftBrace => "`{`",
        #[token("}")] RightBrace => "`}`",
        #[token("[")] LeftBracket => "`[`",
        #[token("]")] RightBracket => "`]`",
        #[token(":")] Colon => "`:`",
        #[token(",")] Comma => "`,`",

        #[token("null")] Null => "`null`",
        #[token("true")] True => "`true`",
        #[token("false")] False => "`false`",
        #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", priority = 3)]
        Number => "a number",
        #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#, |it| closed_string(it, Kind::String), priority = 3)]
        String => "a string",
        /// A string with a bad character or escape, in single quotes, with a stray quote, or not closed. The last kind
        /// ends before its line's closing punctuation, so that the structure around it survives.
        #[regex(r#""([^"\\\r\n]|\\[^\r\n])*""#, |it| closed_string(it, Kind::BadString), priority = 2)]
        #[regex(r#""(([^"\\\r\n]|\\[^\r\n])*([^"\\\r\n \t,\[\]{}]|\\[^\r\n]?))?"#, priority = 1)]
        #[regex(r#"'[^'"\r\n]*'"#)]
        BadString => "a string",
        /// A malformed number, a misspelt literal or a string without quotes.
        #[regex(r"[-+.$_0-9a-zA-Z\u{80}-\u{FEFE}\u{FF00}-\u{10FFFF}]+", priority = 1)]
        Word => "a bare word",

        /// The whole text.
        Root,
        /// `{"a": 1}`
        Object,
        /// `"a": 1`
        Member,
        /// `[1, 2]`
        Array,
    }
    trivia = [Whitespace, Comment];
}
