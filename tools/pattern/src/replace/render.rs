//! Writes a template with the captures of one match.

use std::iter;

use regreen::{ElementRef, Patterns, TextRange};

use super::{
    attachments::{is_attachment, split},
    lines::{is_code, tokens_in},
    mends::{Mend, Mends},
    output::{Output, Shift},
    paste::Job,
    place::nodes_around,
    plan::Plan,
    seams::Siblings,
};
use crate::{
    reading::{Filling, Form, Gap},
    roles::{content, is_bare_list, is_closer, is_list},
};

pub struct Renderer<'r, 'm, 'a, G: Patterns> {
    pub job: &'a Job<'a, G>,
    pub plan: &'a Plan<G::Kind>,
    /// Whether the gaps of the matched code are used where they fit, or only the template's.
    pub keeps_layout: bool,
    pub mends: &'r mut Mends<'m>,
    pub out: &'r mut Output<'a, G>,
}

impl<'a, G: Patterns> Renderer<'_, '_, 'a, G> {
    /// Writes the children of `node`.
    pub fn children(&mut self, node: usize) {
        let (template, pattern, captures) =
            (&*self.plan.template, self.job.pattern, self.job.captures);
        let Some(kind) = template.kind(node) else { return };
        let own = Vec::from_iter(template.children(node).filter(|&it| !self.is_empty(it)));
        if own.is_empty() && node > 0 {
            if let Some(filler) = G::filler(kind) {
                self.out.write(filler);
                self.out.shape.token(kind, filler);
            }
            return;
        }
        let partner = self.plan.links[node].partner.filter(|_| self.keeps_layout);
        let old = Vec::from_iter(
            partner
                .into_iter()
                .flat_map(|it| pattern.children(it))
                .filter(|&it| captures[it].items > 0),
        );
        let indent = self.out.indent.clone();
        let whole = partner.map(|it| self.extent(node, it)).unwrap_or_default();
        let shift = Shift { from: whole.start(), to: &indent };

        // Parentheses that the pattern does not show lie around the children, as does a trailing separator.
        let tail = &template.parts[node].tail;
        let has_edges = node > 0 && partner.is_some_and(|it| pattern.parts[it].tail == *tail);
        let edges = old.first().zip(old.last()).filter(|_| has_edges).map(|(&first, &last)| {
            let lead = TextRange::new(whole.start(), captures[first].outer.start());
            (lead, TextRange::new(captures[last].outer.end(), whole.end()))
        });
        if let Some((lead, _)) = edges {
            self.out.copy_gap(split::<G>(self.out.node, lead).0, shift);
        }
        // Attachments that it does not show follow those of the template.
        let mut carried = Vec::new();
        let mut passed = whole.start();
        for (index, &child) in old.iter().enumerate().filter(|_| node > 0) {
            if index > 0 && !is_attachment::<G>(pattern, old[index - 1]) {
                break;
            }
            carried.push(
                split::<G>(self.out.node, TextRange::new(passed, captures[child].outer.start())).1,
            );
            passed = captures[child].outer.end();
        }
        let siblings = Siblings { kind, is_root: node == 0, old: &old, shift };
        for (index, &child) in own.iter().enumerate() {
            if index > 0 {
                self.separate_lone_item(node, &own[index - 1..]);
                self.seam(&siblings, own[index - 1], child);
            }
            if !is_attachment::<G>(template, child) {
                carried.drain(..).for_each(|it| self.out.copy_gap(it, shift));
            }
            self.part(kind, child);
        }
        match edges {
            Some((_, tail)) => self.out.copy_gap(tail, shift),
            None if node > 0 => self.gap(tail, &indent),
            None => {}
        }
    }

    /// Writes a gap of the template, in a node that starts on a line with `indent`.
    pub fn gap(&mut self, gap: &'a Gap, indent: &str) {
        for filling in &gap.0 {
            match filling {
                Filling::Space(text) | Filling::Separator(text) => self.out.text += text,
                Filling::Comment(text) => {
                    self.out.text += text;
                    self.out.shape.comments.push(text);
                }
                Filling::Break(0) => self.out.line_break(indent),
                Filling::Break(columns) => {
                    let (steps, rest) = (columns / self.plan.unit, columns % self.plan.unit);
                    let step = self.job.unit(indent, self.plan.unit);
                    self.out.line_break(&format!("{indent}{}{:rest$}", step.repeat(steps), ""));
                }
            }
        }
    }

    /// Whether it gives no text: a run of nothing, or a list of those that needs no filler.
    pub fn is_empty(&self, part: usize) -> bool {
        let template = &self.plan.template;
        match template.form(part) {
            Form::Token(..) => false,
            Form::Node(kind) => {
                G::filler(*kind).is_none() && template.children(part).all(|it| self.is_empty(it))
            }
            form => self.job.capture_of(form).items == 0,
        }
    }

    /// Offers parentheses round what `write` adds for `part`, and says whether it got them.
    pub fn group(
        &mut self,
        mend: Option<Mend>,
        part: usize,
        write: impl FnOnce(&mut Self),
    ) -> bool {
        let mend = mend.filter(|_| !G::GROUPS.is_empty());
        // The code around a tuple may take its first pair for its own, as Python's `with` does.
        let second = mend.filter(|_| self.may_own_parentheses(part)).map(|_| Mend::Rare);
        let pairs = mend.into_iter().chain(second).filter(|&it| self.mends.offer(it)).count();
        let [openers, closers] = G::PARENTHESES.map(|it| it.repeat(pairs));
        self.out.text += &openers;
        write(self);
        self.out.text += &closers;
        pairs > 0
    }

    /// Whether `part` gives a list, such as a tuple, that would make a pair of parentheses its own.
    fn may_own_parentheses(&self, part: usize) -> bool {
        let template = &self.plan.template;
        let is_such = |kind| G::OPTIONAL_PARENTHESES.contains(&kind) && is_list::<G>(kind);
        if let Some(kind) = template.kind(part) {
            return is_such(kind);
        }
        let range = self.job.capture_of(template.form(part)).inner;
        nodes_around(self.out.node, range).any(|it| it.range() == range && is_such(it.kind()))
    }

    fn part(&mut self, parent: G::Kind, part: usize) {
        let (form, link) = (self.plan.template.form(part), self.plan.links[part]);
        // Parentheses round all of the template are those of the result.
        let is_all = part == 1 && self.plan.template.parts[1].end == self.plan.template.parts.len();
        match (form, link.copy) {
            (Form::Token(_, text), _) => {
                self.out.write(text);
                self.out.shape.token(parent, text);
                let written = self.out.text.len() - text.len()..self.out.text.len();
                let slot = link.slot.filter(|&it| self.job.pattern.form(it).text().is_some());
                slot.into_iter()
                    .for_each(|it| self.out.keep(self.job.captures[it].outer, written.clone()));
            }
            (&Form::Node(kind), Some(other)) if self.job.captures[other].items > 0 => {
                let mend =
                    (!is_all && !is_list::<G>(kind) && self.has_name(part)).then_some(Mend::Rare);
                self.group(mend, part, |it| it.out.copy(it.extent(part, other), false));
            }
            (&Form::Node(kind), _) => {
                self.out.shape.open(kind);
                self.children(part);
                self.out.shape.close();
            }
            _ => {
                // Of several holes with one name, each keeps its own comments.
                let slot = link.slot.filter(|&it| self.job.pattern.form(it).name() == form.name());
                let capture =
                    slot.map_or_else(|| self.job.capture_of(form), |it| self.job.captures[it]);
                let mut tokens = tokens_in(self.out.node, capture.inner).filter(is_code);
                let mend = match (tokens.next(), tokens.next()) {
                    _ if is_all
                        || capture.items > 1
                        || is_bare_list::<G>(parent) && G::filler(parent).is_some() =>
                    {
                        None
                    }
                    (Some(only), None) => {
                        only.text().starts_with(|c: char| c.is_ascii_digit()).then_some(Mend::Rare)
                    }
                    _ => Some(Mend::Operand),
                };
                self.group(mend, part, |it| it.out.copy(capture.inner, capture.items > 1));
            }
        }
    }

    /// What the pattern's node `other` matched. Parentheses round it are left behind unless `own` has its place.
    fn extent(&self, own: usize, other: usize) -> TextRange {
        let range = self.job.captures[other].outer;
        if self.plan.links[own].slot == Some(other) || own == 0 {
            return range;
        }
        let outermost = self
            .out
            .node
            .walk()
            .within(range)
            .find(|it| it.range() == range && G::GROUPS.contains(&it.kind()));
        let mut inside = iter::successors(outermost, |&it| content::<G>(it));
        inside
            .find(|it| Some(it.kind()) == self.job.pattern.kind(other))
            .map_or(range, ElementRef::range)
    }

    fn has_name(&self, node: usize) -> bool {
        let parts = &self.plan.template.parts;
        parts[node..parts[node].end].iter().any(|it| it.form.name().is_some())
    }

    /// A tuple of one needs its comma. `rest` starts with the child that was written last.
    fn separate_lone_item(&mut self, node: usize, rest: &[usize]) {
        let template = &self.plan.template;
        if let [_, closer] = *rest
            && template.form(closer).text().is_some_and(is_closer)
            && template.children(node).any(|it| template.form(it).is_run())
            && let Some(separator) =
                template.kind(node).and_then(G::separator).filter(|it| !it.is_empty())
            && self.mends.offer(Mend::Layout)
        {
            self.out.text += separator;
        }
    }
}
