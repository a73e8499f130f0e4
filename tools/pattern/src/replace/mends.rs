//! The search for the fewest mends with which a replacement reads right.
//!
//! Rendering offers each place where a mend could go, always in the same order, and is told whether to make it.

/// Every set of up to five mends fits, and all single ones and most pairs of ten.
const MOST_TRIES: usize = 48;

/// In the order in which they are tried.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mend {
    /// Parentheses round a capture of several tokens.
    Operand,
    /// Parentheses round the result.
    Result,
    /// A separator or a line break.
    Layout,
    /// Parentheses round a number or a node that is copied whole, or a second pair round a tuple.
    Rare,
}

pub struct Mends<'a> {
    chosen: &'a [usize],
    offered: Vec<Mend>,
}

impl Mends<'_> {
    /// Says whether to make this one.
    pub fn offer(&mut self, mend: Mend) -> bool {
        self.offered.push(mend);
        self.chosen.contains(&(self.offered.len() - 1))
    }
}

/// Gives the first success of `attempt`, with no mend that it can do without.
pub fn search<T>(mut attempt: impl FnMut(&mut Mends<'_>) -> Option<T>) -> Option<T> {
    let mut none = Mends { chosen: &[], offered: Vec::new() };
    if let Some(done) = attempt(&mut none) {
        return Some(done);
    }
    let mut with = |chosen: &[usize]| attempt(&mut Mends { chosen, offered: Vec::new() });
    let offered = none.offered;
    let mut sites = Vec::from_iter(0..offered.len());
    sites.sort_by_key(|&it| offered[it]);

    // Each set is a list of indices into `sites`, and grows only by later ones.
    let (mut sets, mut next) = (vec![Vec::<usize>::new()], 0);
    while let Some(set) = sets.get(next).cloned().filter(|_| sets.len() <= MOST_TRIES) {
        for added in set.last().map_or(0, |it| it + 1)..sites.len() {
            let larger = [&set[..], &[added]].concat();
            if let Some(done) = with(&Vec::from_iter(larger.iter().map(|&it| sites[it]))) {
                return Some(done);
            }
            sets.push(larger);
        }
        next += 1;
    }
    if next == sets.len() {
        return None;
    }

    // Too many to try in turn: take all the parentheses, and then leave out each that can go.
    [Mend::Operand, Mend::Result].into_iter().find_map(|last| {
        let mut chosen = Vec::from_iter(sites.iter().copied().filter(|&it| offered[it] <= last));
        let mut done = with(&chosen)?;
        for index in (0..chosen.len()).rev() {
            let site = chosen.remove(index);
            match with(&chosen) {
                Some(smaller) => done = smaller,
                None => chosen.insert(index, site),
            }
        }
        Some(done)
    })
}
