//! Replaces one match: each way to write it is tried until one reads as the template.

use std::cell::OnceCell;

use regreen::{Patterns, Snapshot, SyntaxKind, TextEdit, TextRange, TextSize};

use super::{
    anchors::{self, Pasted, Stray, comments_in},
    attachments::{check_heir, check_kept},
    lines::{self, Margin, ending_at, indent_at, is_code, tokens_after, tokens_before, tokens_in},
    mends::{self, Mend, Mends},
    output::{Output, would_join},
    place::Place,
    plan::Plan,
    remove::remove,
    render::Renderer,
    rescue::rescue,
    session::Step,
    verify::{Fault, Goal, verify},
};
use crate::{
    reading::{Form, Reading},
    roles::is_space,
};

/// Where a part of the pattern is in the current text.
#[derive(Clone, Copy, Default)]
pub struct Capture {
    pub outer: TextRange,
    /// Without the parentheses that an inner replacement added.
    pub inner: TextRange,
    pub items: u32,
}

/// A match that is to be replaced.
pub struct Job<'a, G: Patterns> {
    pub doc: &'a Snapshot<G>,
    pub pattern: &'a Reading<G::Kind>,
    /// For each part of the pattern.
    pub captures: &'a [Capture],
    pub place: &'a Place<'a, G>,
    pub unit: &'a OnceCell<Option<String>>,
}

impl<G: Patterns> Job<'_, G> {
    pub fn capture_of(&self, hole: &Form<G::Kind>) -> Capture {
        hole.name()
            .and_then(|it| self.pattern.hole(it))
            .map(|it| self.captures[it])
            .unwrap_or_default()
    }

    /// One more step than `indent`. A file that shows no habit gets `columns` spaces.
    pub fn unit(&self, indent: &str, columns: usize) -> String {
        let usual = self.unit.get_or_init(|| lines::unit(self.doc.view())).as_deref();
        match usual {
            _ if indent.starts_with('\t') => "\t".to_owned(),
            Some(usual) if indent.is_empty() || !usual.starts_with('\t') => usual.to_owned(),
            _ => " ".repeat(columns),
        }
    }
}

pub fn paste<G: Patterns>(job: &Job<'_, G>, plans: &[Plan<G::Kind>]) -> Result<Step<G>, String> {
    let template = &plans[0].template;
    let is_void =
        |it| template.form(it).name().is_some() && job.capture_of(template.form(it)).items == 0;
    if template.children(0).all(is_void) {
        return remove(job, &template.comments.concat());
    }
    check_heir(job, &plans[0])?;
    // An empty list has no items that would tell its kind.
    let is_told = |plan: &&Plan<G::Kind>| {
        let own = &plan.template;
        let is_void = |list| {
            own.children(list).all(|it| {
                own.form(it).text().is_some()
                    || own.form(it).is_run() && job.capture_of(own.form(it)).items == 0
            })
        };
        let is_matched = |list| job.pattern.parts.iter().any(|it| it.form == *own.form(list));
        let mut lists =
            (1..own.parts.len()).filter(|&list| own.children(list).any(|it| own.form(it).is_run()));
        !own.is_guess || lists.all(|it| !is_void(it) || is_matched(it))
    };
    let mut refusal = None::<(String, Fault<G>)>;
    for plan in plans.iter().filter(is_told) {
        for keeps_layout in [true, false] {
            let done = mends::search(|mends| {
                let (text, fault) = match attempt(job, plan, keeps_layout, mends) {
                    Ok(done) => return Some(done),
                    Err(failed) => failed,
                };
                if refusal.as_ref().is_none_or(|it| {
                    matches!((&it.1, &fault), (Fault::Misread | Fault::Error(..), Fault::Other(_)))
                }) {
                    refusal = Some((text, fault));
                }
                None
            });
            if let Some((step, strays)) = done {
                return rescue(step, strays?);
            }
        }
    }
    Err(refusal
        .map_or("the template cannot be read with these captures".to_owned(), |(text, fault)| {
            fault.describe(&text)
        }))
}

type Attempt<G> = Result<(Step<G>, Result<Vec<Stray>, String>), (String, Fault<G>)>;

fn attempt<G: Patterns>(
    job: &Job<'_, G>,
    plan: &Plan<G::Kind>,
    keeps_layout: bool,
    mends: &mut Mends<'_>,
) -> Attempt<G> {
    let (doc, place, root) = (job.doc, job.place, job.doc.view());
    let mut range = place.range;
    let (mut edits, indent) =
        own_lines(job, plan, mends).unwrap_or_else(|| (Vec::new(), indent_at(doc, range.start())));

    let mut out = Output::new(doc, place.node, range.start(), indent);
    let mut renderer = Renderer { job, plan, keeps_layout, mends, out: &mut out };
    let is_parenthesized = renderer.group(Some(Mend::Result), 1, |it| it.children(0));
    let mut is_ended = false;
    if G::TERMINATOR.is_some() && out.shape.tokens().last().copied() == G::TERMINATOR {
        if place.list.is_none_or(|it| G::separator(it.kind()) != Some("")) {
            return Err((out.text, Fault::Misread));
        }
        let mut rest =
            tokens_in(root, TextRange::new(range.end(), place.item.end())).filter(is_code);
        range = rest
            .next()
            .filter(|it| Some(it.text()) == G::TERMINATOR)
            .map_or(range, |it| range.cover(it.range()));
    } else {
        for ending in endings(job, plan) {
            if mends.offer(Mend::Layout) {
                out.text += ending;
                is_ended = true;
                if Some(ending) == G::TERMINATOR {
                    out.shape.token(G::ROOT, ending);
                }
            }
        }
    }

    let before = tokens_before(root, range.start()).next().map_or("", |it| it.text());
    let after = tokens_after(root, range.end()).next().map_or("", |it| it.text());
    let [lead, trail] = [would_join(before, &out.text), would_join(&out.text, after)]
        .map(|it| if it { " " } else { "" });
    if let Err(reason) = check_kept(job, &out) {
        return Err((out.text, Fault::Other(reason)));
    }
    let displaced = anchors::displaced(doc, place, range, &out);
    edits.push(TextEdit::replace(range, format!("{lead}{}{trail}", out.text)));
    edits.extend(displaced.iter().map(|it| TextEdit::delete(it.0)));
    edits.sort_by_key(|it| (it.range().start(), it.range().end()));

    let goal = Goal {
        reach: place.item,
        replaced: range,
        shape: &out.shape,
        without: &Vec::from_iter(displaced.iter().map(|it| it.1.text())),
    };
    let new = match verify(doc, &edits, &goal) {
        Ok(new) => new,
        Err(fault) => return Err((out.text, fault)),
    };
    let earlier = edits.iter().filter(|it| it.range().end() <= range.start());
    let start = earlier
        .fold(range.start(), |at, it| at + TextSize::of(it.text()) - it.range().len())
        + TextSize::of(lead);
    let mut kept = Vec::from_iter(&out.kept);
    kept.sort_by_key(|it| (it.old.start(), it.old.end()));
    let pasted =
        Pasted { old: doc, new: &new, kept, range: TextRange::at(start, TextSize::of(&out.text)) };
    let added = (plan.template.comments != job.pattern.comments).then_some(&plan.template.comments);
    let strays =
        pasted.strays(comments_in(doc, range).chain(displaced.iter().map(|it| it.1)), added);
    let is_parenthesized =
        is_parenthesized && !is_ended && range == place.range && [lead, trail] == [""; 2];
    Ok((Step { doc: new, batches: vec![edits], is_parenthesized }, strays))
}

/// What an item may need after it, though the match needed none. A terminator that the pattern has and the template
/// lacks is not among them.
fn endings<G: Patterns>(job: &Job<'_, G>, plan: &Plan<G::Kind>) -> Vec<&'static str> {
    let Some(list) = job.place.list else { return Vec::new() };
    let is_dropped = job.pattern.parts.last().is_some_and(|it| it.form.text() == G::TERMINATOR);
    let mut endings = match G::separator(list.kind()) {
        Some("") => vec![
            G::TERMINATOR.filter(|_| !is_dropped),
            plan.template.kind(1).and_then(G::separator),
        ],
        separator => vec![separator],
    };
    endings.retain(|it| *it != Some(""));
    endings.into_iter().flatten().collect()
}

/// Offers to give a statement that shares its line a line of its own. Gives the edits, and that line's indentation.
fn own_lines<G: Patterns>(
    job: &Job<'_, G>,
    plan: &Plan<G::Kind>,
    mends: &mut Mends<'_>,
) -> Option<(Vec<TextEdit>, String)> {
    let (doc, root, item) = (job.doc, job.doc.view(), job.place.item);
    let list = job.place.list.filter(|it| it.kind().is_block() || it.kind() == G::ROOT)?;
    if !mends.offer(Mend::Layout) {
        return None;
    }
    let first = list.range().start();
    let is_inline = list.kind().is_block() && !Margin::before(root, first).is_open;
    let mut indent = indent_at(doc, item.start());
    if is_inline {
        indent += &job.unit(&indent, plan.unit);
    }
    let line_break = format!("{}{indent}", ending_at(doc, item.start()));
    let is_filler = |it: &regreen::TokenRef<'_, _>| {
        is_space(*it) && !lines::is_break(*it) || Some(it.text()) == job.place.separator()
    };

    let mut edits = Vec::new();
    let starts =
        [first].into_iter().filter(|&it| is_inline && it != item.start()).chain([item.start()]);
    for start in starts.filter(|&it| !Margin::before(root, it).is_open) {
        let from = tokens_before(root, start)
            .take_while(is_filler)
            .last()
            .map_or(start, |it| it.range().start());
        edits.push(TextEdit::replace(TextRange::new(from, start), &*line_break));
    }
    let next = tokens_after(root, item.end()).find(|it| !is_filler(it));
    match next.filter(is_code) {
        Some(next) => edits.push(TextEdit::replace(
            TextRange::new(item.end(), next.range().start()),
            &*line_break,
        )),
        None => edits.extend(
            tokens_after(root, item.end())
                .take_while(is_filler)
                .find(is_code)
                .map(|it| TextEdit::delete(it.range())),
        ),
    }
    Some((edits, indent))
}
