//! What a stretch of pieces adds up to.

use std::ops::Add;

use regreen::TextSize;

/// Summed over the pieces before one, these are its positions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Sums {
    pub(crate) blocks: usize,
    pub(crate) text: usize,
    pub(crate) html: usize,
    pub(crate) source: TextSize,
    /// Containers opened, less those closed.
    pub(crate) depth: i32,
    /// The lowest depth at which a piece starts, …
    pub(crate) floor: i32,
    /// … and how many pieces start there.
    pub(crate) on_floor: u32,
}

impl Sums {
    pub(crate) const ZERO: Self = Self {
        blocks: 0,
        text: 0,
        html: 0,
        source: TextSize::new(0),
        depth: 0,
        floor: i32::MAX / 2,
        on_floor: 0,
    };
}

impl Add for Sums {
    type Output = Self;

    #[inline]
    fn add(self, next: Self) -> Self {
        let next_floor = self.depth + next.floor;
        let floor = self.floor.min(next_floor);
        Self {
            blocks: self.blocks + next.blocks,
            text: self.text + next.text,
            html: self.html + next.html,
            source: self.source + next.source,
            depth: self.depth + next.depth,
            floor,
            on_floor: u32::from(self.floor == floor) * self.on_floor
                + u32::from(next_floor == floor) * next.on_floor,
        }
    }
}
