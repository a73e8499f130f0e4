//! Rewrites every tag, with the prose or without it.

use std::collections::HashMap;

use regreen::{AstNode, Document, TextEdit, TextRange, Written};
use regreen_markdown::{Kind, Markdown, ast::Root};

use super::{Plan, print};
use crate::{Error, Form, Item, Note, Section, Syntax, Tag, read};

const FRONT_MATTER: &str = "---\nmarkform:\n  spec: MF/0.1\n---";

/// A tag that ends outside its list item or quote is rewritten inside, which can take the next tag in too.
const MAX_PASSES: usize = 16;

impl Form {
    /// Writes a new form from its data.
    ///
    /// ```
    /// use regreen_forms::{Field, FieldKind, Form, Section, Syntax};
    ///
    /// let tea = Field::new(FieldKind::SingleSelect, "tea", "Tea").with_choice("green", "Green");
    /// let form = Form::build(Syntax::Tags, Section::new("order"), [tea.with("required", true)])?;
    ///
    /// assert!(form.text().contains("required=true %}\n- [ ] Green {% #green %}\n{% /field %}"));
    /// # Ok::<(), regreen_forms::Error>(())
    /// ```
    pub fn build(
        syntax: Syntax,
        header: Section,
        items: impl IntoIterator<Item = impl Into<Item>>,
    ) -> Result<Self, Error> {
        let Item(tags) = Item::enclosed(Tag::Form(header), items, Tag::FormEnd);
        let (syntax, tags) = (print::syntax_for(&tags[0], syntax), in_normal_order(&tags));
        let text = format!("{FRONT_MATTER}\n\n{}\n", print::tags(&tags, syntax));
        Self::read_as(Document::new(Markdown::gfm(), &text)?.snapshot(), &tags)
    }

    /// Rewrites every tag in canonical form, and keeps all else.
    pub fn canonicalize(&mut self) -> Result<Written<Markdown>, Error> {
        let mut form = self.clone();
        let mut written = form.rewrite_all()?;
        for _ in 1..MAX_PASSES {
            if written.edits().is_empty() || form.rewrite_all()?.edits().is_empty() {
                *self = form;
                return Ok(written);
            }
            let all = TextEdit::replace(TextRange::up_to(self.snapshot.text_len()), form.text());
            written = self.snapshot.write_edits([all], |_, _| Ok::<_, Error>(()))?;
        }
        Err(Error::new("the tags do not settle; indent the lines of each one alike"))
    }

    fn rewrite_all(&mut self) -> Result<Written<Markdown>, Error> {
        let changed = self.tags.iter().cloned().enumerate().collect();
        self.commit(Plan { changed, ..Plan::default() })
    }

    /// Writes the form again from its data and its front matter alone, as [`build`](Self::build)
    /// does. The prose is dropped.
    pub fn normalize(&mut self) -> Result<Written<Markdown>, Error> {
        self.refuse_misfits(&Plan::default())?;
        if let Some(range) = read::later_form(&self.prose_before(self.tags.len())) {
            let message = "normalizing would drop this second form; give it a file of its own";
            return Err(Error::at(&self.snapshot, (range, message.to_owned())));
        }
        let mut tags = in_normal_order(&self.tags);
        let lines = |text: &str| text.replace('\n', self.line_end);
        let front_matter = Root::of(&self.snapshot).front_matter();
        let front_matter =
            front_matter.map_or_else(|| lines(FRONT_MATTER), |it| it.syntax().text());
        let first = self.snapshot.root().token_at(0.into());
        let mark = first.filter(|it| it.kind() == Kind::ByteOrderMark);
        let all =
            TextRange::new(mark.map_or(0.into(), |it| it.range().end()), self.snapshot.text_len());
        let last = self.snapshot.root().token_at(self.snapshot.text_len());
        let end = if last.is_some_and(|it| it.text().ends_with(['\n', '\r'])) { "\n" } else { "" };
        let body = lines(&format!("\n\n{}{end}", print::tags(&tags, self.syntax)));
        // It is printed after the form's description, but always read as the first tag.
        tags[1..].sort_by_key(|it| !it.is_implicit());
        self.commit_whole(
            vec![TextEdit::replace(all, front_matter.trim_end().to_owned() + &body)],
            &tags,
        )
    }
}

/// Documentation follows what it is about, and notes come last, in the order of their numbers.
fn in_normal_order(tags: &[Tag]) -> Vec<Tag> {
    let places =
        tags.iter().enumerate().flat_map(|(at, tag)| tag.targets().map(move |it| (it, at)));
    let places: HashMap<_, _> = places.collect();
    let mut sorted: Vec<_> = tags.iter().enumerate().collect();
    sorted.sort_by_key(|&(index, tag)| {
        match tag.as_note().map(|it: &Note| (it.id(), it.target())) {
            None => (2 * index + 1, 0),
            Some((None, target)) => (2 * places.get(target).unwrap_or(&0) + 1, 1),
            Some((Some(id), _)) => {
                let number = &id[id.trim_end_matches(|c: char| c.is_ascii_digit()).len()..];
                (2 * tags.len() - 2, number.parse().unwrap_or(u64::MAX))
            }
        }
    });
    sorted.into_iter().map(|(_, tag)| tag.clone()).collect()
}
