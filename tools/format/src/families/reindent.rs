//! Moves an item's content when its marker changes in width.

use regreen::{Element, Node, TextEdit, TextRange, TextSize, Token};
use regreen_markdown::Kind;

use crate::{
    line::{self, FOOTNOTE_INDENT},
    planner::{Outcome, Reason, unless},
};

/// With more spaces after a marker, the content is code.
const MAX_GAP: usize = 4;
const TABS: Reason = "an item with tabs in its indentation would have to move";

/// The start of an item's first line.
struct Item {
    /// The indentation and the marker.
    head: usize,
    /// The spaces after the marker, unless they end the line or start code.
    gap: Option<Token<Kind>>,
    has_tab: bool,
}

impl Item {
    fn of(item: &Node<Kind>) -> Self {
        let marker = item.token(Kind::ListMarker).expect("an item starts with its marker");
        let gap = marker.next_token().filter(|it| it.kind() == Kind::Whitespace);
        let content = gap.as_ref().and_then(Token::next_token);
        let indent = item.first_element().and_then(Element::into_token);
        let has_tab = [&indent, &gap].into_iter().flatten().any(|it| it.text().contains('\t'));
        let is_plain = |it: &Token<Kind>| {
            !matches!(it.kind(), Kind::Newline | Kind::Whitespace | Kind::Indent)
        };
        Self {
            head: (marker.range().end() - item.range().start()).into(),
            gap: gap.filter(|_| content.as_ref().is_some_and(is_plain)),
            has_tab,
        }
    }

    /// The columns by which its other lines are indented.
    fn width(&self) -> usize {
        self.head + self.gap.as_ref().map_or(1, |gap| gap.text().len())
    }
}

/// What a container takes of each line's prefix.
enum Indent {
    Quote,
    Columns(usize),
}

/// `first` is the first item of its list.
pub(super) fn reindent(
    node: &Node<Kind>,
    growth: isize,
    first: &Node<Kind>,
    text: &str,
) -> Outcome {
    let item = Item::of(node);
    unless(item.has_tab, TABS)?;
    // Content that lines up with the first item's stays where it is, if the gap allows.
    if let Some(gap) = item.gap.as_ref().filter(|_| item.width() == Item::of(first).width())
        && let len @ 1..=MAX_GAP = gap.text().len().saturating_add_signed(-growth)
    {
        return Ok(vec![TextEdit::replace(gap.range(), " ".repeat(len))]);
    }
    unless(is_bound_by_tabs(node), TABS)?;
    let outer = outer_indents(node)?;
    if growth < 0 {
        let width = item.width().saturating_add_signed(growth);
        let swallows = takes_next_line(node, &outer, width, text);
        unless(swallows, "an item would take in the indented line after it")?;
    }
    let mut edits = Vec::new();
    for (start, line) in
        line::all_from(&text[..node.range().end().into()], node.range().start().into()).skip(1)
    {
        let Some(inside) = past(&outer, line) else { continue };
        let spaces = leading_spaces(inside).min(item.width());
        let at = TextSize::new((start + line.len() - inside.len()) as u32);
        let is_blank = inside.trim_start_matches(' ').is_empty();
        let is_whole = spaces == item.width();
        unless(
            spaces > 0 && !is_whole && !is_blank,
            "an item with a half-indented line would have to move",
        )?;
        if growth < 0 {
            let len = spaces.min(growth.unsigned_abs());
            edits.push(TextEdit::delete(TextRange::at(at, TextSize::new(len as u32))));
        } else if is_whole {
            edits.push(TextEdit::insert(at, " ".repeat(growth.unsigned_abs())));
        }
    }
    Ok(edits)
}

/// Whether a tab stands where its width may count. In fenced code that is only before a fence.
fn is_bound_by_tabs(item: &Node<Kind>) -> bool {
    item.tokens().filter(|it| it.text().contains('\t')).any(|token| {
        let content = token.text().trim_start_matches([' ', '\t']);
        let is_indented = token.text()[..token.text().len() - content.len()].contains('\t');
        match (token.kind(), token.parent().map(|it| it.kind())) {
            (Kind::Text, Some(Kind::HtmlBlock)) => is_indented,
            (Kind::Text, _) => is_indented && content.starts_with(['`', '~']),
            _ => true,
        }
    })
}

/// Those of the containers around `item`, outermost first.
fn outer_indents(item: &Node<Kind>) -> Result<Vec<Indent>, Reason> {
    let mut indents = Vec::new();
    for container in item.ancestors() {
        match container.kind() {
            Kind::Quote | Kind::Alert => indents.push(Indent::Quote),
            Kind::FootnoteDefinition => indents.push(Indent::Columns(FOOTNOTE_INDENT)),
            Kind::ListItem => {
                let outer = Item::of(&container);
                unless(outer.has_tab, TABS)?;
                indents.push(Indent::Columns(outer.width()));
            }
            _ => {}
        }
    }
    indents.reverse();
    Ok(indents)
}

/// What is left of `line` inside the containers, if it continues them all.
fn past<'a>(indents: &[Indent], line: &'a str) -> Option<&'a str> {
    indents.iter().try_fold(line, |rest, indent| match *indent {
        Indent::Quote => {
            let inside = rest[leading_spaces(rest).min(3)..].strip_prefix('>')?;
            Some(inside.strip_prefix(' ').unwrap_or(inside))
        }
        Indent::Columns(count) => rest.get(count..).filter(|_| leading_spaces(rest) >= count),
    })
}

fn leading_spaces(text: &str) -> usize {
    text.bytes().take_while(|&byte| byte == b' ').count()
}

fn takes_next_line(item: &Node<Kind>, outer: &[Indent], width: usize, text: &str) -> bool {
    let lines = line::all_from(text, item.range().end().into());
    let mut filled = lines.filter(|(_, line)| {
        past(outer, line).map_or(!line::is_blank(line), |it| !it.trim_ascii().is_empty())
    });
    filled.next().is_some_and(|(_, line)| {
        let has_tab =
            line.bytes().take_while(|byte| b" \t>".contains(byte)).any(|byte| byte == b'\t');
        has_tab || past(outer, line).is_some_and(|inside| leading_spaces(inside) >= width)
    })
}
