//! Reads the drawing of one of Pandoc's grid tables, whose cells may span rows and columns.

use std::collections::BTreeSet;

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

/// Finding a cell may take time quadratic in its sides, so a larger drawing stays one.
const LONGEST: usize = 1 << 20;

/// Each line by its columns on a screen. After a wide character comes an empty string.
struct Drawing<'a>(Vec<Vec<&'a str>>);

/// The lines and columns of its borders.
struct Cell {
    top: usize,
    left: usize,
    bottom: usize,
    right: usize,
}

/// `None` if the borders do not meet. `content` renders the Markdown in a cell.
pub(super) fn html(drawing: &str, content: impl Fn(&str) -> String) -> Option<String> {
    let drawing = (drawing.len() <= LONGEST).then(|| Drawing::of(drawing))?;
    let cells = drawing.cells()?;
    let edges =
        |sides: fn(&Cell) -> usize| Vec::from_iter(BTreeSet::from_iter(cells.iter().map(sides)));
    let (tops, lefts) = (edges(|it| it.top), edges(|it| it.left));
    let span = |key: &str, edges: &[usize], from: usize, to: usize| {
        let count = edges.partition_point(|&it| it < to) - edges.partition_point(|&it| it < from);
        if count > 1 { format!(" {key}=\"{count}\"") } else { String::new() }
    };
    let header_end = drawing.header_end();
    let (mut header, mut body) = (String::new(), String::new());
    for row in cells.chunk_by(|a, b| a.top == b.top) {
        let (out, tag) =
            if row[0].top < header_end { (&mut header, "th") } else { (&mut body, "td") };
        out.push_str("<tr>\n");
        for cell in row {
            let rows = span("rowspan", &tops, cell.top, cell.bottom);
            let columns = span("colspan", &lefts, cell.left, cell.right);
            let (align, html) = (drawing.alignment(header_end, cell), content(&drawing.text(cell)));
            out.push_str(&format!("<{tag}{rows}{columns}{align}>{html}</{tag}>\n"));
        }
        out.push_str("</tr>\n");
    }
    let header = if header.is_empty() { header } else { format!("<thead>\n{header}</thead>\n") };
    Some(format!("<table>\n{header}<tbody>\n{body}</tbody>\n</table>"))
}

impl<'a> Drawing<'a> {
    fn of(text: &'a str) -> Self {
        let columns = |line: &'a str| {
            let characters = line.trim().graphemes(true);
            characters.flat_map(|it| [it, ""].into_iter().take(it.width().max(1))).collect()
        };
        Self(text.lines().map(columns).collect())
    }

    fn at(&self, line: usize, column: usize) -> &'a str {
        self.0.get(line).and_then(|it| it.get(column)).copied().unwrap_or(" ")
    }

    /// In reading order. `None` unless they fill the drawing.
    fn cells(&self) -> Option<Vec<Cell>> {
        let (last_line, width) = (self.0.len().checked_sub(1)?, self.0[0].len().checked_sub(1)?);
        // For each column, the line down to which cells have been found.
        let (mut cells, mut filled) = (Vec::new(), vec![0; width]);
        while let Some((left, &top)) = filled.iter().enumerate().min_by_key(|it| it.1)
            && top < last_line
        {
            let cell = self.cell_at(top, left)?;
            let columns = filled.get_mut(left..cell.right)?;
            columns.iter().all(|&it| it == top).then(|| columns.fill(cell.bottom))?;
            cells.push(cell);
        }
        let has_overhang = self.0.iter().any(|line| line.len() > width + 1);
        Some(cells).filter(|it| !it.is_empty() && !has_overhang)
    }

    /// The smallest closed box with this corner.
    fn cell_at(&self, top: usize, left: usize) -> Option<Cell> {
        let is_level = |line, column| matches!(self.at(line, column), "-" | "=" | ":" | "+");
        let is_upright = |line, column| matches!(self.at(line, column), "|" | "+");
        let along_top = (left + 1..).take_while(|&column| is_level(top, column));
        along_top.filter(|&right| self.at(top, right) == "+").find_map(|right| {
            let mut down =
                (top + 1..).take_while(|&line| is_upright(line, left) && is_upright(line, right));
            let closes = |&line: &usize| (left..=right).all(|column| is_level(line, column));
            Some(Cell { top, left, bottom: down.find(closes)?, right })
        })
    }

    /// The first line of `=`, or 0 without a header. Two such lines at the end enclose a footer.
    fn header_end(&self) -> usize {
        let is_double = |line: &Vec<&str>| {
            line.contains(&"=") && line.iter().all(|it| matches!(*it, "=" | ":" | "+"))
        };
        let lines = Vec::from_iter((1..self.0.len()).filter(|&line| is_double(&self.0[line])));
        match lines[..] {
            [_, last] if last + 1 == self.0.len() => 0,
            _ => lines.first().copied().unwrap_or(0),
        }
    }

    /// As an attribute, by the colons of its first column in the line below the header, or else in the first.
    fn alignment(&self, line: usize, cell: &Cell) -> &'static str {
        let first_end = (cell.left + 1..cell.right).find(|&column| self.at(line, column) == "+");
        match (self.at(line, cell.left + 1), self.at(line, first_end.unwrap_or(cell.right) - 1)) {
            (":", ":") => " align=\"center\"",
            (":", _) => " align=\"left\"",
            (_, ":") => " align=\"right\"",
            _ => "",
        }
    }

    /// Without the indentation that all its lines have.
    fn text(&self, cell: &Cell) -> String {
        let line =
            |line: &Vec<&str>| line[cell.left + 1..cell.right].concat().trim_end().to_owned();
        let lines = Vec::from_iter(self.0[cell.top + 1..cell.bottom].iter().map(line));
        let indent = |line: &String| line.find(|c| c != ' ');
        let shared = lines.iter().filter_map(indent).min().unwrap_or(0);
        lines.iter().flat_map(|it| [it.get(shared..).unwrap_or_default(), "\n"]).collect()
    }
}
