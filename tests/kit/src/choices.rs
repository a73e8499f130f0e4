//! Turns bytes from quickcheck or a fuzzer into decisions.

/// A source of decisions. When its bytes run out, every decision is the first option.
pub struct Choices<'a>(pub &'a [u8]);

/// Enough bytes for the decisions of one case, the same for each seed.
pub fn seeded_bytes(seed: u64) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(seed);
    (0..6000).map(|_| random.u8(..)).collect()
}

impl Choices<'_> {
    /// A number from 0 up to but not including `bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        let mut byte = || usize::from(self.0.split_off_first().copied().unwrap_or(0));
        let value = if bound > 64 { byte() << 8 | byte() } else { byte() };
        value % bound.max(1)
    }

    /// True about one time in `times`.
    pub fn one_in(&mut self, times: usize) -> bool {
        self.below(times) == times - 1
    }

    /// One of `options`.
    pub fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }

    /// The length of a list: mostly short, and sometimes up to `longest`.
    pub fn length(&mut self, longest: usize) -> usize {
        let bound = if self.one_in(6) { longest } else { longest.min(4) };
        self.below(bound + 1)
    }

    /// A character boundary of `text`.
    pub fn offset(&mut self, text: &str) -> usize {
        text.floor_char_boundary(self.below(text.len() + 1))
    }

    /// Up to `longest` bytes, read as text.
    pub fn raw_text(&mut self, longest: usize) -> String {
        let len = self.below(longest + 1).min(self.0.len());
        String::from_utf8_lossy(self.0.split_off(..len).unwrap_or_default()).into_owned()
    }
}
