//! The tokens and nodes of the lambda calculus.

regreen::kinds! {
    /// The tokens and nodes of the lambda calculus.
    #[derive(logos::Logos)]
    #[non_exhaustive]
    pub enum Kind {
        #[regex(r"[ \t\r\n\u{feff}]+")] Whitespace,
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

        Program,
        Declaration,
        Binder,
        Variable,
        Literal,
        Paren,
        Abstraction,
        If,
        Let,
        Application,
        Sum,
        NamedType,
        ParenType,
        FunctionType,
    }
    trivia = [Whitespace, Comment];
}
