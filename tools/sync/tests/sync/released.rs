//! What a release saved still opens.

use regreen::TextEdit;
use regreen_markdown::Markdown;
use regreen_sync::Replica;

use crate::{check, sync};

/// Commit 69b5c14 saved this, after it merged the concurrent edits of two replicas.
const FORMAT_1: &[u8] = include_bytes!("format-1.automerge");

#[test]
fn a_save_of_format_1_opens_with_its_history_and_goes_on() {
    let [mut a, mut b] = [(); 2].map(|()| Replica::load(Markdown::gfm(), FORMAT_1).unwrap());
    assert_eq!(a.text(), "# Tea 🍵 茶\n\n- [x] green\r\n- [ ] café\n");
    assert_eq!((a.automerge().get_changes(&[]).len(), a.automerge().get_heads().len()), (4, 2));
    check(&a);

    a.edit(TextEdit::insert(2.into(), "Iced ")).unwrap();
    sync(&mut a, &mut b);
    assert!(Replica::load(Markdown::gfm(), &b.save()).unwrap().text().starts_with("# Iced Tea 🍵"));
}
