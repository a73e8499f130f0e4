//! How the results of a fold add up.

use text_size::TextSize;

/// A result of a [`Fold`](crate::Fold). Its default is the result of nothing.
///
/// Appending must be associative, as sums, maxima and concatenation are: the engine adds up a long
/// list in stretches that depend on past edits. It should be quick too, since an edit appends the results
/// of all siblings along its path. So collect items in [`Findings`](crate::Findings), and not in a `Vec`.
///
/// Integers add, `bool`s give whether any is true, and tuples combine each of their fields.
///
/// ```
/// use regreen::{Combine, TextSize};
///
/// /// Where the last of something starts.
/// #[derive(Clone, Default)]
/// struct Last(Option<TextSize>);
///
/// impl Combine for Last {
///     fn append(&mut self, next: &Self, offset: TextSize) {
///         self.0 = next.0.map(|start| offset + start).or(self.0);
///     }
/// }
/// ```
pub trait Combine: Clone + Default {
    /// Adds the result of text that starts `offset` bytes after the start of this one's. Positions in
    /// `next` count from there.
    fn append(&mut self, next: &Self, offset: TextSize);
}

macro_rules! sums {
    ($($integer:ty),*) => {$(
        impl Combine for $integer {
            #[inline]
            fn append(&mut self, next: &Self, _: TextSize) {
                *self += next;
            }
        }
    )*};
}

sums!(usize, u32, u64, isize, i32, i64);

impl Combine for bool {
    #[inline]
    fn append(&mut self, next: &Self, _: TextSize) {
        *self |= next;
    }
}

macro_rules! tuples {
    ($(($($type:ident.$index:tt),*))*) => {$(
        impl<$($type: Combine),*> Combine for ($($type,)*) {
            #[inline]
            fn append(&mut self, next: &Self, offset: TextSize) {
                $(self.$index.append(&next.$index, offset);)*
            }
        }
    )*};
}

tuples!((A.0, B.1)(A.0, B.1, C.2)(A.0, B.1, C.2, D.3));
