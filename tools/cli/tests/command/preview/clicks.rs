use serde_json::json;

use super::{Server, TOKEN};
use crate::{
    Folder,
    files::{Way, utf16},
};

#[test]
fn a_click_needs_the_token_and_changes_one_byte() {
    let text = "\u{FEFF}é\r\n\r\n*   [ ] a\r\n* [X] b  ";
    let folder = Folder::with(&[("a.md", text)]);
    let server = Server::start(&folder, "a.md");
    let revision = &server.messages().next().unwrap()["revision"];
    let foreign = format!("{TOKEN}\nOrigin: http://example.test");
    for headers in
        ["Accept: */*", "Authorization: Bearer", "Authorization: Bearer {token}0", &foreign]
    {
        assert_eq!(server.click(headers, revision, 2, true), 403, "{headers}");
    }
    for block in [0, 3, usize::MAX] {
        assert_eq!(server.click(TOKEN, revision, block, true), 400);
    }
    assert_eq!(server.click(TOKEN, &json!("x"), 2, true), 422);
    assert_eq!((server.click(TOKEN, revision, 5, true), folder.read("a.md").as_str()), (204, text));

    assert_eq!(server.click(TOKEN, revision, 2, true), 204);
    assert_eq!(server.click(TOKEN, revision, 5, false), 204);
    assert_eq!(folder.read("a.md"), "\u{FEFF}é\r\n\r\n*   [x] a\r\n* [ ] b  ");
}

#[test]
fn a_click_changes_one_byte_in_any_encoding() {
    let ways: [Way; 2] = [
        (|text| utf16(&format!("\u{FEFF}{text}"), u16::to_be_bytes), "a.md"),
        (|text| text.chars().map(|c| c as u8).collect(), "a.md --encoding latin1"),
    ];
    for (save, arguments) in ways {
        let folder = Folder::with(&[]);
        folder.write("a.md", &save("é\n\n- [ ] a\n"));
        let server = Server::start(&folder, arguments);
        assert!(server.content().contains("é"));
        let revision = &server.messages().next().unwrap()["revision"];
        assert_eq!(server.click(TOKEN, revision, 2, true), 204);
        assert_eq!(folder.bytes("a.md"), save("é\n\n- [x] a\n"));
    }
}

#[test]
fn a_click_is_refused_if_the_file_has_changed() {
    let folder = Folder::with(&[("a.md", "- [ ] a\n")]);
    let server = Server::start(&folder, "a.md");
    let mut messages = server.messages();
    let revision = &messages.next().unwrap()["revision"];
    folder.write("a.md", b"- [ ] new\n- [ ] a\n");
    // Mostly before the watcher has noticed, and then after.
    assert_eq!(server.click(TOKEN, revision, 1, true), 409);
    messages.next().unwrap();
    assert_eq!(server.click(TOKEN, revision, 1, true), 409);
    assert_eq!(folder.read("a.md"), "- [ ] new\n- [ ] a\n");
}

#[test]
fn clicks_and_commands_lose_none_of_each_others_writes() {
    const ROUNDS: usize = 12;
    let folder = Folder::with(&[("a.md", &"- [ ] a\n".repeat(ROUNDS))]);
    let server = Server::start(&folder, "a.md");
    for round in 0..ROUNDS {
        let marker = ["asterisk", "dash"][round % 2];
        let fmt = folder.command(&format!("fmt a.md --set list-marker={marker}")).spawn().unwrap();
        // A click on a page that is out of date is refused, and made again.
        let click = || {
            let revision = &server.messages().next().unwrap()["revision"];
            server.click(TOKEN, revision, 1 + 3 * round, true)
        };
        assert_eq!(std::iter::repeat_with(click).find(|&status| status != 409), Some(204));
        assert!(fmt.wait_with_output().unwrap().status.success());
    }
    assert_eq!(folder.read("a.md"), "- [x] a\n".repeat(ROUNDS));
}
