//! Ordinary changes of Python and Rust, and the text that they give.

use regreen::{Document, Draft, Printer};
use regreen_python::{Kind as Py, Python};
use regreen_rust::{Kind as Rs, Rust};

use crate::{find, fresh, parsed};

/// Changes the first node of `kind`, with LF and with CRLF.
#[track_caller]
fn check<G: Printer + Default>(
    old: &str,
    kind: G::Kind,
    change: impl Fn(&mut Draft<G>),
    new: &str,
) {
    for ending in ["\n", "\r\n"] {
        let doc = Document::new(G::default(), &old.replace('\n', ending)).unwrap();
        let node = doc.root().walk().map(|it| it.1).find(|it| it.kind() == kind).unwrap();
        let mut draft = Draft::from(node.clone());
        change(&mut draft);
        assert_eq!(doc.write(node, &draft).unwrap().text(), new.replace('\n', ending));
    }
}

fn swap<G: Printer>(a: usize, b: usize) -> impl Fn(&mut Draft<G>) {
    move |list| {
        let (first, second) = (list.parts()[a].clone(), list.parts()[b].clone());
        *list.part_mut(a).unwrap() = second;
        *list.part_mut(b).unwrap() = first;
    }
}

fn remove<G: Printer>(index: usize, count: usize) -> impl Fn(&mut Draft<G>) {
    move |list| (0..count).for_each(|_| drop(list.remove(index)))
}

fn insert<G: Printer>(index: usize, parts: &[Draft<G>]) -> impl Fn(&mut Draft<G>) {
    move |list| parts.iter().rev().for_each(|part| list.insert(index, part.clone()))
}

fn py(kind: Py, text: &str) -> Draft<Python> {
    fresh(kind, text)
}

fn rs(kind: Rs, text: &str) -> Draft<Rust> {
    fresh(kind, text)
}

#[test]
fn an_import_comes_with_one_edit() {
    let text =
        "# Licence.\n\nimport a  # one\n\n# Section.\n\ndef f():\n    # inside\n    pass\n# end\n";
    let doc = Document::new(Python::default(), text).unwrap();
    let mut module = Draft::from(doc.root());
    module.insert(1, py(Py::Import, "import os"));
    let written = doc.write(doc.root(), &module).unwrap();
    assert_eq!(written.text(), text.replace("# one\n", "# one\nimport os\n"));
    assert!(matches!(written.edits(), [edit] if edit.range().is_empty()));
}

#[test]
fn a_statement_comes_at_either_end() {
    let new = [py(Py::Import, "import os")];
    check(
        "#!/bin/py\n# Licence.\n\nimport a\n",
        Py::Module,
        insert(0, &new),
        "#!/bin/py\n# Licence.\n\nimport os\nimport a\n",
    );
    check(
        "if a:\n\t# b\n\tb  # c\nd\n",
        Py::Block,
        insert(0, &new),
        "if a:\n\timport os\n\t# b\n\tb  # c\nd\n",
    );
    check(
        "if a:\n  b  # c\n# d\nd\n",
        Py::Block,
        insert(1, &new),
        "if a:\n  b  # c\n  import os\n# d\nd\n",
    );
    check("if a: b\n", Py::Block, insert(1, &new), "if a:\n    b\n    import os\n");
    check("# only\n", Py::Module, insert(0, &new), "# only\nimport os\n");
    check("\u{feff}a\n", Py::Module, insert(0, &new), "\u{feff}import os\na\n");
    check("\n", Py::Module, insert(0, &new), "\nimport os\n");
}

#[test]
fn a_new_function_is_set_apart_and_indented_as_the_others_are() {
    let old = "import a\n\n\ndef f():\n\tpass\n";
    let source = "def g(a,b=1):\n  if a:\n    return [a,-b]";
    let printed = "def g(a, b=1):\n\tif a:\n\t\treturn [a, -b]";
    check(
        old,
        Py::Module,
        insert(2, &[py(Py::FunctionDef, source)]),
        &format!("{old}\n\n{printed}\n"),
    );
    let copied = "def g(a,b=1):\n\tif a:\n\t\treturn [a,-b]";
    check(
        old,
        Py::Module,
        insert(1, &[parsed::<Python>(Py::FunctionDef, source)]),
        &format!("import a\n\n\n{copied}\n\n\ndef f():\n\tpass\n"),
    );
}

#[test]
fn a_removed_statement_takes_only_the_comments_on_its_lines() {
    check::<Python>("a\n# why\nb  # noqa\n\nc\n", Py::Module, remove(1, 1), "a\n# why\n\nc\n");
    check::<Python>(
        "if x:\n    a  # 1\n    b  # 2\nc\n",
        Py::Block,
        remove(1, 1),
        "if x:\n    a  # 1\nc\n",
    );
    check::<Python>("def f():\n    a  # 1\n\n\nb\n", Py::Module, remove(0, 1), "b\n");
    check::<Python>("a; b  # 1\n", Py::Module, remove(0, 2), "b  # 1\n");
    check::<Rust>(
        "// Tests.\n/// One.\nmod a;\nmod b;\n",
        Rs::SourceFile,
        remove(0, 1),
        "// Tests.\nmod b;\n",
    );
    check::<Rust>("fn f() {\n    a();\n}\n", Rs::StmtList, remove(1, 1), "fn f() {}\n");
}

#[test]
fn swapped_statements_take_their_comments() {
    check::<Python>(
        "import a  # noqa\n\n# b\nimport b\n",
        Py::Module,
        swap(0, 1),
        "# b\nimport b\n\nimport a  # noqa\n",
    );
    check::<Python>(
        "if x:\n  # 0\n  a  # 1\n  a  # 2\n",
        Py::Block,
        swap(0, 1),
        "if x:\n  a  # 2\n  # 0\n  a  # 1\n",
    );
    check::<Python>(
        "x\n# Heading.\n\ndef f():\n  a  # 1\n\ndef g():\n  b\n  # 2\n",
        Py::Module,
        swap(1, 2),
        "x\n# Heading.\n\ndef g():\n  b\n  # 2\n\ndef f():\n  a  # 1\n",
    );
    check::<Rust>(
        "//! File.\n/// A.\nmod a;\nmod b; // b\n",
        Rs::SourceFile,
        swap(0, 1),
        "//! File.\nmod b; // b\n/// A.\nmod a;\n",
    );
}

#[test]
fn arguments_come_go_and_move_with_their_comments() {
    let (comma, c) = (Draft::token(Py::Comma, ","), py(Py::Name, "c"));
    let old = "f(\n    a,  # 1\n    b  # 2\n)\n";
    check::<Python>(old, Py::Arguments, swap(1, 3), "f(\n    b,  # 2\n    a  # 1\n)\n");
    check::<Python>(old, Py::Arguments, remove(1, 2), "f(\n    b  # 2\n)\n");
    check::<Python>(old, Py::Arguments, remove(2, 2), "f(\n    a  # 1\n)\n");
    let (after, before) = ([comma.clone(), c.clone()], [c, comma]);
    check(old, Py::Arguments, insert(4, &after), "f(\n    a,  # 1\n    b,  # 2\n    c\n)\n");
    check(old, Py::Arguments, insert(2, &after), "f(\n    a,  # 1\n    c,\n    b  # 2\n)\n");
    check(old, Py::Arguments, insert(1, &before), "f(\n    c,\n    a,  # 1\n    b  # 2\n)\n");
    check("f(a, b)\n", Py::Arguments, insert(1, &before), "f(c, a, b)\n");
    check("f(a, b)\n", Py::Arguments, insert(4, &after), "f(a, b, c)\n");
    check::<Python>("f(a, b, c)\n", Py::Arguments, remove(3, 2), "f(a, c)\n");
    check::<Rust>(
        "fn f() { g(a /* 1 */, /* 2 */ b); }\n",
        Rs::ArgList,
        swap(1, 3),
        "fn f() { g(/* 2 */ b, a /* 1 */); }\n",
    );
}

#[test]
fn a_replaced_statement_leaves_its_comments() {
    let replace =
        |list: &mut Draft<Python>| *list.part_mut(0).unwrap() = py(Py::Return, "return f(a)");
    check("# why\nx = 1  # noqa\n", Py::Module, replace, "# why\nreturn f(a)  # noqa\n");
}

#[test]
fn a_node_that_is_moved_and_changed_keeps_what_is_in_it() {
    let into_class = |module: &mut Draft<Python>| {
        let mut function = module.remove(0).unwrap();
        function.part_mut(4).unwrap().insert(1, py(Py::Pass, "pass"));
        module.part_mut(0).unwrap().part_mut(3).unwrap().insert(1, function);
    };
    let old = "# f\ndef f():  # 1\n    # 2\n    a = '''\n  b\n'''  # 3\nclass C:\n    c\n";
    let new = "class C:\n    c\n    # f\n    def f():  # 1\n        # 2\n        a = '''\n  b\n'''  # 3\n        pass\n";
    check(old, Py::Module, into_class, new);
}

#[test]
fn a_statement_takes_its_comments_into_a_new_block_and_out_of_one() {
    let wrap = |statement: &mut Draft<Python>| {
        let mut outer = py(Py::Try, "try: a\nfinally: b");
        *outer.part_mut(2).unwrap().part_mut(0).unwrap() = statement.clone();
        *statement = outer;
    };
    check(
        "# why\nf()  # noqa\n",
        Py::Expr,
        wrap,
        "try:\n    # why\n    f()  # noqa\nfinally:\n    b\n",
    );
    let unwrap = |outer: &mut Draft<Python>| *outer = outer.parts()[3].parts()[0].clone();
    check(
        "a\nif x:\n    # why\n    f()  # noqa\nb\n",
        Py::If,
        unwrap,
        "a\n# why\nf()  # noqa\nb\n",
    );
}

#[test]
fn a_comment_that_has_no_place_in_the_new_text_moves_above_it() {
    let add = |call: &mut Draft<Python>| {
        let arguments = call.parts()[1].parts();
        *call = Draft::node(
            Py::BinOp,
            [arguments[1].clone(), Draft::token(Py::Plus, "+"), arguments[3].clone()],
        );
    };
    check("if c:\n  x = add(a,  # why\n    b)\n", Py::Call, add, "if c:\n  # why\n  x = a + b\n");
}

#[test]
fn parts_of_an_item_come_and_go() {
    let (public, attribute) =
        ([rs(Rs::Visibility, "pub mod a;")], [rs(Rs::Attr, "#[inline] mod a;")]);
    check("#[a]\n/// b\nfn f() {}\n", Rs::Fn, insert(1, &public), "#[a]\n/// b\npub fn f() {}\n");
    check(
        "mod m {\n  /// b\n  fn f() {}\n}\n",
        Rs::Fn,
        insert(0, &attribute),
        "mod m {\n  /// b\n  #[inline]\n  fn f() {}\n}\n",
    );
    check::<Rust>("#[a]\npub fn f() {}\n", Rs::Fn, remove(1, 1), "#[a]\nfn f() {}\n");
    let statement = [rs(Rs::LetStmt, "fn f() { let a: Vec<u8> = b::c(&d, !e)?.f; }")];
    check(
        "fn f() {}\n",
        Rs::StmtList,
        insert(1, &statement),
        "fn f() {\n    let a: Vec<u8> = b::c(&d, !e)?.f;\n}\n",
    );
    check(
        "if a:\n  b  # c\n",
        Py::If,
        insert(4, &[py(Py::ElseClause, "if a: b\nelse: d")]),
        "if a:\n  b  # c\nelse:\n  d\n",
    );
    check::<Python>("x: int = 1\n", Py::AnnAssign, remove(3, 2), "x: int\n");
}

#[test]
fn a_draft_may_bring_comments_and_white_space() {
    check::<Python>(
        "a\nb\n",
        Py::Module,
        insert(1, &[Draft::token(Py::Comment, "# new")]),
        "a\n# new\nb\n",
    );
    let spaced = [
        Draft::token(Py::ReturnKeyword, "return"),
        Draft::token(Py::Whitespace, "  "),
        py(Py::Name, "b"),
    ];
    check("a\n", Py::Module, insert(1, &[Draft::node(Py::Return, spaced)]), "a\nreturn  b\n");
}

#[test]
fn new_text_keeps_apart_from_a_word() {
    let doc = Document::new(Python::default(), "not(a)or b").unwrap();
    assert_eq!(doc.write(find(&doc, "(a)"), &py(Py::Name, "c")).unwrap().text(), "not c or b");
}

#[test]
fn an_item_lines_up_with_its_comment_where_the_list_is_ragged() {
    let old = "fn f() {\n  // a\n  a();\n      b(); // b\n}\n";
    check::<Rust>(
        old,
        Rs::StmtList,
        swap(1, 2),
        "fn f() {\n  b(); // b\n      // a\n      a();\n}\n",
    );
}

#[test]
fn a_trailing_comment_of_several_lines_moves_whole() {
    check::<Python>(
        "a = 1  # one\n       # more\nb\nc\n",
        Py::Module,
        swap(0, 1),
        "b\na = 1  # one\n       # more\nc\n",
    );
}

/// Takes `count` parts out at `from`, and puts them in at `to` of what is left.
fn shift<G: Printer>(from: usize, count: usize, to: usize) -> impl Fn(&mut Draft<G>) {
    move |list| {
        let parts: Vec<_> = (0..count).map(|_| list.remove(from).unwrap()).collect();
        insert(to, &parts)(list);
    }
}

#[test]
fn the_comment_of_a_line_stays_while_other_items_do() {
    let old = "f(a, b,  # noqa\n  c)\n";
    check::<Python>(old, Py::Arguments, remove(3, 2), "f(a,  # noqa\n  c)\n");
    check::<Python>(old, Py::Arguments, remove(2, 2), "f(a,  # noqa\n  c)\n");
    check::<Python>(old, Py::Arguments, remove(1, 4), "f(  # noqa\n  c)\n");
    check::<Python>(old, Py::Arguments, swap(1, 3), "f(b, a,  # noqa\n  c)\n");
    check::<Python>(old, Py::Arguments, swap(3, 5), "f(a, c,  # noqa\n  b)\n");
    check::<Python>(old, Py::Arguments, shift(3, 2, 1), "f(b, a,  # noqa\n  c)\n");
    check::<Python>(
        "from m import (a, b,  # noqa: F401\n    c)\n",
        Py::ImportFrom,
        remove(6, 2),
        "from m import (a,  # noqa: F401\n    c)\n",
    );
    check::<Python>("a; b  # 1\n", Py::Module, remove(1, 2), "a  # 1\n");
    check::<Python>(
        "def f() -> a:  # noqa\n  b\n",
        Py::FunctionDef,
        remove(3, 2),
        "def f():  # noqa\n  b\n",
    );
    let old = "fn f() {\n    a(); b(); // 1\n    c();\n}\n";
    check::<Rust>(old, Rs::StmtList, remove(2, 1), "fn f() {\n    a(); // 1\n    c();\n}\n");
    check::<Rust>(old, Rs::StmtList, remove(1, 2), "fn f() {\n    c();\n}\n");
}

#[test]
fn a_line_that_moves_whole_takes_its_comment() {
    check::<Python>("a; b  # 1\nc\n", Py::Module, shift(0, 3, 1), "c\na; b  # 1\n");
}

#[test]
fn a_swap_leaves_blank_lines_where_they_were() {
    let items = ["a = 1", "# b\nb = 2", "def c():\n    pass  # c", "d = 4  # d", "e = 5"];
    for gaps in 0..81 {
        let text = |items: [&str; 5]| {
            let gap = |at: usize| "\n".repeat(1 + gaps / 3_usize.pow(at as u32) % 3);
            (0..5).map(|at| items[at].to_owned() + &gap(at)).collect::<String>()
        };
        for at in 0..4 {
            let mut swapped = items;
            swapped.swap(at, at + 1);
            let (old, new) = (text(items), text(swapped));
            check::<Python>(&old, Py::Module, swap(at, at + 1), &new);
            check::<Python>(&old, Py::Module, shift(at, 1, at + 1), &new);
            check::<Python>(&old, Py::Module, shift(at + 1, 1, at), &new);
        }
    }
    let (old, new) = ("mod m {\n  mod a;\n\n  mod b;\n}\n", "mod m {\n  mod b;\n\n  mod a;\n}\n");
    check::<Rust>(old, Rs::ItemList, shift(1, 1, 2), new);
    check::<Rust>(old, Rs::ItemList, shift(2, 1, 1), new);
}

#[test]
fn a_moved_item_is_set_apart_only_among_items_that_are() {
    let old = "mod a;\n\nmod b;\n\nmod c;\n\nmod d;\n";
    check::<Rust>(old, Rs::SourceFile, shift(1, 1, 2), "mod a;\n\nmod c;\n\nmod b;\n\nmod d;\n");
    check::<Rust>(old, Rs::SourceFile, shift(0, 1, 2), "mod b;\n\nmod c;\n\nmod a;\n\nmod d;\n");
    check::<Rust>(old, Rs::SourceFile, shift(1, 1, 3), "mod a;\n\nmod c;\n\nmod d;\n\nmod b;\n");
    check::<Rust>(old, Rs::SourceFile, shift(3, 1, 0), "mod d;\n\nmod a;\n\nmod b;\n\nmod c;\n");
    check::<Python>("a\nb\nc\n\nd\n", Py::Module, shift(3, 1, 1), "a\nd\nb\nc\n");
}

#[test]
fn an_unwrapped_block_leaves_no_empty_line() {
    let unwrap = |block: &mut Draft<Python>| {
        let inner = block.remove(0).unwrap();
        insert(0, inner.parts()[3].parts())(block);
    };
    check(
        "if a:\n    if b:\n        c()\n        d()  # t\nelse:\n    e()\n",
        Py::Block,
        unwrap,
        "if a:\n    c()\n    d()  # t\nelse:\n    e()\n",
    );
}

#[test]
fn a_wrapped_statement_is_written_alike_in_a_new_node_and_in_a_template() {
    let template = |text| parsed::<Python>(Py::If, text);
    for outer in
        [py(Py::If, "if z: pass"), template("if z:\n  pass\n"), template("if z:\n\tb = 0\n")]
    {
        let wrap = |module: &mut Draft<Python>| {
            let mut outer = outer.clone();
            *outer.part_mut(3).unwrap().part_mut(0).unwrap() = module.parts()[1].clone();
            *module.part_mut(1).unwrap() = outer;
        };
        check(
            "a = 1  # x\n# why\nb=2  # y\nc = 3  # z\n\n\nclass A: pass\n",
            Py::Module,
            wrap,
            "a = 1  # x\nif z:\n    # why\n    b=2  # y\nc = 3  # z\n\n\nclass A: pass\n",
        );
    }
    let wrap = |statement: &mut Draft<Rust>| {
        let mut outer = parsed(Rs::ExprStmt, "fn f() {\n  if z {\n    x();\n  }\n  y();\n}");
        let hole = [0, 2, 0, 1].iter().fold(&mut outer, |it, &at| it.part_mut(at).unwrap());
        *hole = statement.clone();
        *statement = outer;
    };
    check(
        "fn f() {\n    // why\n    g( 1 ); // t\n    h();\n}\n",
        Rs::ExprStmt,
        wrap,
        "fn f() {\n    if z {\n        // why\n        g( 1 ); // t\n    }\n    h();\n}\n",
    );
}

#[test]
fn comments_stay_outside_a_template_without_a_block() {
    let wrap = |name: &mut Draft<Python>| {
        let mut call = parsed(Py::Call, "f(x)");
        *call.part_mut(1).unwrap().part_mut(1).unwrap() = name.clone();
        *name = call;
    };
    check("[\n  a,  # c\n]\n", Py::Name, wrap, "[\n  f(a),  # c\n]\n");
}

#[test]
fn a_files_header_stays_above_a_new_first_item() {
    let new = [py(Py::Import, "import os")];
    for header in ["#!/bin/py\n# Copyright\n", "# coding: utf-8\n# One\n# Two\n", "# Copyright\n"] {
        let old = format!("{header}import a\n");
        check(&old, Py::Module, insert(0, &new), &format!("{header}import os\nimport a\n"));
    }
    check("# Licence\n\n# a\na\n", Py::Module, insert(0, &new), "# Licence\n\nimport os\n# a\na\n");
    check::<Python>(
        "#!py\n# Copyright\na\nb\n",
        Py::Module,
        swap(0, 1),
        "#!py\n# Copyright\nb\na\n",
    );
    let shebang = [Draft::<Python>::token(Py::Comment, "#!py")];
    check("# Copyright\na\n", Py::Module, insert(0, &shebang), "#!py\n# Copyright\na\n");
    check(
        "// Copyright\n/// A.\nmod a;\n",
        Rs::SourceFile,
        insert(0, &[rs(Rs::Use, "use b;")]),
        "// Copyright\nuse b;\n/// A.\nmod a;\n",
    );
}

#[test]
fn a_second_function_is_set_apart_from_the_first() {
    let (old, new) = ("impl A {\n    fn f() {}\n}\n", [rs(Rs::Fn, "fn g() {}")]);
    check(old, Rs::AssocItemList, insert(2, &new), "impl A {\n    fn f() {}\n\n    fn g() {}\n}\n");
    check(old, Rs::AssocItemList, insert(1, &new), "impl A {\n    fn g() {}\n\n    fn f() {}\n}\n");
    let new = [py(Py::FunctionDef, "def g(): b")];
    check("def f():\n  a\n", Py::Module, insert(1, &new), "def f():\n  a\n\n\ndef g():\n  b\n");
    check(
        "class A:\n  def f():\n    a\n",
        Py::Block,
        insert(1, &new),
        "class A:\n  def f():\n    a\n\n  def g():\n    b\n",
    );
}

#[test]
fn the_heading_of_an_unwrapped_block_keeps_a_line_of_its_own() {
    let unwrap = |module: &mut Draft<Python>| {
        let outer = module.remove(1).unwrap();
        insert(1, outer.parts()[3].parts())(module);
    };
    let old = "a\n\nif b:\n    # Heading.\n\n    c\n    d\n";
    check(old, Py::Module, unwrap, "a\n\n# Heading.\n\nc\nd\n");
}
