//! Shows a diagnostic with the lines that it is about, in rustc's style.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Snippet};
use regreen::{ColumnUnit, Diagnostic, Grammar, LineColumn, Severity, Snapshot, TextRange};

use crate::{report, source::Source};

/// How many characters of a long line are shown on either side of a fault's start.
const CONTEXT: u32 = 100;

/// Shows the first line of its range, and of each label's.
pub fn render<G: Grammar>(source: &Source, snapshot: &Snapshot<G>, it: &Diagnostic) -> String {
    let name = source.name();
    let level = if it.severity() == Severity::Error { Level::ERROR } else { Level::WARNING };
    let title = match it.code() {
        Diagnostic::SYNTAX => it.message().to_owned(),
        code => format!("{} [{code}]", it.message()),
    };
    let line_of = |range: TextRange| {
        let position = snapshot.lines().position(range.start(), ColumnUnit::CodePoint)?;
        Line::around(source, snapshot, position)
    };
    let Some(main) = line_of(it.range()) else {
        return report::render(
            Group::with_title(level.primary_title(format!("{name}: {title}"))),
            "",
        );
    };
    let position = source.shown(main.position);
    let mut lines = vec![main];
    lines.extend(it.labels().iter().filter_map(|label| line_of(label.range())));
    let excerpt = Excerpt::of(source, snapshot, lines);

    let primary = excerpt.span(it.range()).map(|span| AnnotationKind::Primary.span(span));
    let labels = it.labels().iter().filter_map(|label| {
        Some(AnnotationKind::Context.span(excerpt.span(label.range())?).label(label.message()))
    });
    let snippet = Snippet::source(&excerpt.text)
        .line_start(excerpt.first_line as usize + 1)
        .annotations(primary.into_iter().chain(labels));
    let title = level.primary_title(title);
    if position.column <= CONTEXT {
        return report::render(title.element(snippet.path(&name)), "\n");
    }
    // The renderer would count the column from where the excerpt starts.
    let origin = Origin::path(&name)
        .line(position.line as usize + 1)
        .char_column(position.column as usize + 1);
    report::render(title.element(origin).element(snippet), "\n")
}

/// A line, or the part of a long one around `position`.
struct Line {
    position: LineColumn,
    shown: TextRange,
    /// With dots for what is cut off.
    text: String,
    /// The length of the dots at its start.
    lead: usize,
}

impl Line {
    fn around<G: Grammar>(
        source: &Source,
        snapshot: &Snapshot<G>,
        position: LineColumn,
    ) -> Option<Self> {
        let lines = snapshot.lines();
        let offset =
            |column| lines.offset(LineColumn { column, ..position }, ColumnUnit::CodePoint);
        let first = source.first_column(position.line).min(position.column);
        let shown = TextRange::new(
            offset(position.column.saturating_sub(CONTEXT).max(first))?,
            offset(position.column + CONTEXT)?,
        );
        let before = if shown.start() > offset(first)? { "..." } else { "" };
        let after = if shown.end() < lines.line(position.line)?.end() { "..." } else { "" };
        let text = format!("{before}{}{after}", snapshot.slice(shown)?);
        Some(Self { position, shown, text, lead: before.len() })
    }
}

/// Some lines of a file, with empty ones for those between, which the renderer folds away.
struct Excerpt {
    first_line: u32,
    text: String,
    /// Each range of the file that is shown, and where it starts in `text`.
    parts: Vec<(TextRange, usize)>,
}

impl Excerpt {
    /// Of two parts of one line, the first is shown.
    fn of<G: Grammar>(source: &Source, snapshot: &Snapshot<G>, mut lines: Vec<Line>) -> Self {
        let number = |line: &Line| line.position.line;
        // A single line between two others is not folded, so it must be the real one.
        let last = lines.iter().map(number).max().unwrap_or(0);
        let following: Vec<_> =
            lines.iter().map(|it| number(it) + 1).filter(|&it| it < last).collect();
        lines.extend(
            following
                .into_iter()
                .filter_map(|line| Line::around(source, snapshot, LineColumn { line, column: 0 })),
        );
        lines.sort_by_key(number);
        lines.dedup_by_key(|line| number(line));

        let first_line = lines.first().map_or(0, number);
        let (mut excerpt, mut previous) =
            (Self { first_line, text: String::new(), parts: Vec::new() }, first_line);
        for line in &lines {
            excerpt.text.extend((previous..number(line)).map(|_| '\n'));
            excerpt.parts.push((line.shown, excerpt.text.len() + line.lead));
            excerpt.text += &line.text;
            previous = number(line);
        }
        excerpt
    }

    /// Where the first line of `range` lies in the text, if it is shown.
    fn span(&self, range: TextRange) -> Option<Range<usize>> {
        self.parts.iter().find_map(|&(shown, at)| {
            let span = Range::<usize>::from(range.intersect(shown)? - shown.start());
            Some(at + span.start..at + span.end)
        })
    }
}
