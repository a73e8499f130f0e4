//! Runs checks under quickcheck. `REGREEN_CASES` sets how many cases each has, and `REGREEN_SEED` the
//! seed.

use std::{env, fmt};

use quickcheck::{Arbitrary, Gen, QuickCheck};

/// The decisions of one case. A failing check prints the text and the edit that they led to.
#[derive(Clone)]
pub struct Case(pub Vec<u8>);

impl Arbitrary for Case {
    fn arbitrary(g: &mut Gen) -> Self {
        // Wider integers would be biased towards their extremes.
        let bytes: Vec<u8> = (0..=255).collect();
        Self((0..g.size()).map(|_| *g.choose(&bytes).unwrap()).collect())
    }
}

impl fmt::Debug for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a case that starts {:?}", &self.0[..8])
    }
}

fn setting(name: &str, default: u64) -> u64 {
    env::var(name).map_or(default, |value| value.parse().expect("a whole number"))
}

/// Panics if `property` does in any case.
pub fn run(property: fn(Case)) {
    let cases = setting("REGREEN_CASES", 40);
    let rng = Gen::from_size_and_seed(6000, setting("REGREEN_SEED", 1));
    QuickCheck::new().rng(rng).tests(cases).max_tests(cases).quickcheck(property);
}

/// Makes a test of each `name: |choices| check;`.
#[macro_export]
macro_rules! properties {
    ($($name:ident: |$choices:ident| $check:expr;)*) => {$(
        #[test]
        fn $name() {
            $crate::property::run(|case| {
                let $choices = &mut $crate::Choices(&case.0);
                $check;
            });
        }
    )*};
}
