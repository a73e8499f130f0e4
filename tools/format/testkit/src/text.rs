//! Short documents, dense with what a style must beware of.

use regreen_testkit::{Choices, markdown};

#[rustfmt::skip]
const LINES: &[&str] = &[
    "", "", "", "", "", "***", "___", "---", "* * *", "-----", "--", "```", "\tx", "# h {k=v .c #i}",
    "h {.c  #i}\n===", "[a]: <u>", "[b]: v 't'", "[*a*]: w", "[^n]: a note", "9. a\n9. b\n   c",
    "1. a\n10. b\n\n    c", "10.  a", "09. a", "[!NOTE]", "[ ] a task", "::: d", ":::", "$$", "$$ x $$",
    "$$a\n- b$$", "a|b\n-|:-:\n日本|`|`|", "|a|\n|--:|\n|*b*|\n|", "c | $ | d", ": caption",
    "---\nk: v\n...  ", "{{< v a >}}", "<div>", "## h ##", "#  h", "h\n--", "~~~", "~~~ a\n```\n~~~~", "  ",
];

#[rustfmt::skip]
const WORDS: &[&str] = &[
    "tea ", "tea ", "and ", "Milk. ", "so,  ", "日本 ", "👩‍🍳 ", "e.g. ", " ", "\t", "a", "*a*", "_a_", "**a**",
    "__a__", "***a***", "*a b* ", "_(a)_ ", "**a _b_** ", "*", "_", "**", "a_b ", "- ", "+ ", "1. ", "2) ", "# ",
    "> ", "= ", "--- ", "``` ", "~~~ ", "| ", ": ", "::: ", "`a b` ", "`", "[a] ", "[a b](<u>) ",
    "[a](u(v)) ", "[*a*] ", "[", "]", "(", ")", "[^n] ", "[^n]: ", "\\ ", "\\", "<b> ", "<div> ", "<!-- c --> ",
    "<", "$x y$ ", "$$x$$ ", "$", "www.a.b ", "a@b.c", "@k ", "{.c} ", "{{< v a >}} ", "&#32;", "\" ",
    "[a]: ", "[c]: d ", "A. ", ". ", "@k-l. ", "(20) ", "{: .c} ", "\\( ", "\\) ", "語\n語",
];

pub(super) fn document(choices: &mut Choices) -> String {
    let count = 1 + choices.below(8);
    let text = markdown::text(choices, count, &[LINES], &[WORDS]);
    let text = if choices.one_in(8) { text.trim_end() } else { &text };
    text.replace('\n', choices.pick(&["\n", "\n", "\n", "\n", "\r\n", "\r"]))
}
