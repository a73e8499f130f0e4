//! That the work on comments does not grow with the list that they are in.

use std::cell::Cell;

use regreen::{Document, Draft, Grammar, Parser, Printer, Token, comments::Placement};

thread_local! {
    static PLACED: Cell<usize> = const { Cell::new(0) };
}

regreen::kinds! {
    #[derive(logos::Logos)]
    enum Kind {
        #[regex(r"\s+")] Space,
        #[regex("#[0-9]*")] Comment,
        #[regex("[a-z]+")] Word,
        Root,
    }
    trivia = [Space, Comment];
    place_comment = count;
}

/// The engine asks this once for each comment whose owner it works out.
fn count(_: &Token<Kind>) -> Option<Placement> {
    PLACED.set(PLACED.get() + 1);
    None
}

struct Words;

impl Grammar for Words {
    type Kind = Kind;
    type Context = ();
    const ROOT: Kind = Kind::Root;

    fn parse(p: &mut Parser<Self>) {
        p.list(|p| p.eat(Kind::Word));
    }
}

impl Printer for Words {}

#[test]
fn queries_and_writes_read_only_the_comments_near_them() {
    let work = |count: usize| {
        let text: String = (0..count).map(|n| format!("a #{n}\n")).collect();
        let doc = Document::new(Words, &text).unwrap();
        let mut list = Draft::<Words>::from(doc.root());
        let word = list.parts()[count / 2].source().unwrap().clone();
        PLACED.set(0);

        let comments = word.comments();
        assert_eq!(comments[0].token.text(), format!("#{}", count / 2));
        assert_eq!(comments[0].token.as_comment().unwrap().owner, word);
        assert_eq!(doc.root().comments(), []);
        let moved = list.remove(count / 2).unwrap();
        list.insert(0, moved);
        list.remove(count / 4);
        assert_eq!(doc.write(doc.root(), &list).unwrap().edits().len(), 3);
        PLACED.get()
    };
    assert_eq!(work(20_000), work(200));
}
