//! Seeded properties. `REGREEN_CASES` sets how many cases each runs, and `REGREEN_SEED` the seed.

use regreen_forms_testkit::{check_damaged, check_generated};
use regreen_testkit::properties;

properties! {
    forms_read_back_and_keep_their_prose: |c| check_generated(c);
    forms_survive_damage: |c| check_damaged(c);
}
