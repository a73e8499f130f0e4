//! Seeded properties. `REGREEN_CASES` sets how many cases each runs, and `REGREEN_SEED` the seed.

use regreen_format_testkit::check_generated;
use regreen_testkit::properties;

properties! {
    formatting_keeps_the_meaning_and_settles: |c| check_generated(c);
}
