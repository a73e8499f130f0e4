use regreen::{AstNode, Token};
use regreen_markdown::{Kind, ast::*};

use crate::{QUARTO, parse};

fn all<N: AstNode<Kind = Kind>>(text: &str) -> Vec<N> {
    let root = parse(QUARTO, text).root();
    root.walk().filter_map(|(_, element)| N::cast(element.into_node()?)).collect()
}

fn first<N: AstNode<Kind = Kind>>(text: &str) -> N {
    all(text).remove(0)
}

fn texts(tokens: impl Iterator<Item = Token<Kind>>) -> Vec<String> {
    tokens.map(|token| token.text().to_owned()).collect()
}

#[test]
fn a_paragraph_gives_its_lines() {
    let text = ">  a *b  \r\n>   c* `d \nlazy` e\\\n> f ";
    let paragraph: Paragraph = first(text);
    let lines: Vec<_> = paragraph
        .lines()
        .map(|it| (&text[it.prefix], &text[it.content], &text[it.ending], it.has_hard_break))
        .collect();
    let expected = [
        (" ", "a *b", "\r\n", true),
        (">   ", "c* `d ", "\n", false),
        ("", "lazy` e", "\n", true),
        ("> ", "f", "", false),
    ];
    assert_eq!(lines, expected);
    assert_eq!(paragraph.plain_text(), "a b c d  lazy e f");
}

#[test]
fn headings() {
    let headings: Vec<Heading> =
        all("### a &amp; *b* # {#x id=c .d - class='y z' e='f g' h=}\ni\n=\nj\n--");
    let facts: Vec<_> =
        headings.iter().map(|it| (it.level(), it.is_setext(), it.plain_text())).collect();
    assert_eq!(facts, [(3, false, "a & b".into()), (1, true, "i".into()), (2, true, "j".into())]);
    assert_eq!(texts(headings[0].markers()), ["###", "#"]);
    let attributes = headings[0].attributes().unwrap();
    assert_eq!(attributes.identifier().unwrap(), "c");
    assert_eq!(attributes.classes().collect::<Vec<_>>(), ["d", "unnumbered", "y", "z"]);
    assert_eq!(
        attributes.pairs().map(|pair| (pair.key(), pair.value())).collect::<Vec<_>>(),
        [("e".into(), "f g".into()), ("h".into(), String::new())]
    );
}

#[test]
fn lists() {
    let lists: Vec<List> = all("07) [x] a\n\n9) + [ ] b\n   + c");
    assert_eq!(
        lists.iter().map(|it| (it.start(), it.is_tight())).collect::<Vec<_>>(),
        [(Some(7), false), (None, true)]
    );
    let items: Vec<_> = lists.iter().flat_map(List::items).collect();
    assert_eq!(texts(items.iter().map(ListItem::marker)), ["07)", "9)", "+", "+"]);
    assert_eq!(
        items.iter().map(ListItem::is_checked).collect::<Vec<_>>(),
        [Some(true), None, Some(false), None]
    );
    assert_eq!(format!("{:?}", items[0].task_marker().unwrap().range()), "4..7");
}

#[test]
fn containers() {
    let quotes: Vec<Quote> = all("> [!caution]\n> > a");
    assert_eq!(
        quotes.iter().map(Quote::alert).collect::<Vec<_>>(),
        [Some(AlertKind::Caution), None]
    );
    assert_eq!(quotes[0].alert_marker().unwrap().text(), "[!caution]");
    assert_eq!(first::<Div>("::: {.a .b}\n:::").classes().collect::<Vec<_>>(), ["a", "b"]);
    let div: Div = first(":::: a\nb\n\nc\n:::");
    assert_eq!((div.classes().collect::<String>(), div.blocks().count()), ("a".into(), 2));
    assert_eq!(texts(div.fences()), ["::::", ":::"]);
}

#[test]
fn verbatim_blocks() {
    let blocks: Vec<CodeBlock> =
        all("> ~~~ a\\_b c\r>  d\r>\r> ~~~~\r```{r, e=1}\n```\n```{.f}\ng");
    let facts: Vec<_> =
        blocks.iter().map(|it| (it.info(), it.language(), it.engine(), it.text())).collect();
    let some = |text: &str| Some(text.to_owned());
    let expected = [
        (some("a_b c"), some("a_b"), None, " d\n\n".to_owned()),
        (None, some("r"), some("r"), String::new()),
        (None, some("f"), None, "g\n".to_owned()),
    ];
    assert_eq!(facts, expected);
    assert_eq!(texts(blocks[0].fences()), ["~~~", "~~~~"]);
    assert_eq!(blocks[1].engine_options(), some(", e=1"));

    assert_eq!(first::<CodeBlock>("```{r a=1, b=2}").engine_options(), some(" a=1, b=2"));
    let cell: CodeBlock = first("```{r}\n#| a:\n#|   - b\nc\n#| d");
    assert_eq!((cell.cell_options(), blocks[0].cell_options()), (some("a:\n  - b\n"), None));

    let raw: RawBlock = first("```{=typst}\n#a\n```");
    assert_eq!((raw.format(), raw.text()), ("typst".into(), "#a\n".into()));
    let root = Root::of(&parse(QUARTO, "\u{FEFF}---\r\na: b\r\n---"));
    assert_eq!(root.front_matter().unwrap().text(), "a: b\n");
    assert_eq!(Root::of(&parse(QUARTO, "\n---\na: b\n---")).front_matter(), None);
    assert_eq!(first::<GridTable>("> +-+\n> |a|\n>\n> : b").text(), "+-+\n|a|\n");
}

#[test]
fn tables() {
    let table: Table = first("| a | `\\|` | | d\n|-|:-|:-:|-:\ne\n\n: f {#g}");
    assert_eq!(
        table.alignments(),
        [Alignment::Default, Alignment::Left, Alignment::Center, Alignment::Right]
    );
    assert_eq!(texts(table.delimiters()), ["-", ":-", ":-:", "-:"]);
    let cells = |row: TableRow| row.cells().map(|cell| cell.plain_text()).collect::<Vec<_>>();
    assert_eq!(cells(table.header()), ["a", "|", "", "d"]);
    assert_eq!(table.rows().map(cells).collect::<Vec<_>>(), [["e"]]);
    assert_eq!(table.caption().unwrap().plain_text(), "f");
}

#[test]
fn links() {
    let text = "> [a](<b\\>> \"c\n> d\") [e][F] [*g*\n> h][] ![f]\n>\n> - [f]: /i (j)\n\n[*G* H]: k\n[f]: l";
    let links: Vec<Link> = all(text);
    let forms: Vec<_> = links.iter().map(|it| (it.form(), it.label())).collect();
    let expected = [
        (LinkForm::Inline, None),
        (LinkForm::Full, Some("F".into())),
        (LinkForm::Collapsed, Some("*g*\nh".into())),
        (LinkForm::Shortcut, Some("f".into())),
    ];
    assert_eq!(forms, expected);
    let destination = links[0].destination().unwrap();
    assert_eq!(
        (destination.text(), texts(destination.markers())),
        ("b>".into(), vec!["<".into(), ">".into()])
    );
    assert_eq!(links[0].title().unwrap().text(), "c\nd");

    let references = References::of(&Root::of(&parse(QUARTO, text)));
    let urls = links[1..]
        .iter()
        .map(|it| references.link(&it.label().unwrap()).unwrap().destination().text());
    assert_eq!(urls.collect::<Vec<_>>(), ["/i", "k", "/i"]);
}

#[test]
fn delimiters() {
    let styled: Vec<Styled> = all("__a *b*__ ~~c~~ ^d^ ~e~");
    let facts: Vec<_> =
        styled.iter().map(|it| (it.style(), texts(it.markers()).concat())).collect();
    let expected = [
        (Style::Strong, "____"),
        (Style::Emphasis, "**"),
        (Style::Strikethrough, "~~~~"),
        (Style::Superscript, "^^"),
        (Style::Subscript, "~~"),
    ];
    assert_eq!(facts, expected.map(|(style, markers)| (style, markers.to_owned())));
    let code: Code = first("`` `a ``");
    assert_eq!((code.text(), texts(code.markers()).concat()), ("`a".into(), "````".into()));
}

#[test]
fn citations_and_shortcodes() {
    let group: CitationGroup = first("[a @b; -@c]");
    let keys = group
        .items()
        .map(|item| item.citation().unwrap())
        .map(|it| (it.key(), it.suppresses_author()));
    assert_eq!(keys.collect::<Vec<_>>(), [("b".into(), false), ("c".into(), true)]);
    let locator: Vec<_> =
        first::<Citation>("@a [p. 3]").locator().map(|it| it.syntax().text()).collect();
    assert_eq!(locator, ["p. 3"]);

    let item: CitationItem = first("[a *b* @c, d]");
    let source = |inline: Inline| inline.syntax().text();
    assert_eq!(item.prefix().map(source).collect::<String>(), "a *b* ");
    assert_eq!(item.suffix().map(source).collect::<String>(), ", d");
    assert!(first::<Citation>("see -@a").suppresses_author());

    let shortcodes: Vec<Shortcode> = all("{{< a 'b c' d=e f={{< g >}} {{< h >}} >}} {{{< i >}}}");
    assert_eq!(shortcodes[0].name().unwrap(), "a");
    let arguments = shortcodes[0].arguments().map(|argument| match argument {
        Argument::Value(value) => value.text(),
        Argument::Pair(pair) => format!("{} is {}", pair.key(), pair.value()),
        Argument::Shortcode(inner) => format!("call {}", inner.name().unwrap()),
        _ => unreachable!(),
    });
    assert_eq!(arguments.collect::<Vec<_>>(), ["b c", "d is e", "f is {{< g >}}", "call h"]);
    assert_eq!((shortcodes[3].is_escaped(), shortcodes[3].text()), (true, "{{< i >}}".into()));
}
