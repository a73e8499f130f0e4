//! The tokens and nodes of the lambda calculus.

regreen::kinds! {
    /// The tokens and nodes of the lambda calculus.
    #[derive(logos::Logos, PartialOrd, Ord)]
    #[non_exhaustive]
    pub enum Kind {
        /// Spaces, tabs, line ends and byte-order marks.
        #[regex(r"[ \t\r\n\u{feff}]+")] Whitespace,
        /// From `--` to the end of the line.
        #[regex(r"--[^\r\n]*", allow_greedy = true)] Comment,

        #[regex(r"[_\p{L}--λ][_'0-9\p{L}\p{Mn}--λ]*")] Name => "a name",
        #[regex("[0-9]+")] Integer => "an integer",

        #[token("λ")] #[token("\\")] LambdaSign => "`λ`",
        #[token("let")] LetKeyword => "`let`",
        #[token("in")] InKeyword => "`in`",
        #[token("if")] IfKeyword => "`if`",
        #[token("then")] ThenKeyword => "`then`",
        #[token("else")] ElseKeyword => "`else`",
        #[token(".")] Dot => "`.`",
        #[token("(")] LeftParen => "`(`",
        #[token(")")] RightParen => "`)`",
        #[token("+")] Plus => "`+`",
        #[token("-")] Minus => "`-`",
        #[token("=")] Equals => "`=`",
        #[token(":")] Colon => "`:`",
        #[token("->")] Arrow => "`->`",
        #[token(";")] Semicolon => "`;`",

        /// The whole text.
        Program,
        /// `let x = e` at the top level.
        Declaration,
        /// `x` or `x : t`, where a name is introduced.
        Binder,
        /// `x`
        Variable,
        /// `42`
        Literal,
        /// `(e)`
        Paren,
        /// `λx. e`
        Abstraction,
        /// `if c then a else b`
        If,
        /// `let x = e in b`
        Let,
        /// `f a b`
        Application,
        /// `a + b - c`
        Sum,
        /// `t`
        NamedType,
        /// `(t)`
        ParenType,
        /// `a -> b -> c`
        FunctionType,
    }
    trivia = [Whitespace, Comment];
}
