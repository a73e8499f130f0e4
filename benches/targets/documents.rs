//! Generated documents, with the shapes and sizes of the usual benchmark files.

use fastrand::Rng;

/// Like `citm_catalog.json`: 1.7 MB of indented records in nested arrays.
pub fn catalog() -> String {
    shows(243)
}

/// A catalogue of about 7 kB for each of `count`.
pub fn shows(count: usize) -> String {
    let mut rng = Rng::with_seed(1);
    let mut id = move || rng.u32(100_000_000..400_000_000);
    let list = |items: Vec<String>| block('[', &items, ']');
    let record = |members: &[(&str, String)]| {
        block(
            '{',
            &members.iter().map(|(key, value)| format!("\"{key}\": {value}")).collect::<Vec<_>>(),
            '}',
        )
    };
    let null = || "null".to_owned();
    let mut shows = Vec::new();
    for _ in 0..count {
        let (mut prices, mut sections) = (Vec::new(), Vec::new());
        for _ in 0..4 {
            prices.push(record(&[
                ("amount", (id() % 90_000).to_string()),
                ("audienceCategory", id().to_string()),
            ]));
            let rows = (0..9)
                .map(|_| record(&[("rowKey", id().to_string()), ("seatKeys", "[]".to_owned())]));
            sections.push(record(&[
                ("rows", list(rows.collect())),
                ("sectionCategory", id().to_string()),
            ]));
        }
        shows.push(record(&[
            ("id", id().to_string()),
            ("logo", null()),
            ("name", null()),
            ("prices", list(prices)),
            ("sections", list(sections)),
            ("seatPlan", null()),
            ("start", id().to_string()),
            ("venue", "\"GRANDE_SALLE\"".to_owned()),
        ]));
    }
    record(&[("season", "\"été\"".to_owned()), ("shows", list(shows))])
}

fn block(open: char, items: &[String], close: char) -> String {
    format!("{open}\n    {}\n{close}", items.join(",\n").replace('\n', "\n    "))
}

/// Like `canada.json`: 2.2 MB of coordinate pairs on one line, in rings of very different lengths.
pub fn coordinates() -> String {
    let mut rng = Rng::with_seed(2);
    let ring = |index: usize| {
        let points = (0..8 + 7_700 / (index + 1))
            .map(|_| format!("[{:.15},{:.15}]", -50.0 - 90.0 * rng.f64(), 40.0 + 40.0 * rng.f64()));
        format!("[{}]", points.collect::<Vec<_>>().join(","))
    };
    let rings: Vec<_> = (0..480).map(ring).collect();
    format!(
        r#"{{"features":[{{"geometry":{{"type":"Polygon","coordinates":[{}]}}}}]}}"#,
        rings.join(",")
    )
}

pub fn flat_array() -> String {
    format!("[{}]", (0..500_000).map(|n| n.to_string()).collect::<Vec<_>>().join(", "))
}

/// Forty tokens a definition.
pub fn lambda_program(definitions: usize) -> String {
    let definition = |n: usize| {
        format!(
            "-- step {n}\nlet f{n} = \\x. \\y. if x then (f{} x {n}) + y else y - {}\n",
            n / 2,
            n % 97
        )
    };
    (0..definitions).map(definition).collect()
}
