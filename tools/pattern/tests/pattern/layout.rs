use regreen_python::Python;
use regreen_rust::Rust;

use crate::check;

#[test]
fn what_pattern_and_template_share_keeps_its_layout() {
    check::<Python>(&[
        ["f($A, $B)", "g($A, $B)", "f(\n    a,  # one\n    b,\n)", "g(\n    a,  # one\n    b,\n)"],
        ["f($A,$B)", "f($A, $B)", "f(a,b)", "f(a, b)"],
        [
            "from a import $$$N",
            "from b import $$$N",
            "from a import (\n    c,\n)\n",
            "from b import (\n    c,\n)\n",
        ],
        [
            "from a import $$$N",
            "from a import $$$N, d",
            "from a import (\n    c,\n)\n",
            "from a import (\n    c,\n    d,\n)\n",
        ],
        [
            "f($$$A)",
            "f($$$A, k=1)",
            "f(\n    a,\n    b,  # two\n)",
            "f(\n    a,\n    b,  # two\n    k=1,\n)",
        ],
        ["f($$$A)", "f($$$A, k=1)", "f(\n    a, b\n)", "f(\n    a, b, k=1\n)"],
        ["f($A, $B)", "f($B)", "f(\n    a,\n    b,\n)", "f(\n    b,\n)"],
        ["set([$$$A])", "{$$$A}", "x = set([\n    a,\n    b,\n])", "x = {\n    a,\n    b,\n}"],
        ["f($A + $B)", "g($A + $B)", "f((a + b))", "g((a + b))"],
    ]);
    check::<Rust>(&[
        [
            "$X.unwrap()",
            "$X.expect(\"a\")",
            "fn f() {\n    b\n        .c() // why\n        .unwrap();\n}",
            "fn f() {\n    b\n        .c() // why\n        .expect(\"a\");\n}",
        ],
        [
            "fn f() { $$$B }",
            "fn f() { a(); $$$B }",
            "fn f() {\n    // Why.\n    b();\n}",
            "fn f() {\n    a();\n    // Why.\n    b();\n}",
        ],
        [
            "#[derive($$$A)]",
            "#[derive($$$A, Eq)]",
            "#[derive(Ord)]\nstruct A;",
            "#[derive(Ord, Eq)]\nstruct A;",
        ],
    ]);
}

#[test]
fn no_comment_is_lost() {
    check::<Python>(&[
        ["f($A, $B)", "g($B, $A)", "f(a,  # why\n  b)\n", "g(b,\n  a)  # why\n"],
        [
            "f($A, $B)",
            "g($B, $A)",
            "f(\n  a,  # one\n  b,  # two\n)\n",
            "g(\n  b,  # two\n  a,  # one\n)\n",
        ],
        [
            "f($A, $B)",
            "$A + $B",
            "if c:\n  x = f(\n    # one\n    a,  # two\n    b,  # three\n  )\n",
            "if c:\n  # one\n  # two\n  x = a + b  # three\n",
        ],
        ["f($A, $_)", "$A", "f(a, [  # one\n  b])  # two\n", "# one\na  # two\n"],
        ["f($A)", "$A", "x = \\\n  f(a  # one\n  ) + \\\n  b\n", "x = \\\n  a + \\\n  b  # one\n"],
        [
            "f($A)",
            "try:\n  f($A)\nexcept E:\n  pass",
            "f(a)  # noqa\n",
            "try:\n  f(a)  # noqa\nexcept E:\n  pass\n",
        ],
        ["f($A)", "g($A)  # new", "f(a).b\n", "g(a).b  # new\n"],
        [
            "if a:\n  $$$B",
            "$$$B",
            "if a:  # one\n    # two\n    b\n    # three\n    c\n",
            "# one\n# two\nb\n# three\nc\n",
        ],
    ]);
    check::<Rust>(&[
        [
            "neg($X)",
            "-$X",
            "fn f() { neg(/* one */ a /* two */); }",
            "fn f() { -/* one */ a /* two */; }",
        ],
        ["neg($X)", "-$X", "fn f() { m!(neg(a // one\n)); }", "fn f() { m!(-a); } // one"],
    ]);
}

#[test]
fn lines_take_the_file_s_indentation_and_line_ends_and_strings_stay() {
    check::<Python>(&[
        [
            "run($S)",
            "if ok:\n    run($S)",
            "def h():\n    run(\"\"\"a\nb\"\"\")\n",
            "def h():\n    if ok:\n        run(\"\"\"a\nb\"\"\")\n",
        ],
        [
            "run($S)",
            "if ok:\n    run($S)",
            "def h():\r\n\trun([\r\n\t\ta,\r\n\t])\r\n",
            "def h():\r\n\tif ok:\r\n\t\trun([\r\n\t\t\ta,\r\n\t\t])\r\n",
        ],
        [
            "run($S)",
            "if ok:\r\n\trun($S)",
            "def h():\n  run(a)\n",
            "def h():\n  if ok:\n    run(a)\n",
        ],
        [
            "if $C:\n  $$$B",
            "with a:\n  if $C:\n    $$$B",
            "if c:  # why\n    d\n\n    e\n",
            "with a:\n    if c:  # why\n        d\n\n        e\n",
        ],
        ["if $C:\n  $$$B", "if $C:\n  a\n  $$$B", "if c: d\n", "if c:\n  a\n  d\n"],
        [
            "if $C: $$$B",
            "while $C: $$$B",
            "if c:\n  d\n  e\nif c: d\n",
            "while c:\n  d\n  e\nwhile c: d\n",
        ],
        ["if $C: $$$B", "if $C: a; $$$B", "if c:\n  while d: e\n", "if c:\n  a\n  while d: e\n"],
        ["run($S)", "a\nb", "\u{feff}run(a)\r", "\u{feff}a\rb\r"],
    ]);
}

#[test]
fn comments_go_with_their_code() {
    let swap = ["if not $C:\n  $$$A\nelse:\n  $$$B", "if $C:\n  $$$B\nelse:\n  $$$A"];
    check::<Python>(&[
        [
            swap[0],
            swap[1],
            "if not c:\n  # 1\n  a  # 2\n  # 3\nelse:\n  # 4\n  b  # 5\n  # 6\n  # 7\nd\n",
            "if c:\n  # 4\n  b  # 5\n  # 6\n  # 7\nelse:\n  # 1\n  a  # 2\n  # 3\nd\n",
        ],
        [
            "f($$$A, b=$_, $$$C)",
            "f($$$A, $$$C)",
            "f(\n a=1,\n b=2,  # b\n c=3,\n)",
            "f(\n a=1,\n # b\n c=3,\n)",
        ],
        ["f($$$A, b=$_)", "f($$$A)", "f(\n a=1,\n b=2,  # b\n)", "f(\n a=1,\n # b\n)"],
        ["f($A, $B)", "f($B, $A)", "f(\n # a\n a,\n # b\n b,\n)", "f(\n # b\n b,\n # a\n a,\n)"],
        [
            "$X = $E\nreturn $X",
            "return $E",
            "x = g(\n 1,\n)\n# e\nreturn x",
            "# e\nreturn g(\n 1,\n)",
        ],
        ["if 1:\n  $$$B", "$$$B", "if 1:\n  x\n  # end\n# y\ny", "x\n# end\n# y\ny"],
        ["if 1:\n  $$$B", "if 2:\n  $$$B", "if 1:\n  x\n\n  # end\ny", "if 2:\n  x\n\n  # end\ny"],
    ]);
    check::<Rust>(&[[
        "f($A, $B)",
        "f($B, $A)",
        "fn t() { f(/* a */ 1, /* b */ 2) }",
        "fn t() { f(/* b */ 2, /* a */ 1) }",
    ]]);
    crate::check_with(
        regreen_json::Json::with_comments(),
        &[[
            "\"a\": $V",
            "\"a\": $V, \"n\": 1",
            "{\n \"a\": 1, // a\n \"b\": 2\n}",
            "{\n \"a\": 1, // a\n \"n\": 1,\n \"b\": 2\n}",
        ]],
    );
}

#[test]
fn aligned_lines_stay_aligned() {
    check::<Python>(&[
        [
            "f($A)",
            "y = $A",
            "if a:\n  f(\n    'a'\n    'b'\n  )\n",
            "if a:\n  y = ('a'\n       'b')\n",
        ],
        ["f($A, $B)", "assert $A == $B", "f(a,\n  [1,\n   2])", "assert a == [1,\n             2]"],
        ["f($A)", "y = $A", "f(\n  [\n    1,\n  ]\n)", "y = [\n  1,\n]"],
    ]);
}
