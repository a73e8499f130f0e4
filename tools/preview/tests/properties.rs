//! Seeded properties. `REGREEN_CASES` sets how many cases each runs, and `REGREEN_SEED` the seed.

use regreen_preview_testkit::check_updates;
use regreen_testkit::properties;

properties! {
    previews_equal_a_fresh_render: |c| check_updates(c);
}
