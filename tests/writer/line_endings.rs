//! The line ending that new lines get.

use regreen::{Document, LineIndex};
use regreen_json::Json;

#[test]
fn a_text_and_its_index_give_the_ending_of_each_line() {
    let lines = [
        ("é\r\n", "\r\n"),
        ("\n", "\n"),
        ("b\r", "\r"),
        ("\r\n", "\r\n"),
        ("c\r", "\r"),
        ("d", "\r"),
    ];
    let text: String = lines.map(|(line, _)| line).concat();
    let doc = Document::new(Json::default(), &text).unwrap();
    let of_each_byte = lines.iter().flat_map(|&(line, ending)| line.bytes().map(move |_| ending));
    // Past the end it is that of the last line that has one.
    for (offset, ending) in (0..).zip(of_each_byte.chain(["\r"; 2])) {
        assert_eq!(LineIndex::ending_in(&text, offset as usize), Some(ending), "at {offset}");
        assert_eq!(doc.lines().ending(regreen::TextSize::new(offset)), Some(ending), "at {offset}");
    }
}

#[test]
fn one_line_has_no_ending() {
    for text in ["", "a"] {
        assert_eq!(LineIndex::ending_in(text, 0), None);
        assert_eq!(Document::new(Json::default(), text).unwrap().lines().ending(0.into()), None);
    }
}
