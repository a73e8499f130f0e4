//! Lines and indentation, as the guide shows them.

use regreen::{Document, Grammar, Parser, TokenSet, oracle, token_set};
use regreen_testkit::{edit_at_mark, reparsed, sexp};

use self::Kind::*;

regreen::kinds! {
    #[derive(logos::Logos)]
    enum Kind {
        #[regex(" +")] Whitespace,
        #[regex(r"\n[\n ]*")] Newline,
        #[regex("[a-z]+")] Word,
        #[token("(")] LeftParen,
        #[token(")")] RightParen,
        Root, Topic, Group,
    }
    trivia = [Whitespace, Newline];
}

struct Outline;

impl Grammar for Outline {
    type Kind = Kind;
    type Context = usize;
    const ROOT: Kind = Root;
    const LINE_BREAK: Option<Kind> = Some(Newline);

    fn parse(p: &mut Parser<Self>) {
        topics(p);
    }
}

/// `topics = topic*`, each indented more than the enclosing one.
fn topics(p: &mut Parser<Outline>) {
    p.list(|p| {
        let width = p.indentation().map_or(0, |text| text.len());
        let is_inside = !p.at(Eof) && p.innermost().is_none_or(|&outer| width > outer);
        if is_inside {
            p.within(width, |p| p.node(Topic, topic));
        }
        is_inside
    });
}

/// `topic = phrase NEWLINE topics`
fn topic(p: &mut Parser<Outline>) {
    p.in_line(phrase);
    topics(p);
}

/// `phrase = (WORD | '(' phrase ')')*`, where brackets join lines.
fn phrase(p: &mut Parser<Outline>) {
    const ENDS: TokenSet<Kind> = token_set![Newline, RightParen, Eof];
    while !p.at_set(ENDS) {
        match p.current() {
            LeftParen => p.node(Group, |p| p.with_margin(0, group)),
            _ => p.bump(),
        }
    }
}

fn group(p: &mut Parser<Outline>) {
    p.bump();
    phrase(p);
    p.expect(RightParen);
}

#[test]
fn lines_nest_by_their_indentation_and_brackets_join_them() {
    let doc = Document::new(Outline, "a\n  b (c\nd)\n    e\n  f\ng\n").unwrap();
    assert_eq!(sexp(&doc), "Topic(a Topic(b Group(( c d )) Topic(e)) Topic(f)) Topic(g)");
    assert_eq!(doc.root().children().next().unwrap().range(), crate::range(0, 21));
    oracle::check_edits(&doc, &["a", " ", "\n", "(", ")"]).unwrap();
}

#[test]
fn a_node_depends_on_no_context_outside_the_value_that_it_read() {
    let (doc, change) = edit_at_mark(Outline, "a\n |b\n    c\n      d\n    e\n", " ");
    assert_eq!(reparsed(&doc, &change), "a⏎  b⏎    …⏎    …⏎");
}

#[test]
fn a_node_is_reused_under_a_margin_that_shows_it_the_same_line_breaks() {
    struct Margins;
    impl Grammar for Margins {
        type Kind = Kind;
        type Context = ();
        const ROOT: Kind = Root;
        const LINE_BREAK: Option<Kind> = Some(Newline);

        fn parse(p: &mut Parser<Self>) {
            let margin = p.text().len();
            p.bump();
            p.with_margin(margin, |p| p.node(Group, |p| while p.eat(Word) {}));
        }
    }
    for (margin, is_reused) in [("a", false), ("aa", true), ("aaaa", true), ("aaaaa", false)] {
        let (doc, change) = edit_at_mark(Margins, "|aaa| b\n    c\n )", margin);
        assert_eq!(!reparsed(&doc, &change).contains('b'), is_reused, "{margin}");
    }
}

#[test]
fn a_node_depends_on_the_trivia_before_it_only_if_it_asked() {
    use regreen_json::Kind::*;
    crate::grammar!(Asks, |p| p.list(|p| {
        p.node(Array, |p| {
            let is_marked = p.at(Number) && p.is_first_on_line();
            p.bump_as(if is_marked { True } else { False });
        });
        !p.at(Eof)
    }));
    for (marked, expected) in
        [(":|,| 1 :", "…⏎ 1 …"), (":|,| : :", "…⏎ … …"), (":|,| :\n 1", "…⏎ …⏎ …")]
    {
        let (doc, change) = edit_at_mark(Asks, marked, "\n");
        assert_eq!(reparsed(&doc, &change), expected);
    }
}

/// Each node marks its token by what it learns. Line breaks and indentation are separate tokens.
#[test]
fn a_node_depends_on_each_token_that_told_it_of_a_line() {
    use regreen_testkit::questions::Kind;
    struct Marks<const HAS_LINES: bool>;
    impl<const HAS_LINES: bool> Grammar for Marks<HAS_LINES> {
        type Kind = Kind;
        type Context = ();
        const ROOT: Kind = Kind::Root;
        const LINE_BREAK: Option<Kind> = if HAS_LINES { Some(Kind::Newline) } else { None };

        fn parse(p: &mut Parser<Self>) {
            while !p.at(Kind::Eof) {
                p.node(Kind::Item, |p| {
                    let is_marked = match p.current() {
                        Kind::At => p.indentation().is_some_and(|it| it.len() < 2),
                        Kind::Caret => (p.bump(), p.indentation().is_some_and(|it| it.len() < 2)).1,
                        Kind::Bar => return p.in_line(|p| while p.eat(Kind::Bar) {}),
                        _ => false,
                    };
                    p.bump_as(if is_marked { Kind::Yes } else { Kind::No });
                });
            }
        }
    }
    for text in ["a\n@ b@\n #c# @", "a\n b@", "a\n#c# @ a@", "a ^\n b", "a ^\n#c# b", "| |a | b"] {
        let typed = ["a", " ", "\n", "#c#", "#long comment#", "|", "\n\n\n\n\n\n"];
        oracle::check_edits(&Document::new(Marks::<true>, text).unwrap(), &typed).unwrap();
        oracle::check_edits(&Document::new(Marks::<false>, text).unwrap(), &typed).unwrap();
    }
}

#[test]
fn adjacency_tells_one_operator_from_two() {
    use regreen_json::Kind::*;
    crate::grammar!(Pairs, |p| p.list(|p| {
        p.node(Array, |p| {
            let is_pair = p.touches_next(0);
            (0..=u8::from(is_pair)).for_each(|_| p.bump());
        });
        !p.at(Eof)
    }));
    let doc = Document::new(Pairs, ":: : :").unwrap();
    assert_eq!(sexp(&doc), "Array(: :) Array(:) Array(:)");
    oracle::check_edits(&doc, &[":", " ", "/**/"]).unwrap();
}
