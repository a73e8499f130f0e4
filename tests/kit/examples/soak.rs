//! `soak COUNT SEED` makes that many random edits in each language, with the oracle after each.

use std::env;

use regreen_json::Json;
use regreen_lambda::Lambda;
use regreen_markdown::Markdown;
use regreen_testkit::{Choices, Sample, check_bare_edits, seeded_bytes};

const EDITS_PER_TEXT: usize = 50;

fn main() {
    let numbers: Vec<u64> = env::args().skip(1).filter_map(|it| it.parse().ok()).collect();
    let [count, seed] = numbers[..] else { panic!("usage: soak COUNT SEED") };
    soak("lambda", Lambda::default(), count, seed);
    soak("json", Json::default(), count, seed + 1);
    soak("jsonc", Json::with_comments(), count, seed + 2);
    soak("commonmark", Markdown::commonmark(), count, seed + 3);
    soak("gfm", Markdown::gfm(), count, seed + 4);
    soak("quarto", Markdown::quarto(), count, seed + 5);
}

fn soak(name: &str, grammar: impl Sample, count: u64, seed: u64) {
    let texts = count.div_ceil(EDITS_PER_TEXT as u64);
    for text in 0..texts {
        check_bare_edits(grammar, EDITS_PER_TEXT, &mut Choices(&seeded_bytes(seed << 32 | text)));
    }
    println!("{name}: {} edits", texts * EDITS_PER_TEXT as u64);
}
