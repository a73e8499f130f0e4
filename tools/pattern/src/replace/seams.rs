//! Chooses what goes between two children of a template's node: a gap of the matched code, or the template's own.

use regreen::{Patterns, SyntaxKind, TextRange, TextSize};

use super::{
    attachments,
    lines::{Margin, indent_at, is_break, is_code, later_lines, tokens_after, tokens_in},
    mends::Mend,
    output::Shift,
    render::Renderer,
};
use crate::{
    reading::{Filling, Gap, Reading},
    roles::{is_closer, is_list, is_opener, is_separator, is_space},
};

/// A node of the template, and the children of its partner.
pub struct Siblings<'s, K> {
    pub kind: K,
    /// Whether they are the outermost parts of the template.
    pub is_root: bool,
    /// Those that matched something.
    pub old: &'s [usize],
    pub shift: Shift<'s>,
}

/// A gap of a pattern or a template.
#[derive(Clone, Copy)]
struct Seam<'a> {
    gap: &'a Gap,
    /// Whether it parts two items, and not an item from a bracket or a keyword.
    is_between: bool,
}

impl<'a> Seam<'a> {
    /// The gap between two children. Runs of nothing may stand between them, and take a separator with them.
    fn of<G: Patterns>(
        reading: &'a Reading<G::Kind>,
        kind: G::Kind,
        left: usize,
        right: usize,
    ) -> Self {
        let (mut gap, mut next) = (&reading.parts[right].gap, reading.parts[left].end);
        while next < right {
            let earlier = &reading.parts[next].gap;
            if gap.has_separator()
                && !earlier.has_separator()
                && !(earlier.is_deliberate() && is_line_list::<G>(kind))
            {
                gap = earlier;
            }
            next = reading.parts[next].end;
        }
        let is_bracket = reading.form(left).text().is_some_and(is_opener)
            || reading.form(right).text().is_some_and(is_closer);
        Self { gap, is_between: !is_bracket && (gap.has_separator() || is_line_list::<G>(kind)) }
    }
}

/// Whether its items need no separator.
fn is_line_list<G: Patterns>(kind: G::Kind) -> bool {
    G::separator(kind).is_some_and(|it| it.is_empty() || kind == G::ROOT || kind.is_block())
}

impl<G: Patterns> Renderer<'_, '_, '_, G> {
    pub fn seam(&mut self, siblings: &Siblings<'_, G::Kind>, left: usize, right: usize) {
        let (template, pattern) = (&*self.plan.template, self.job.pattern);
        let &Siblings { kind, old, shift, .. } = siblings;
        let wanted = Seam::of::<G>(template, kind, left, right);
        let slots = [left, right]
            .map(|part| old.iter().position(|&it| Some(it) == self.plan.links[part].slot));
        let seam = |at: usize| Seam::of::<G>(pattern, kind, old[at], old[at + 1]);

        if let [Some(at), Some(next)] = slots
            && at + 1 == next
        {
            let range = self.old_gap(old, at);
            let is_plain = || {
                let mut tokens = tokens_in(self.out.node, range);
                tokens.all(|it| is_space(it) && !is_break(it) || is_separator::<G>(kind, it.text()))
            };
            let is_alike = seam(at).is_between == wanted.is_between && !wanted.gap.is_deliberate();
            if seam(at).gap == wanted.gap || is_alike && !is_plain() {
                // Comments go with the code beside them.
                return match [left, right].iter().any(|&it| self.plan.is_displacing(pattern, it)) {
                    true => self.out.copy_bare_gap(range, shift),
                    false => self.out.copy_gap(range, shift),
                };
            }
        } else if is_list::<G>(kind) && old.len() > 2 && !wanted.gap.is_deliberate() {
            let (after_left, before_right) = (
                slots[0].filter(|it| it + 1 < old.len()),
                slots[1].and_then(|it| it.checked_sub(1)),
            );
            let fits = |at: &usize| seam(*at).is_between == wanted.is_between;
            let is_token = |part| template.form(part).text().is_some();
            let model = match (wanted.is_between, is_token(left), is_token(right)) {
                (true, ..) => after_left
                    .filter(fits)
                    .or(before_right.filter(fits))
                    .or_else(|| (0..old.len() - 1).rfind(fits)),
                (false, true, false) => after_left.filter(fits),
                (false, false, true) => before_right.filter(fits),
                (false, ..) => self.edge_model(old, [left, right]),
            };
            if let Some(at) = model {
                return self.out.copy_bare_gap(self.old_gap(old, at), shift);
            } else if let Some(start) = self.item_per_line(old).filter(|_| wanted.is_between) {
                return self.break_after_separator(wanted.gap, start, shift);
            }
        }
        // New items beside one that has a line to itself get theirs too.
        let (root, item) = (self.job.doc.view(), self.job.place.item);
        if siblings.is_root
            && wanted.is_between
            && !wanted.gap.is_deliberate()
            && !is_line_list::<G>(kind)
            && Margin::before(root, item.start()).is_open
            && tokens_after(root, item.end())
                .take_while(|&it| !is_break(it))
                .filter(is_code)
                .all(|it| is_separator::<G>(kind, it.text()))
        {
            return self.break_after_separator(wanted.gap, item.start(), shift);
        }
        // A template may put on one line what needs several.
        if !wanted.gap.is_deliberate() && template.kind(right).is_some_and(SyntaxKind::is_block) {
            let first = self.job.capture_of(template.form(right + 1));
            if first.items > 0 && Margin::before(root, first.outer.start()).is_open
                || self.mends.offer(Mend::Layout)
            {
                return self.out.line_break(&format!(
                    "{}{}",
                    shift.to,
                    self.job.unit(shift.to, self.plan.unit)
                ));
            }
        } else if !wanted.gap.is_deliberate()
            && (kind.is_block() || kind == G::ROOT)
            && self.mends.offer(Mend::Layout)
        {
            return self.out.line_break(shift.to);
        }
        let is_empty_list =
            |it: &Gap| it.has_separator() && template.form(left).text().is_some_and(is_opener);
        if !is_empty_list(wanted.gap) {
            self.gap(wanted.gap, shift.to);
        }
    }

    fn old_gap(&self, old: &[usize], at: usize) -> TextRange {
        let [left, right] = [old[at], old[at + 1]].map(|it| self.job.captures[it].outer);
        attachments::split::<G>(self.out.node, TextRange::new(left.end(), right.start())).0
    }

    /// The old gap after the opener or before the closer, for an item that is a token.
    fn edge_model(&self, old: &[usize], [left, right]: [usize; 2]) -> Option<usize> {
        let (template, links) = (&self.plan.template, &self.plan.links);
        match (
            template.form(left).text().is_some_and(is_opener),
            template.form(right).text().is_some_and(is_closer),
        ) {
            (true, false) => (links[left].slot == old.first().copied()).then_some(0),
            (false, true) => (links[right].slot == old.last().copied()).then_some(old.len() - 2),
            _ => None,
        }
    }

    /// Where the last of the `old` children starts, if each item in it has a line of its own.
    fn item_per_line(&self, old: &[usize]) -> Option<TextSize> {
        let last =
            old.iter().rfind(|&&it| !self.job.pattern.form(it).text().is_some_and(is_closer))?;
        let (doc, capture) = (self.job.doc, self.job.captures[*last]);
        let has_more_lines = || {
            let indent = indent_at(doc, capture.outer.start());
            let lines = later_lines(tokens_in(self.out.node, capture.outer));
            lines.filter(|it| it.indent == indent).count() + 1 >= capture.items as usize
        };
        Some(capture.outer.start())
            .filter(|&it| Margin::before(doc.view(), it).is_open && has_more_lines())
    }

    /// Writes the separator of `gap`, and starts a line like that of the old item at `model`.
    fn break_after_separator(&mut self, gap: &Gap, model: TextSize, shift: Shift<'_>) {
        for filling in &gap.0 {
            if let Filling::Separator(text) = filling {
                self.out.text += text;
            }
        }
        self.out.line_break_like(model, shift);
    }
}
