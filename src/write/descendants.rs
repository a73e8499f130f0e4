//! Changes the part of a draft that stands for an old element, however deep it lies.

use std::{collections::HashSet, iter};

use super::{Draft, Printer};
use crate::Element;

impl<G: Printer> Draft<G> {
    /// The part, at any depth, that started from the old `element`, to change or to assign to. It gives `None`
    /// if that is layout, or has been taken out of its parent.
    ///
    /// ```
    /// use regreen::{Document, Draft};
    /// use regreen_python::{Kind, Python};
    ///
    /// let doc = Document::new(Python::default(), "brew(tea, 80, hurry)\n")?;
    /// let [tea, hurry] = [5, 14].map(|offset| doc.root().token_at(offset.into()).unwrap());
    ///
    /// let mut module = Draft::from(doc.root());
    /// *module.find_mut(tea).unwrap() = Draft::token(Kind::Identifier, "coffee");
    /// module.take(hurry.parent().unwrap());
    /// assert_eq!(doc.write(doc.root(), &module)?.text(), "brew(coffee, 80)\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn find_mut(&mut self, element: impl Into<Element<G::Kind>>) -> Option<&mut Self> {
        self.path_to(&element.into())?.into_iter().try_fold(self, Self::part_mut)
    }

    /// Takes that part out, with the `,` or `;` after it, or else before it, where drafts have those.
    pub fn take(&mut self, element: impl Into<Element<G::Kind>>) -> Option<Self> {
        let mut path = self.path_to(&element.into())?;
        let index = path.pop()?;
        let parent = path.into_iter().try_fold(self, Self::part_mut)?;
        let part = parent.remove(index)?;
        let is_separator = |part: &Self| matches!(part.token_text(), Some("," | ";"));
        let mut beside = iter::once(index).chain(index.checked_sub(1));
        let separator = beside.find(|&at| parent.parts().get(at).is_some_and(is_separator));
        if let Some(at) = separator.filter(|_| !is_separator(&part)) {
            parent.remove(at);
        }
        Some(part)
    }

    /// The index at each level.
    fn path_to(&self, element: &Element<G::Kind>) -> Option<Vec<usize>> {
        let around: HashSet<_> = element.ancestors().map(Element::Node).collect();
        let leads_there = |part: &Self| {
            part.source().is_some_and(|source| {
                source == element
                    || source.range().contains_range(element.range()) && around.contains(source)
            })
        };
        let (mut path, mut draft) = (Vec::new(), self);
        while draft.source() != Some(element) {
            let index = draft.parts().iter().position(leads_there)?;
            path.push(index);
            draft = &draft.parts()[index];
        }
        Some(path)
    }
}
