//! Draws the mean time of an edit against the size of the document.

use std::{error::Error, iter, path::Path};

use plotters::prelude::*;
use regreen_json::Json;
use regreen_markdown::Markdown;

use super::{json, markdown_parser::PEERS, reparse::probe};
use crate::{
    documents, markdown,
    source::Source,
    subject::{self, mean},
    workload::{Keystroke, Workload},
};

const SIZES: [usize; 7] = [10_000, 30_000, 100_000, 300_000, 1_000_000, 3_000_000, 10_000_000];
const TURNS: usize = 12;

const SERIES: [(&str, RGBColor); 6] = [
    ("Markdown: Regreen", RGBColor(0, 128, 64)),
    ("Markdown: tree-sitter", RGBColor(213, 94, 0)),
    ("Markdown: Panache", RGBColor(204, 121, 167)),
    ("Markdown: pulldown-cmark", RGBColor(230, 159, 0)),
    ("JSON: Regreen", RGBColor(0, 114, 178)),
    ("JSON: tree-sitter", RGBColor(110, 110, 110)),
];

pub fn draw(path: &Path) -> Result<(), Box<dyn Error>> {
    let columns = SIZES.map(measure);
    let area = SVGBackend::new(path, (900, 460)).into_drawing_area();
    area.fill(&WHITE)?;
    let (plot, legend) = area.split_horizontally(670);
    let mut chart = ChartBuilder::on(&plot)
        .margin(24)
        .x_label_area_size(44)
        .y_label_area_size(70)
        .build_cartesian_2d((8e3..1.3e7).log_scale(), (1.0..2e7).log_scale())?;
    let scaled = |value: &f64, units: [&str; 3]| {
        let power = (value.log10() / 3.0 + 1e-9) as usize;
        format!("{:.0} {}", value / 1e3f64.powi(power as i32), units[power])
    };
    (chart.configure_mesh().light_line_style(WHITE).label_style(("sans-serif", 16)))
        .x_desc("Size of the document")
        .y_desc("Mean time of an edit")
        .x_label_formatter(&|bytes| scaled(bytes, ["B", "kB", "MB"]))
        .y_label_formatter(&|micros| scaled(micros, ["µs", "ms", "s"]))
        .draw()?;
    for (index, (name, colour)) in SERIES.into_iter().enumerate() {
        let (points, style) = (columns.iter().map(|it| it[index]), colour.stroke_width(2));
        println!("{name}: {:.0?}", Vec::from_iter(points.clone()));
        chart.draw_series(LineSeries::new(points, style))?;
        let y = 40 + 26 * index as i32;
        legend.draw(&PathElement::new([(0, y), (20, y)], style))?;
        legend.draw(&Text::new(name, (28, y - 6), ("sans-serif", 16)))?;
    }
    Ok(area.present()?)
}

/// A length and a time for each of `SERIES`.
fn measure(size: usize) -> Vec<(f64, f64)> {
    let source = Source::corpus().unwrap_or(Source::Generated);
    let prose = markdown::words("", move || {
        let post = markdown::post(source);
        let text = post.repeat(size / post.len() + 1);
        text[..text.floor_char_boundary(size)].to_owned()
    });
    let records = Workload::new("", move || documents::shows(size.div_ceil(7000)), "\": #", &["7"]);
    let of_turns = |turn: &mut dyn FnMut() -> f64| {
        mean(&iter::repeat_with(turn).take(TURNS).collect::<Vec<_>>())
    };
    let edits = || prose.keystrokes().map(Keystroke::edit);
    let in_prose = [of_turns(&mut subject::mean_edit(Markdown::gfm(), &prose))]
        .into_iter()
        .chain(PEERS.map(|peer| probe(peer.times(prose.text.clone(), edits()))));
    let in_records = [
        of_turns(&mut subject::mean_edit(Json::default(), &records)),
        of_turns(&mut json::mean_edit(&records)),
    ];
    (in_prose.map(|time| (prose.text.len() as f64, time)))
        .chain(in_records.map(|time| (records.text.len() as f64, time)))
        .collect()
}
