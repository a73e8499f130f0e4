//! Seeded properties. `REGREEN_CASES` sets how many cases each runs, and `REGREEN_SEED` the seed.

use regreen_pandoc_testkit::{check_node_write, check_write_over_any_text, check_writes};
use regreen_testkit::{markdown::DIALECTS, properties};

properties! {
    markdown_writes_keep_the_laws: |c| check_writes(c.pick(&DIALECTS), c);
    markdown_writes_survive_any_text: |c| check_write_over_any_text(c.pick(&DIALECTS), c);
    markdown_writes_of_a_node_stay_in_it: |c| check_node_write(c.pick(&DIALECTS), c);
}
