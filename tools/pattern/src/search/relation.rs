//! The conditions on what lies around a match and in it.
//!
//! A fold sees no ancestors, so these are decided when matches are read.

use regreen::{ElementRef, NodeRef, Patterns, TextRange};
use rustc_hash::FxHashMap;

use super::{Match, query::Query};

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Around,
    Within,
    Same,
}

pub enum Sought<G: Patterns> {
    Kind(G::Kind),
    Pattern(Query<G>),
}

pub struct Relation<G: Patterns> {
    pub direction: Direction,
    pub sought: Sought<G>,
    /// Whether it must be there, or must not.
    pub is_wanted: bool,
}

impl<G: Patterns> Relation<G> {
    /// Removes the matches in `root` that do not meet it.
    pub fn sift(&self, root: NodeRef<'_, G::Kind>, matches: &mut Vec<Match>) {
        // Many matches share an ancestor, which may be large.
        let mut known = FxHashMap::<_, Vec<TextRange>>::default();
        matches.retain(|found| {
            let (range, is_personal) = (found.range, self.shares_names(found));
            let mut walk = root.walk().within(range);
            while let Some(element) = walk.next() {
                let holds_match = element.range().contains_range(range);
                let is_related = match self.direction {
                    Direction::Within => self
                        .ranges_at(element, root, found)
                        .iter()
                        .any(|&it| it != range && range.contains_range(it)),
                    _ if !holds_match => {
                        walk.skip_subtree();
                        false
                    }
                    direction => {
                        let key = (element.kind(), element.range());
                        if is_personal {
                            known.remove(&key);
                        }
                        let ranges = known
                            .entry(key)
                            .or_insert_with(|| self.ranges_at(element, root, found));
                        let last =
                            ranges.partition_point(|it| it.start() <= range.start()).checked_sub(1);
                        last.is_some_and(|it| {
                            ranges[it].contains_range(range)
                                && (ranges[it] == range) == (direction == Direction::Same)
                        })
                    }
                };
                if is_related {
                    return self.is_wanted;
                }
            }
            !self.is_wanted
        });
    }

    pub fn has_name(&self, name: &str) -> bool {
        matches!(&self.sought, Sought::Pattern(query) if query.programs[0].names.iter().any(|it| it.0 == name))
    }

    fn shares_names(&self, found: &Match) -> bool {
        found.captures().any(|(name, _)| self.has_name(name))
    }

    fn ranges_at<'t>(
        &self,
        element: ElementRef<'t, G::Kind>,
        root: NodeRef<'t, G::Kind>,
        outer: &Match,
    ) -> Vec<TextRange> {
        let mut ranges = Vec::new();
        match &self.sought {
            Sought::Kind(kind) => ranges.extend((element.kind() == *kind).then(|| element.range())),
            Sought::Pattern(query) => {
                query.at(element, Some(root), Some(outer), |it| ranges.push(it.range))
            }
        }
        ranges.sort_by_key(|it| it.start());
        ranges
    }
}
