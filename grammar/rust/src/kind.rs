//! The tokens and nodes of Rust.

use regreen::{TokenSet, token_set};

use crate::lexer::{
    State, block_comment, byte_order_mark, lifetime, line_comment, newline, number, pound, revise,
    string, word,
};

regreen::kinds! {
    /// The tokens and nodes of Rust. The nodes go by their names in rust-analyzer.
    #[derive(logos::Logos, PartialOrd, Ord)]
    #[logos(extras = State)]
    // A word takes any character past ASCII but white space, and is then checked.
    #[logos(subpattern letter = r"[A-Za-z_[^\x00-\x7f\u{85}\u{200e}\u{200f}\u{2028}\u{2029}\u{feff}]]")]
    #[logos(subpattern word = "(?&letter)((?&letter)|[0-9])*")]
    #[logos(subpattern quoted = r"'([^\\]|\\[^\n][0-9A-Za-z_{}]*|(?&word))?'(?&word)?")]
    #[non_exhaustive]
    pub enum Kind {
        /// White space within a line.
        #[regex(r"[ \t\x0b\x0c\u{85}\u{200e}\u{200f}\u{2028}\u{2029}]+")] Whitespace,
        /// A line break, with the blank lines and the indentation after it.
        #[regex(r"[\r\n][ \t\r\n]*", newline)] Newline => "the end of the line",
        /// `// a` or `/* a */`
        #[token("//", line_comment)] #[token("/*", block_comment)] Comment,
        /// `/// a` or `/** a */`
        OuterDocComment,
        /// `//! a` or `/*! a */`
        InnerDocComment,
        /// The mark that may start a file.
        #[token("\u{feff}", byte_order_mark)] ByteOrderMark,
        /// A first line that starts with `#!` and is no attribute.
        Shebang,
        /// A script's manifest between two lines of `---`.
        Frontmatter,
        /// The first line of a merge conflict, or all of it after the first version. It starts with the
        /// line break before it.
        Conflict,

        /// A `/*` without its `*/`, which is no trivia.
        OpenComment => "a comment",
        #[token("'")] Quote => "a quote",
        #[regex("'(?&word)", lifetime)] LifetimeName => "a lifetime",
        #[regex("[0-9]", number)] Integer => "a number",
        Float => "a number",
        /// An integer that names a field.
        TupleIndex,
        #[regex("(?&quoted)")] Char => "a character",
        #[regex("b(?&quoted)")] Byte => "a byte",
        /// Raw or not, as are the next two.
        #[token("\"", |it| string(it, Kind::String))] String => "a string",
        ByteString => "a byte string",
        CString => "a C string",
        /// Any of those without its closing quote.
        OpenString => "a string",
        /// A word that touches a quote or a `#`, where the edition keeps that for later use.
        ReservedPrefix => "a reserved prefix",

        /// Raw or not.
        #[regex("(?&word)", word)] Identifier => "a name",
        Underscore => "`_`",
        AsKeyword => "`as`",
        AsyncKeyword => "`async`",
        AwaitKeyword => "`await`",
        BecomeKeyword => "`become`",
        BoxKeyword => "`box`",
        BreakKeyword => "`break`",
        ConstKeyword => "`const`",
        ContinueKeyword => "`continue`",
        CrateKeyword => "`crate`",
        DoKeyword => "`do`",
        DynKeyword => "`dyn`",
        ElseKeyword => "`else`",
        EnumKeyword => "`enum`",
        ExternKeyword => "`extern`",
        FalseKeyword => "`false`",
        FnKeyword => "`fn`",
        ForKeyword => "`for`",
        GenKeyword => "`gen`",
        IfKeyword => "`if`",
        ImplKeyword => "`impl`",
        InKeyword => "`in`",
        LetKeyword => "`let`",
        LoopKeyword => "`loop`",
        MacroKeyword => "`macro`",
        MatchKeyword => "`match`",
        ModKeyword => "`mod`",
        MoveKeyword => "`move`",
        MutKeyword => "`mut`",
        PubKeyword => "`pub`",
        RefKeyword => "`ref`",
        ReturnKeyword => "`return`",
        SelfKeyword => "`self`",
        SelfTypeKeyword => "`Self`",
        StaticKeyword => "`static`",
        StructKeyword => "`struct`",
        SuperKeyword => "`super`",
        TraitKeyword => "`trait`",
        TrueKeyword => "`true`",
        TryKeyword => "`try`",
        TypeKeyword => "`type`",
        UnsafeKeyword => "`unsafe`",
        UseKeyword => "`use`",
        WhereKeyword => "`where`",
        WhileKeyword => "`while`",
        YieldKeyword => "`yield`",
        /// One that has no meaning yet, such as `virtual`.
        ReservedKeyword => "a reserved word",

        // These are names wherever they have no other meaning.
        AutoKeyword => "`auto`",
        BikeshedKeyword => "`bikeshed`",
        BuiltinKeyword => "`builtin`",
        DefaultKeyword => "`default`",
        MacroRulesKeyword => "`macro_rules`",
        RawKeyword => "`raw`",
        SafeKeyword => "`safe`",
        UnionKeyword => "`union`",
        YeetKeyword => "`yeet`",

        #[token("(")] LeftParen => "`(`",
        #[token(")")] RightParen => "`)`",
        #[token("[")] LeftBracket => "`[`",
        #[token("]")] RightBracket => "`]`",
        #[token("{")] LeftBrace => "`{`",
        #[token("}")] RightBrace => "`}`",
        #[token(",")] Comma => "`,`",
        #[token(";")] Semicolon => "`;`",
        #[token(":")] Colon => "`:`",
        #[token("::")] DoubleColon => "`::`",
        #[token(".")] Dot => "`.`",
        #[token("..")] DoubleDot => "`..`",
        #[token("...")] Ellipsis => "`...`",
        #[token("..=")] DoubleDotEquals => "`..=`",
        #[token("->")] Arrow => "`->`",
        #[token("=>")] FatArrow => "`=>`",
        #[token("#", pound)] Pound => "`#`",
        #[token("$")] Dollar => "`$`",
        #[token("?")] Question => "`?`",
        #[token("@")] At => "`@`",
        #[token("~")] Tilde => "`~`",
        #[token("!")] Bang => "`!`",
        #[token("+")] Plus => "`+`",
        #[token("-")] Minus => "`-`",
        #[token("*")] Star => "`*`",
        #[token("/")] Slash => "`/`",
        #[token("%")] Percent => "`%`",
        #[token("^")] Caret => "`^`",
        #[token("&")] Ampersand => "`&`",
        #[token("|")] Pipe => "`|`",
        #[token("&&")] DoubleAmpersand => "`&&`",
        #[token("||")] DoublePipe => "`||`",
        #[token("<<")] LeftShift => "`<<`",
        #[token(">>")] RightShift => "`>>`",
        #[token("<")] Less => "`<`",
        #[token(">")] Greater => "`>`",
        #[token("<=")] LessEquals => "`<=`",
        #[token(">=")] GreaterEquals => "`>=`",
        #[token("==")] DoubleEquals => "`==`",
        #[token("!=")] BangEquals => "`!=`",
        #[token("=")] Equals => "`=`",
        #[token("+=")] PlusEquals => "`+=`",
        #[token("-=")] MinusEquals => "`-=`",
        #[token("*=")] StarEquals => "`*=`",
        #[token("/=")] SlashEquals => "`/=`",
        #[token("%=")] PercentEquals => "`%=`",
        #[token("^=")] CaretEquals => "`^=`",
        #[token("&=")] AmpersandEquals => "`&=`",
        #[token("|=")] PipeEquals => "`|=`",
        #[token("<<=")] LeftShiftEquals => "`<<=`",
        #[token(">>=")] RightShiftEquals => "`>>=`",

        /// The root.
        SourceFile,
        /// The name that something is given.
        Name,
        /// A name that refers to something, or the index of a field.
        NameRef,
        /// `'a`
        Lifetime,
        /// `#[a]` or `#![a]`
        Attr,
        /// `a`, in an attribute.
        PathMeta,
        /// `a = "b"`
        KeyValueMeta,
        /// `a(b)`
        TokenTreeMeta,
        /// `unsafe(a)`
        UnsafeMeta,
        /// `cfg(a)`
        CfgMeta,
        /// `cfg_attr(a, b)`
        CfgAttrMeta,
        /// `a` or `a = "b"`, as a condition.
        CfgAtom,
        /// `all(a, b)`
        CfgComposite,
        /// Any tokens in brackets.
        TokenTree,
        /// The brackets of `m!(a, b)` or `#[a(b)]`, only [with macro arguments](crate::Rust::with_macro_arguments).
        MacroArgs,
        /// An argument in those that is not read as an expression.
        MacroTokens,

        /// `a`, or a `Path`, `::` and a further segment.
        Path,
        /// `a`, `::a`, `A<T>` or `Fn(A) -> B`
        PathSegment,
        /// `<A as B>`
        TypeAnchor,
        /// `<A, B>` or `::<A>`
        GenericArgList,
        /// A type, as an argument.
        TypeArg,
        /// A lifetime, as an argument.
        LifetimeArg,
        /// An expression, as an argument, a default, a length or a discriminant.
        ConstArg,
        /// `Item = A` or `Item: A`
        AssocTypeArg,
        /// The brackets of `Fn(A, B)`.
        ParenthesizedArgList,
        /// The brackets of `A::f(..)`.
        ReturnTypeSyntax,
        /// `<'a, T, const N: u8>`
        GenericParamList,
        /// `T: A = B`
        TypeParam,
        /// `'a: 'b`
        LifetimeParam,
        /// `const N: u8 = 1`
        ConstParam,
        /// `for<'a>`
        ForBinder,
        /// `A + 'b`
        TypeBoundList,
        /// `A`, `?Sized`, `'a` or `use<T>`
        TypeBound,
        /// The brackets of `use<'a, T>`.
        UseBoundGenericArgs,
        /// `where A: B, C: D`
        WhereClause,
        /// `A: B`
        WherePred,

        /// `pub` or `pub(crate)`
        Visibility,
        /// `(crate)` or `(in a::b)`
        VisibilityInner,
        /// `fn f() {}`
        Fn => "a function",
        /// `extern "C"`
        Abi,
        /// `(a: A)`, or a closure's `|a|`.
        ParamList,
        /// `a: A`
        Param,
        /// `&mut self` or `self: A`
        SelfParam,
        /// `-> A`
        RetType,
        /// `struct A;`
        Struct => "a struct",
        /// `union A { b: B }`
        Union => "a union",
        /// `enum A { B }`
        Enum => "an enum",
        /// `{ A, B }`
        VariantList,
        /// `A(B) = 1`
        Variant,
        /// `{ a: A }`
        RecordFieldList,
        /// `pub a: A`
        RecordField,
        /// `(A, B)`
        TupleFieldList,
        /// `pub A`
        TupleField,
        /// `trait A {}` or `trait A = B;`
        Trait => "a trait",
        /// `impl A for B {}`
        Impl => "an `impl`",
        /// The braces of a trait or an `impl`.
        AssocItemList,
        /// `const A: B = c;`
        Const => "a constant",
        /// `static A: B = c;`
        Static => "a static",
        /// `type A = B;`
        TypeAlias => "a type alias",
        /// `mod a;` or `mod a {}`
        Module => "a module",
        /// The braces of a module.
        ItemList,
        /// `use a::b;`
        Use => "an import",
        /// `a::b as c`, `a::*` or `a::{b, c}`
        UseTree,
        /// `{a, b}`
        UseTreeList,
        /// `as a`
        Rename,
        /// `extern crate a;`
        ExternCrate => "an `extern crate`",
        /// `extern "C" {}`
        ExternBlock => "an `extern` block",
        /// The braces of that.
        ExternItemList,
        /// `a!(b)`. As an item it holds its `;`.
        MacroCall,
        /// `macro_rules! a {}`
        MacroRules => "a macro's definition",
        /// `macro a() {}`
        MacroDef => "a macro's definition",

        /// The braces of a block.
        StmtList,
        /// `let a: A = b;`
        LetStmt,
        /// The `else {}` of that.
        LetElse,
        /// An expression and its `;`. A block's last expression is none.
        ExprStmt,

        /// `1`, `"a"` or `true`
        Literal,
        /// `a` or `a::b`
        PathExpr,
        /// `_`
        UnderscoreExpr,
        /// A `MacroCall`, as an expression or a statement.
        MacroExpr,
        /// `(a)`
        ParenExpr,
        /// `()` or `(a, b)`
        TupleExpr,
        /// `[a, b]` or `[a; n]`
        ArrayExpr,
        /// `A { b: c }`
        RecordExpr,
        /// `{ a, b: c, ..d }`
        RecordExprFieldList,
        /// `a` or `a: b`
        RecordExprField,
        /// `f(a)`
        CallExpr,
        /// `a.f(b)`
        MethodCallExpr,
        /// `(a, b)`
        ArgList,
        /// `a.b` or `a.0`
        FieldExpr,
        /// `a[b]`
        IndexExpr,
        /// `a.await`
        AwaitExpr,
        /// `a?`
        TryExpr,
        /// `-a`, `!a` or `*a`
        PrefixExpr,
        /// `&a`, `&mut a` or `&raw const a`
        RefExpr,
        /// `a as B`
        CastExpr,
        /// `a + b` or `a = b`
        BinExpr,
        /// `a..b`, with or without its ends.
        RangeExpr,
        /// `move |a| b`
        ClosureExpr,
        /// A `StmtList`, and any label, `unsafe`, `const`, `async`, `gen` or `try` before it.
        BlockExpr,
        /// `try` or `try bikeshed A`
        TryBlockModifier,
        /// `'a:`
        Label,
        /// `if a {} else {}`
        IfExpr,
        /// `let a = b`, in a condition.
        LetExpr,
        /// `match a {}`
        MatchExpr,
        /// The braces of that.
        MatchArmList,
        /// `a if b => c,`
        MatchArm,
        /// `if a`
        MatchGuard,
        /// `loop {}`
        LoopExpr,
        /// `while a {}`
        WhileExpr,
        /// `for a in b {}`
        ForExpr,
        /// `break 'a b`
        BreakExpr,
        /// `continue 'a`
        ContinueExpr,
        /// `return a`
        ReturnExpr,
        /// `become f()`
        BecomeExpr,
        /// `yield a`
        YieldExpr,
        /// `do yeet a`
        YeetExpr,
        /// `builtin # offset_of(A, b)`
        OffsetOfExpr,

        /// `a`, `ref mut a` or `a @ b`
        IdentPat,
        /// `_`
        WildcardPat,
        /// `..`
        RestPat,
        /// `1` or `-1`
        LiteralPat,
        /// `1..=2`
        RangePat,
        /// `A::B`
        PathPat,
        /// A `MacroCall`, as a pattern.
        MacroPat,
        /// `&a`
        RefPat,
        /// `box a`
        BoxPat,
        /// `builtin # deref(a)`
        DerefPat,
        /// `(a)`
        ParenPat,
        /// `(a, b)`
        TuplePat,
        /// `A(b)`
        TupleStructPat,
        /// `[a, b]`
        SlicePat,
        /// `A { b }`
        RecordPat,
        /// `{ a, b: c, .. }`
        RecordPatFieldList,
        /// `a` or `a: b`
        RecordPatField,
        /// `a | b`
        OrPat,

        /// `A` or `a::B<C>`
        PathType,
        /// A `MacroCall`, as a type.
        MacroType,
        /// `_`
        InferType,
        /// `!`
        NeverType,
        /// `&'a mut A`
        RefType,
        /// `*const A`
        PtrType,
        /// `(A)`
        ParenType,
        /// `()` or `(A, B)`
        TupleType,
        /// `[A]`
        SliceType,
        /// `[A; n]`
        ArrayType,
        /// `fn(A) -> B`
        FnPtrType,
        /// `for<'a> fn(&'a A)`
        ForType,
        /// `impl A + B`
        ImplTraitType,
        /// `dyn A + B`, with or without `dyn`.
        DynTraitType,
    }
    trivia = [
        Whitespace, Newline, Comment, OuterDocComment, InnerDocComment, ByteOrderMark,
        Shebang, Frontmatter, Conflict,
    ];
    brackets = [[LeftParen, RightParen], [LeftBracket, RightBracket], [LeftBrace, RightBrace]];
    splits = [
        DoubleAmpersand => Ampersand Ampersand,
        DoublePipe => Pipe Pipe,
        LeftShift => Less Less,
        RightShift => Greater Greater,
        GreaterEquals => Greater Equals,
        RightShiftEquals => Greater GreaterEquals,
        PlusEquals => Plus Equals,
    ];
    revise = revise;
    place_comment = crate::comments::place;
}

impl Kind {
    #[inline]
    pub(crate) fn is_item(self) -> bool {
        use Kind::*;
        const KINDS: TokenSet<Kind> = token_set![
            Fn,
            Struct,
            Union,
            Enum,
            Trait,
            Impl,
            Const,
            Static,
            TypeAlias,
            Module,
            Use,
            ExternCrate,
            ExternBlock,
            MacroRules,
            MacroDef,
        ];
        KINDS.contains(self)
    }

    /// Whether this is a keyword wherever it stands, as `fn` is and `union` is not.
    pub(crate) fn is_strict_keyword(self) -> bool {
        (Self::AsKeyword as u16..=Self::ReservedKeyword as u16).contains(&(self as u16))
    }
}
