//! The line index, against a plain count.

use regreen::{ColumnUnit, LineColumn, Snapshot, TextEdit};
use regreen_json::Json;

use crate::{json, range};

const UNITS: [ColumnUnit; 3] = [ColumnUnit::Utf8, ColumnUnit::Utf16, ColumnUnit::CodePoint];

fn check_all_positions(snapshot: &Snapshot<Json>) {
    let (text, lines) = (snapshot.text(), snapshot.lines());
    let (mut line, mut columns) = (0, [0; 3]);
    for (offset, c) in text.char_indices().chain([(text.len(), ' ')]) {
        if c == '\n' && text[..offset].ends_with('\r') {
            continue;
        }
        for (unit, column) in
            UNITS.into_iter().zip(columns).filter(|_| offset % 7 == 0 || c.is_whitespace())
        {
            let (offset, position) = ((offset as u32).into(), LineColumn { line, column });
            assert_eq!(lines.position(offset, unit), Some(position));
            assert_eq!(lines.offset(position, unit), Some(offset));
        }
        columns =
            [columns[0] + c.len_utf8() as u32, columns[1] + c.len_utf16() as u32, columns[2] + 1];
        if matches!(c, '\n' | '\r') {
            (line, columns) = (line + 1, [0; 3]);
        }
    }
    assert_eq!(lines.count(), line + 1);
}

#[test]
fn positions_are_right_across_chunks_and_edits() {
    let mut doc = json(&"\"é😀\",\r\n1\r2\n\n".repeat(120));
    check_all_positions(&doc);
    doc.edit_all([
        TextEdit::insert(0.into(), "\"😀€\"".repeat(300)),
        TextEdit::delete(range(9, 33)),
    ])
    .unwrap();
    check_all_positions(&doc);
    check_all_positions(&json(""));
}

#[test]
fn offsets_convert_to_and_from_every_unit() {
    let text = "\"aé€😀\",\r\n".repeat(200);
    let doc = json(&text);
    let counts =
        |prefix: &str| [prefix.len(), prefix.encode_utf16().count(), prefix.chars().count()];
    for (index, unit) in UNITS.into_iter().enumerate() {
        let mut offsets = vec![None; counts(&text)[index] + 2];
        for offset in 0..text.len() + 2 {
            let count = text.get(..offset).map(|prefix| counts(prefix)[index]);
            let offset = (offset as u32).into();
            assert_eq!(doc.lines().units_before(offset, unit), count.map(|it| it as u32));
            count.inspect(|&count| offsets[count] = Some(offset));
        }
        for (count, offset) in offsets.into_iter().enumerate() {
            assert_eq!(doc.lines().offset_after(count as u32, unit), offset);
        }
    }
}

#[test]
fn a_crlf_that_two_chunks_share_is_one_line_break() {
    regreen::kinds! {
        #[derive(logos::Logos)]
        enum Kind { #[regex(r"[\r\nx]")] Byte }
        trivia = [Byte];
    }
    struct Bytes;
    impl regreen::Grammar for Bytes {
        type Kind = Kind;
        type Context = ();
        const ROOT: Kind = Kind::Byte;
        fn parse(_: &mut regreen::Parser<Self>) {}
    }
    let doc = regreen::Document::new(Bytes, &"\r\n".repeat(1000)).unwrap();
    assert_eq!(doc.lines().count(), 1001);
    for line in 0..=1000 {
        assert_eq!(doc.lines().line(line as u32), Some(range(2 * line, 2 * line)));
    }
}

#[test]
fn odd_positions() {
    let doc = json("😀\r\nb");
    let (lines, at) = (doc.lines(), |line, column| LineColumn { line, column });
    assert_eq!(lines.position(5.into(), ColumnUnit::Utf16), Some(at(0, 2)));
    assert_eq!([1, 8].map(|offset| lines.position(offset.into(), ColumnUnit::Utf8)), [None, None]);
    assert_eq!([at(0, 1), at(2, 0)].map(|it| lines.offset(it, ColumnUnit::Utf16)), [None, None]);
    assert_eq!(
        [at(0, 3), at(1, u32::MAX)].map(|it| lines.offset(it, ColumnUnit::Utf16)),
        [Some(4.into()), Some(7.into())]
    );
    assert_eq!(
        [0, 1, 2, u32::MAX].map(|line| lines.line(line)),
        [Some(range(0, 4)), Some(range(6, 7)), None, None]
    );
}
