//! The styles of each language.

use expect_test::{Expect, expect};
use regreen::{
    Document,
    editor::{EditorSupport, Highlighter, Style},
};
use regreen_json::Json;
use regreen_lambda::Lambda;
use regreen_markdown::Markdown;
use regreen_python::Python;
use regreen_rust::Rust;

/// Shows `text:style` for each highlight, by lines.
fn check<G: EditorSupport>(grammar: G, text: &str, expected: Expect) {
    let doc = Document::new(grammar, text).unwrap();
    let highlights = Highlighter::new().update(&doc);
    let line = |number| {
        let all = highlights.within(doc.lines().line(number).unwrap());
        Vec::from_iter(all.iter().map(|it| format!("{}:{}", &text[it.range], it.style))).join("  ")
            + "\n"
    };
    expected.assert_eq(&String::from_iter((0..doc.lines().count()).map(line)));
}

#[test]
fn styles_are_numbered_as_their_legend_is() {
    assert_eq!(Style::DECORATOR.default_library().declaration().encoded(), [22, 0b10_0000_0001]);
    assert_eq!((Style::NAMES[22], Style::MODIFIERS[9]), ("decorator", "defaultLibrary"));
}

#[test]
fn python() {
    let text = r#"import os.path as p  # why
from .tea import Pot, MAX_CUPS
@cache.by(size=2)
async def brew[T](self, *leaves: list[str]) -> None:
    """Brews."""
    match p.join(Pot(len(leaves)), self.heat).Lid:
        case Cup(size=1.5): return f"{match!r:>{w}} g" if a < b else b""
r"\n", Rb"\n", b"\x41B\\\0", f"\N{DASH}{a}\u00e9f"
type Cups = int(x := 1)
class Kettle(Base): pass
def open(tea: broken("#;
    check(
        Python::default(),
        text,
        expect![[r#"
            import:keyword  os:namespace  path:namespace  as:keyword  p:variable  # why:comment
            from:keyword  tea:namespace  import:keyword  Pot:class  MAX_CUPS:variable.readonly
            @:decorator  cache:decorator  by:decorator  size:parameter  =:operator  2:number
            async:keyword  def:keyword  brew:method.declaration  T:typeParameter.declaration  self:parameter.declaration  *:operator  leaves:parameter.declaration  list:class.defaultLibrary  str:class.defaultLibrary  ->:operator  None:keyword
            """Brews.""":string.documentation
            match:keyword  p:variable  join:method  Pot:class  len:function  leaves:variable  self:keyword  heat:property  Lid:class
            case:keyword  Cup:class  size:property  =:operator  1.5:number  return:keyword  f":string  {:operator  match:variable  !:operator  r:operator  ::operator  >:string  {:operator  w:variable  }:operator  }:operator   g:string  ":string  if:keyword  a:variable  <:operator  b:variable  else:keyword  b"":string
            r"\n":string  Rb"\n":string  b":string  \x41:regexp  B:string  \\:regexp  \0:regexp  ":string  f":string  \N{DASH}:regexp  {:operator  a:variable  }:operator  \u00e9:regexp  f:string  ":string
            type:keyword  Cups:type.declaration  =:operator  int:class.defaultLibrary  x:variable  :=:operator  1:number
            class:keyword  Kettle:class.declaration  Base:class  pass:keyword
            def:keyword  open:function.declaration  tea:parameter.declaration  broken:function
        "#]],
    );
}

#[test]
fn rust() {
    let text = r#"/// Brews.
#[derive(Debug)] #[cfg(all(a, b = "c"))]
pub enum Tea<'a, T> { Green(&'a str), Black { cups: u8 } }
use std::{io::*, fmt::Write};
impl Pot { fn pour(&self, cups: Vec<c_int>) -> Self { self.heat.0.max(u8::MAX) < io::boil(1.0) } }
fn brew() { let Some(tea) = Tea::Green('g') else { 'a: loop {} }; Pot { lid: |x| x | 1 }; }
const N: bool = assert!(a.b(c), "{}", d::e);
macro_rules! m { ($x:expr) => { fn f() { $x.g(h(i.j), k::l, m!(1 as u8)) } } }
const S: _ = (r"\n", c"\u{e9}", '\'');
# use a;
mod a { trait B { type C; } union D {} } // end"#;
    check(
        Rust::default().with_macro_arguments(),
        text,
        expect![[r#"
            /// Brews.:comment.documentation
            #:decorator  [:decorator  derive:decorator  Debug:type  ]:decorator  #:decorator  [:decorator  cfg:decorator  all:function  a:variable  b:variable  =:operator  "c":string  ]:decorator
            pub:keyword  enum:keyword  Tea:enum.declaration  'a:typeParameter  T:typeParameter.declaration  Green:enumMember.declaration  &:operator  'a:typeParameter  str:type.defaultLibrary  Black:enumMember.declaration  cups:property.declaration  u8:type.defaultLibrary
            use:keyword  std:namespace  io:namespace  *:operator  fmt:namespace  Write:type
            impl:keyword  Pot:type  fn:keyword  pour:method.declaration  &:operator  self:keyword  cups:parameter.declaration  Vec:type  c_int:type  ->:operator  Self:type  self:keyword  heat:property  0:property  max:method  u8:type.defaultLibrary  MAX:variable.readonly  <:operator  io:namespace  boil:function  1.0:number
            fn:keyword  brew:function.declaration  let:keyword  Some:enumMember.defaultLibrary  tea:variable  =:operator  Tea:type  Green:enumMember  'g':string  else:keyword  'a:typeParameter  loop:keyword  Pot:type  lid:property  x:parameter.declaration  x:variable  |:operator  1:number
            const:keyword  N:variable.declaration.readonly  bool:type.defaultLibrary  =:operator  assert:macro  !:macro  a:variable  b:method  c:variable  "{}":string  d:namespace  e:variable
            macro_rules:keyword  !:keyword  m:macro.declaration  x:parameter  expr:variable  =>:operator  fn:keyword  f:function.declaration  x:parameter  g:method  h:function  i:variable  j:property  k:namespace  l:variable  m:macro  !:operator  1:number  as:keyword  u8:type.defaultLibrary
            const:keyword  S:variable.declaration.readonly  =:operator  r"\n":string  c":string  \u{e9}:regexp  ":string  ':string  \':regexp  ':string
            use:keyword  a:variable
            mod:keyword  a:namespace.declaration  trait:keyword  B:interface.declaration  type:keyword  C:type.declaration  union:keyword  D:struct.declaration  // end:comment
        "#]],
    );
}

#[test]
fn json_and_lambda() {
    check(
        Json::with_comments(),
        "{\"a\\n\": \"b\", // c\nd: [1, null, 'e'], ...}",
        expect![[r#"
            "a:property  \n:regexp  ":property  "b":string  // c:comment
            d:property  1:number  null:keyword  'e':string
        "#]],
    );
    let text = "let twice = λf : a -> a. f (f 1) -- c\nlet n = if x then 1 else y + 2";
    check(
        Lambda::default(),
        text,
        expect![[r#"
        let:keyword  twice:function.declaration  =:operator  λ:keyword  f:parameter.declaration  a:type  ->:operator  a:type  f:function  f:function  1:number  -- c:comment
        let:keyword  n:variable.declaration  =:operator  if:keyword  x:variable  then:keyword  1:number  else:keyword  y:variable  +:operator  2:number
    "#]],
    );
}

#[test]
fn markdown() {
    let text = r#"# A *b* `c` {#d}
> - [x] **a *b*
>   c** ~~d~~ \* &amp; $x$
[a](b "c") ![d][r] [^n] <b> <http://e> @f [g]{k=v}

[r]: /u
[^n]: a <!-- b -->

<!-- a
b -->
<!-- a --> b
```{python}
plain
```"#;
    check(
        Markdown::quarto(),
        text,
        expect![[r##"
        #:operator   A :class.declaration  *:operator  b:parameter  *:operator   :class.declaration  `:operator  c:string  `:operator   :class.declaration  {:operator  #d:property  }:operator
        >:operator  -:operator  [x]:keyword  **:operator  a :keyword  *:operator  b:parameter  *:operator
        >   :operator  c:keyword  **:operator  ~~:operator  d:comment.deprecated  ~~:operator  \*:regexp  &amp;:regexp  $:operator  x:number  $:operator
        [:operator  a:function  ]:operator  (:operator  b:string   :function  ":operator  c:string  ":operator  ):operator  ![:operator  d:function  ]:operator  [:operator  r:property  ]:operator  [^:operator  n:property  ]:operator  <b>:macro  <:operator  http://e:string  >:operator  @:operator  f:property  [:operator  ]:operator  {:operator  k:property  =:operator  v:string  }:operator

        [:operator  r:property  ]:operator  ::operator  /u:string
        [^:operator  n:property  ]::operator  <!-- b -->:comment

        <!-- a:comment
        b -->:comment

        ```:operator  {:operator  python:type  }:operator

        ```:operator
    "##]],
    );
}
