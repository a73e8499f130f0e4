//! The families of Markdown, in their order.

mod attributes;
mod blank_lines;
mod bullets;
mod code_fences;
mod delimiters;
mod destinations;
mod fill;
mod final_newline;
mod front_matter;
mod headings;
mod math;
mod numbers;
mod reindent;
mod sentences;
mod tables;
mod thematic_breaks;
mod trailing_spaces;
mod wrap;

use std::rc::Rc;

use regreen::{
    Snapshot,
    rewrite::{Pipeline, Rewritten, Unsettled},
};
use regreen_markdown::Markdown;

use crate::{
    Options,
    meaning::first_difference,
    planner::{Planner, Shared},
};

/// Applies the styles that `options` ask for, wherever that is safe.
///
/// The result has the new text and its edits, how many edits each family made, and the place and the
/// reason for all that was left alone.
pub fn format(
    snapshot: &Snapshot<Markdown>,
    options: &Options,
) -> Result<Rewritten<Markdown>, Unsettled> {
    let Options { italic, strong, bullet, numbering, .. } = *options;
    let delimiters = italic.or(strong).map(|_| [italic, strong]);
    let markers = (bullet.is_some() || numbering.is_some()).then_some((bullet, numbering));
    Families(Pipeline::new(first_difference), Rc::default())
        .with("inline-delimiters", delimiters, delimiters::plan)
        .with("list-markers", markers, |planner, (bullet, numbering)| {
            bullet.into_iter().for_each(|bullet| bullets::plan(planner, bullet));
            numbering.into_iter().for_each(|numbering| numbers::plan(planner, numbering));
        })
        .with("thematic-breaks", options.thematic_break, thematic_breaks::plan)
        .with("link-destinations", options.destination, destinations::plan)
        .with("heading-attributes", options.heading_attributes, attributes::plan)
        .with("tables", options.table, tables::plan)
        .with("math", options.math, math::plan)
        .with("front-matter", options.front_matter, front_matter::plan)
        .with("headings", options.heading, headings::plan)
        .with("code-fences", options.code_fence, code_fences::plan)
        .with("blank-lines", options.blank_lines, blank_lines::plan)
        .with("trailing-spaces", options.trailing_spaces, trailing_spaces::plan)
        .with("final-newline", options.final_newline, final_newline::plan)
        .with("wrap", options.wrap, wrap::plan)
        .0
        .run(snapshot)
}

struct Families(Pipeline<'static, Markdown>, Rc<Shared>);

impl Families {
    /// Adds the family if it has a style.
    fn with<S: Copy + 'static>(
        self,
        name: &'static str,
        style: Option<S>,
        family: fn(&mut Planner, S),
    ) -> Self {
        let Some(style) = style else { return self };
        let shared = self.1.clone();
        Self(
            self.0.family(name, move |plan| family(&mut Planner::new(plan, &shared), style)),
            self.1,
        )
    }
}
