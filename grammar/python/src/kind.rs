//! The tokens and nodes of Python.

use crate::lexer::{
    Strings, close_bracket, colon, continuation, formatted_start, left_brace, newline, number,
    open_bracket, right_brace, statement_keyword, string, unicode_name,
};

regreen::kinds! {
    /// The tokens and nodes of Python. A node that CPython's `ast` has too goes by its name there.
    #[derive(logos::Logos, PartialOrd, Ord)]
    #[logos(extras = Strings)]
    #[logos(subpattern digits = "[0-9](_?[0-9])*")]
    #[logos(subpattern exponent = "[eE][+-]?(?&digits)")]
    #[logos(subpattern float = r"((?&digits)\.(?&digits)?|\.(?&digits))(?&exponent)?|(?&digits)(?&exponent)")]
    #[logos(subpattern quote = r#"["']|"""|'''"#)]
    #[non_exhaustive]
    pub enum Kind {
        /// Spaces, tabs and form feeds within a line.
        #[regex(r"[ \t\f]+")] Whitespace,
        /// A line break, with the blank lines and the indentation after it.
        #[regex(r"[\r\n][ \t\f\r\n]*", newline)] Newline => "the end of the line",
        /// A `\` and the line break after it.
        #[regex(r"\\(\r\n?|\n)", continuation)] Continuation,
        /// From `#` to the end of the line.
        #[regex(r"#[^\r\n]*", allow_greedy = true)] Comment,
        #[token("\u{feff}")] ByteOrderMark => "a byte-order mark",

        #[regex("[A-Za-z_][A-Za-z_0-9]*")]
        #[regex(r"([A-Za-z_][A-Za-z_0-9]*[^\x00-\x7f]|[^\x00-\x7f\u{feff}])[A-Za-z_0-9[^\x00-\x7f]]*", unicode_name)]
        Identifier => "a name",
        #[regex("[1-9](_?[0-9])*|0(_?0)*", |it| number(it, Kind::Integer))]
        #[regex("0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+", |it| number(it, Kind::Integer))]
        Integer => "a number",
        #[regex("(?&float)", |it| number(it, Kind::Float))] Float => "a number",
        #[regex("((?&float)|(?&digits))[jJ]", |it| number(it, Kind::Imaginary))] Imaginary => "a number",
        /// A number that runs into a word, such as `1st`, `0b2` or `077`.
        BadNumber => "a number",
        #[regex(r#"[rRuU]?["']"#, |it| string(it, Kind::String))] String => "a string",
        #[regex(r#"([bB][rR]?|[rR][bB])["']"#, |it| string(it, Kind::Bytes))] Bytes => "a bytes literal",
        /// A string or bytes without the closing quote.
        OpenString => "a string",

        /// The prefix and the opening quote.
        #[regex("([fF][rR]?|[rR][fF])(?&quote)", |it| formatted_start(it, Kind::FStringStart))]
        FStringStart => "an f-string",
        /// The prefix and the opening quote.
        #[regex("([tT][rR]?|[rR][tT])(?&quote)", |it| formatted_start(it, Kind::TStringStart))]
        TStringStart => "a t-string",
        /// The text between the fields of an f-string or a t-string, or in a format spec.
        StringText,
        /// The same in a raw one.
        RawStringText,
        /// The closing quote of an f-string or a t-string.
        StringEnd => "the end of the string",
        FieldStart => "`{`",
        FieldEnd => "`}`",
        /// It starts a format spec.
        FormatColon => "`:`",

        #[token("False")] FalseKeyword => "`False`",
        #[token("None")] NoneKeyword => "`None`",
        #[token("True")] TrueKeyword => "`True`",
        #[token("and")] AndKeyword => "`and`",
        #[token("as")] AsKeyword => "`as`",
        #[token("assert", statement_keyword)] AssertKeyword => "`assert`",
        #[token("async")] AsyncKeyword => "`async`",
        #[token("await")] AwaitKeyword => "`await`",
        #[token("break")] BreakKeyword => "`break`",
        #[token("class", statement_keyword)] ClassKeyword => "`class`",
        #[token("continue")] ContinueKeyword => "`continue`",
        #[token("def", statement_keyword)] DefKeyword => "`def`",
        #[token("del", statement_keyword)] DelKeyword => "`del`",
        #[token("elif")] ElifKeyword => "`elif`",
        #[token("else")] ElseKeyword => "`else`",
        #[token("except")] ExceptKeyword => "`except`",
        #[token("finally")] FinallyKeyword => "`finally`",
        #[token("for")] ForKeyword => "`for`",
        #[token("from")] FromKeyword => "`from`",
        #[token("global")] GlobalKeyword => "`global`",
        #[token("if")] IfKeyword => "`if`",
        #[token("import", statement_keyword)] ImportKeyword => "`import`",
        #[token("in")] InKeyword => "`in`",
        #[token("is")] IsKeyword => "`is`",
        #[token("lambda")] LambdaKeyword => "`lambda`",
        #[token("nonlocal")] NonlocalKeyword => "`nonlocal`",
        #[token("not")] NotKeyword => "`not`",
        #[token("or")] OrKeyword => "`or`",
        #[token("pass", statement_keyword)] PassKeyword => "`pass`",
        #[token("raise", statement_keyword)] RaiseKeyword => "`raise`",
        #[token("return", statement_keyword)] ReturnKeyword => "`return`",
        #[token("try", statement_keyword)] TryKeyword => "`try`",
        #[token("while", statement_keyword)] WhileKeyword => "`while`",
        #[token("with", statement_keyword)] WithKeyword => "`with`",
        #[token("yield")] YieldKeyword => "`yield`",
        /// A soft keyword: elsewhere it is an `Identifier`.
        MatchKeyword => "`match`",
        /// A soft keyword.
        CaseKeyword => "`case`",
        /// A soft keyword.
        TypeKeyword => "`type`",

        #[token("(", open_bracket)] LeftParen => "`(`",
        #[token(")", |it| close_bracket(it, Kind::RightParen))] RightParen => "`)`",
        #[token("[", open_bracket)] LeftBracket => "`[`",
        #[token("]", |it| close_bracket(it, Kind::RightBracket))] RightBracket => "`]`",
        #[token("{", left_brace)] LeftBrace => "`{`",
        #[token("}", right_brace)] RightBrace => "`}`",
        #[token(":", |it| colon(it, Kind::Colon))] Colon => "`:`",
        #[token(":=", |it| colon(it, Kind::ColonEquals))] ColonEquals => "`:=`",
        #[token(",")] Comma => "`,`",
        #[token(";")] Semicolon => "`;`",
        #[token(".")] Dot => "`.`",
        #[token("...")] Ellipsis => "`...`",
        #[token("->")] Arrow => "`->`",
        #[token("=")] Equals => "`=`",
        #[token("!")] Bang => "`!`",
        #[token("+")] Plus => "`+`",
        #[token("-")] Minus => "`-`",
        #[token("*")] Star => "`*`",
        #[token("**")] DoubleStar => "`**`",
        #[token("/")] Slash => "`/`",
        #[token("//")] DoubleSlash => "`//`",
        #[token("%")] Percent => "`%`",
        #[token("@")] At => "`@`",
        #[token("&")] Ampersand => "`&`",
        #[token("|")] Pipe => "`|`",
        #[token("^")] Caret => "`^`",
        #[token("~")] Tilde => "`~`",
        #[token("<<")] LeftShift => "`<<`",
        #[token(">>")] RightShift => "`>>`",
        #[token("<")] Less => "`<`",
        #[token(">")] Greater => "`>`",
        #[token("<=")] LessEquals => "`<=`",
        #[token(">=")] GreaterEquals => "`>=`",
        #[token("==")] DoubleEquals => "`==`",
        #[token("!=")] BangEquals => "`!=`",
        #[token("+=")] PlusEquals => "`+=`",
        #[token("-=")] MinusEquals => "`-=`",
        #[token("*=")] StarEquals => "`*=`",
        #[token("**=")] DoubleStarEquals => "`**=`",
        #[token("/=")] SlashEquals => "`/=`",
        #[token("//=")] DoubleSlashEquals => "`//=`",
        #[token("%=")] PercentEquals => "`%=`",
        #[token("@=")] AtEquals => "`@=`",
        #[token("&=")] AmpersandEquals => "`&=`",
        #[token("|=")] PipeEquals => "`|=`",
        #[token("^=")] CaretEquals => "`^=`",
        #[token("<<=")] LeftShiftEquals => "`<<=`",
        #[token(">>=")] RightShiftEquals => "`>>=`",

        /// The whole text.
        Module,
        /// The statements after a `:`, or the `case` clauses of a `match`.
        Block,

        /// An expression as a statement.
        Expr,
        /// `a = b = c`
        Assign,
        /// `a += b`
        AugAssign,
        /// `a: T = b`
        AnnAssign,
        /// `type A[T] = B`
        TypeAlias,
        /// `pass`
        Pass,
        /// `break`
        Break,
        /// `continue`
        Continue,
        /// `return a`
        Return,
        /// `raise a from b`
        Raise,
        /// `assert a, b`
        Assert,
        /// `del a, b`
        Delete,
        /// `global a, b`
        Global,
        /// `nonlocal a, b`
        Nonlocal,
        /// `import a.b as c, d`
        Import,
        /// `from .a import b as c, d`
        ImportFrom,
        /// `a.b as c` or `*`, in an import.
        Alias,
        /// `a` or `a.b`, as the name of a module.
        DottedName,

        /// `if a: …` with its further clauses.
        If,
        /// `elif a: …`
        ElifClause,
        /// `else: …`
        ElseClause,
        /// `while a: …`
        While,
        /// `for a in b: …`, also with `async`.
        For,
        /// `try: …` with its further clauses, also with `except*`.
        Try,
        /// `except A as b: …`
        ExceptHandler,
        /// `finally: …`
        FinallyClause,
        /// `with a as b, c: …`, also with `async`.
        With,
        /// `a as b`
        WithItem,
        /// `match a: …`
        Match,
        /// `case a if b: …`
        MatchCase,
        /// A `FunctionDef` or a `ClassDef` with its decorators.
        Decorated,
        /// `@a`
        Decorator,
        /// `def f[T](a) -> R: …`, also with `async`.
        FunctionDef,
        /// `class C[T](A): …`
        ClassDef,
        /// `(a, /, b=1, *c)`, or the same without brackets after `lambda`.
        Parameters,
        /// `a: T = b`, `*a` or `**a`
        Parameter,
        /// `[T, *U, **P]`
        TypeParameters,
        /// `T: A = B`, `*T` or `**P`
        TypeParameter,

        /// `a`, as an expression.
        Name => "a name",
        /// A number, one string, `None`, `True`, `False` or `...`.
        Constant => "a literal",
        /// Strings side by side: `"a" f"b"`.
        Concatenation => "a literal",
        /// `f"a{b}"`
        FString => "an f-string",
        /// `t"a{b}"`
        TString => "a t-string",
        /// `{a=!r:>5}` in an f-string or a t-string.
        Field,
        /// `!r`
        Conversion,
        /// `:>{width}`
        FormatSpec,
        /// `(a)`
        Paren => "an expression in parentheses",
        /// `a, b` or `(a, b)`
        Tuple => "a tuple",
        /// `[a, b]`
        List => "a list",
        /// `{a, b}`
        Set => "a set",
        /// `{a: b, **c}`
        Dict => "a dict",
        /// `a: b` or `**c`
        DictItem,
        /// `(a for a in b)`. As a call's only argument it has no brackets of its own.
        GeneratorExp => "a generator",
        /// `[a for a in b]`
        ListComp => "a comprehension",
        /// `{a for a in b}`
        SetComp => "a comprehension",
        /// `{a: b for a in c}`
        DictComp => "a comprehension",
        /// `for a in b if c`
        Comprehension,
        /// `a.b`
        Attribute => "an attribute",
        /// `a[b]`
        Subscript => "a subscript",
        /// `a:b:c`
        Slice,
        /// `f(a)`
        Call => "a call",
        /// `(a, *b, c=d)`, of a call or a class.
        Arguments,
        /// `c=d` or `**e`, as an argument.
        Keyword,
        /// `*a`
        Starred => "a starred expression",
        /// `await a`
        Await => "an `await` expression",
        /// `-a` or `not a`
        UnaryOp => "an operation",
        /// `a + b`
        BinOp => "an operation",
        /// `a and b and c`
        BoolOp => "an operation",
        /// `a < b <= c`
        Compare => "a comparison",
        /// `a if b else c`
        IfExp => "a conditional expression",
        /// `lambda a: b`
        Lambda => "a lambda",
        /// `a := b`
        NamedExpr => "an assignment expression",
        /// `yield a`
        Yield => "a `yield` expression",
        /// `yield from a`
        YieldFrom => "a `yield` expression",

        /// A literal or a dotted name, as a pattern.
        MatchValue,
        /// `None`, `True` or `False`, as a pattern.
        MatchSingleton,
        /// `a`, `_` or `p as a`
        MatchAs,
        /// `p | q`
        MatchOr,
        /// `(p)`
        MatchGroup,
        /// `[p, q]`, `(p, q)` or `p, q`
        MatchSequence,
        /// `*a`
        MatchStar,
        /// `{"k": p, **a}`
        MatchMapping,
        /// `"k": p` or `**a`
        MatchEntry,
        /// `C(p, a=q)`
        MatchClass,
        /// `a=q`
        MatchAttribute,
    }
    trivia = [Whitespace, Newline, Continuation, Comment];
    blocks = [Block];
    place_comment = crate::comments::place;
}
