//! Well-formed Markdown with every kind of block and inline, in many styles. Each leaf holds a word
//! that no other has.

use regreen_markdown::Markdown;
use regreen_testkit::Choices;

#[rustfmt::skip]
const WORDS: &[&str] = &[
    "tea", "and", "milk", "é", "日本", "2", "it's", "a.b", "(so)", "snake_case", "x * y", "\\*", "\\[z\\]",
    "&amp;", "&copy;", "a < b", "wow!", "one,  two",
];
#[rustfmt::skip]
const INLINES: &[&str] = &[
    "*%*", "_%_", "**%**", "__%__", "***%***", "*a **%** b*", "`code`", "`` a`b ``", "[%](/u)",
    "[%](<a b> 't')", "[%][ref]", "[ref]", "[Ref][]", "![%](i.png \"t\")", "<http://a.b/c>", "<a@b.c>",
    "<b>%</b>", "<!-- c -->",
];
const GFM_INLINES: &[&str] =
    &["~~%~~", "$x^2$", "$$a+b$$", "%[^n]", "%[^long]", "www.a.b", "https://a.b/c_d", "a@b.c"];
#[rustfmt::skip]
const QUARTO_INLINES: &[&str] = &[
    "a^2^", "H~2~O", "[%]{.c k=v}", "[%]{.smallcaps}", "[%]{.underline}", "@key", "@key [p. 3]",
    "[see @a, p. 1; -@b]", "a^[%]", "{{< video x t=\"a b\" >}}", "{{{< x >}}}", "`<i>`{=html}",
    "`x`{.r}", "$$e$$ {#eq}", "[%](/u){#i}",
];
const MAX_DEPTH: usize = 3;

struct Generator<'a, 'b> {
    choices: &'a mut Choices<'b>,
    has_gfm: bool,
    has_quarto: bool,
    leaves: usize,
}

/// A document of the dialect.
pub fn document(dialect: Markdown, choices: &mut Choices) -> String {
    let (has_gfm, has_quarto) = (dialect != Markdown::commonmark(), dialect == Markdown::quarto());
    let mut this = Generator { choices, has_gfm, has_quarto, leaves: 0 };
    let mut text = String::new();
    if has_gfm && this.choices.one_in(4) {
        text += "---\n# Kept.\ntitle: 'A _day_' # also kept\ntags: [a, b]\nby:\n  - name: C\n  - D\n---\n\n";
    }
    let count = 1 + this.choices.length(12);
    text += &this.blocks(count, 0);
    text += "\n[ref]: /r \"Title\"\n";
    if has_gfm {
        text += &format!("\n[^n]: {}\n\n[^long]: {}\n\n    more\n", this.word(), this.word());
    }
    if this.choices.one_in(8) {
        text.pop();
    }
    text.replace('\n', this.choices.pick(&["\n", "\n", "\n", "\r\n"]))
}

/// Another, with none of the same leaves.
pub(super) fn other_document(dialect: Markdown, choices: &mut Choices) -> String {
    document(dialect, choices).replace("leaf", "other")
}

fn prefixed(text: &str, first: &str, rest: &str) -> String {
    let line = |(index, line): (usize, &str)| match (index, line) {
        (0, _) => format!("{first}{line}\n"),
        (_, "") => format!("{}\n", rest.trim_end()),
        _ => format!("{rest}{line}\n"),
    };
    text.lines().enumerate().map(line).collect()
}

impl Generator<'_, '_> {
    fn word(&mut self) -> String {
        self.leaves += 1;
        format!("leaf{}", self.leaves)
    }

    fn inline(&mut self) -> String {
        let sets = [WORDS, WORDS, INLINES, GFM_INLINES, QUARTO_INLINES];
        let set = self
            .choices
            .pick(&sets[..3 + usize::from(self.has_gfm) + usize::from(self.has_quarto)]);
        self.choices.pick(set).replace('%', self.choices.pick(&["hot", "two words", "é"]))
    }

    fn line(&mut self) -> String {
        let mut line = self.word();
        for _ in 0..self.choices.below(4) {
            line = format!("{line} {}", self.inline());
        }
        line
    }

    fn paragraph(&mut self) -> String {
        let mut text = self.line();
        for _ in 0..self.choices.pick(&[0, 0, 1, 2]) {
            text += self.choices.pick(&["\n", "\n", " x\\\n", "  \n", "\n  "]);
            text += &self.line();
        }
        text + "\n"
    }

    fn blocks(&mut self, count: usize, depth: usize) -> String {
        let mut text = self.block(depth);
        for _ in 1..count {
            text += self.choices.pick(&["\n", "\n", "\n", "\n\n"]);
            text += &self.block(depth);
        }
        text
    }

    fn inner(&mut self, depth: usize) -> String {
        let count = 1 + self.choices.below(3);
        self.blocks(count, depth + 1)
    }

    fn block(&mut self, depth: usize) -> String {
        let kinds = if self.has_quarto {
            25
        } else if self.has_gfm {
            17
        } else {
            14
        };
        match self.choices.below(kinds) {
            2 => {
                let hashes = "#".repeat(1 + self.choices.below(6));
                format!("{hashes} {}{}\n", self.line(), self.choices.pick(&["", "", " ##"]))
            }
            3 => format!("{}\n{}\n", self.line(), self.choices.pick(&["===", "-----"])),
            4 => self.choices.pick(&["***\n", "_ _ _\n", "-----\n"]).to_owned(),
            5 => {
                let (fence, info) = (
                    self.choices.pick(&["```", "~~~~"]),
                    self.choices.pick(&["", "rust", " py x=1"]),
                );
                format!("{fence}{info}\n{}\n\n  *more*\n{fence}\n", self.word())
            }
            6 => format!("{}\n\n    {}\n     code\n", self.word(), self.word()),
            7 => self
                .choices
                .pick(&["<div>\n%\n</div>\n", "<!-- %\n\nmore -->\n"])
                .replace('%', &self.word()),
            8 | 9 if depth < MAX_DEPTH => prefixed(&self.inner(depth), "> ", "> "),
            10..=13 if depth < MAX_DEPTH => self.list(depth),
            14 | 15 => self.table(),
            16 if depth == 0 => format!("> [!NOTE]\n{}", prefixed(&self.inner(depth), "> ", "> ")),
            17 if depth < MAX_DEPTH => {
                let (head, gap) =
                    (self.choices.pick(&["box", "{#i .a k=v}"]), self.choices.pick(&["", "\n"]));
                format!("::: {head}\n{gap}{}{gap}:::\n", self.inner(depth))
            }
            18 => format!(
                "```{}\n{}\n```\n",
                self.choices.pick(&["{r}", "{r, echo=F}", "{.py #i}", "{=tex}"]),
                self.word()
            ),
            19 => format!("| {}\n|   {}\n", self.line(), self.line()),
            20 => {
                format!("![{} *b*](i.png){}\n", self.word(), self.choices.pick(&["", "{#fig w=1}"]))
            }
            21 => format!("## {} {{#{} .b}}\n", self.line(), self.word()),
            22 => {
                let [a, b, c] = [(); 3].map(|()| self.line());
                let head = "::: {.list-table header-rows=1 aligns=\"l,c\" widths=\"1,2\"}";
                format!("{head}\nA caption.\n\n* - {a}\n  - {b}\n* - []{{colspan=2}} {c}\n:::\n")
            }
            23 => format!(
                "::: definition-list\n* {}\n  - {}\n  - {}\n:::\n",
                self.line(),
                self.line(),
                self.line()
            ),
            24 => format!("+---+\n| {} |\n+---+\n", self.word()),
            _ => self.paragraph(),
        }
    }

    fn list(&mut self, depth: usize) -> String {
        let markers = ["- ", "* ", "+   ", "1. ", "8) ", " - ", "- [ ] ", "* [x] "];
        let marker = self.choices.pick(&markers[..if self.has_gfm { 8 } else { 6 }]);
        let is_loose = self.choices.one_in(3);
        // A paragraph first, so that no list or code before it takes the items in.
        let mut text = format!(
            "{}\n{}",
            self.word(),
            if marker == "8) " { "\n" } else { self.choices.pick(&["", "\n"]) }
        );
        for index in 0..1 + self.choices.below(4) {
            let marker = marker.replace('8', &(8 + index).to_string());
            let mut item = self.paragraph();
            match (depth + 1 < MAX_DEPTH && self.choices.one_in(3), is_loose) {
                (true, true) => item += &format!("\n{}", self.inner(depth)),
                (true, false) => item += &self.list(depth + 1),
                _ => {}
            }
            text += if is_loose && index > 0 { "\n" } else { "" };
            text +=
                &prefixed(&item, &marker, &" ".repeat(marker.find('[').unwrap_or(marker.len())));
        }
        text
    }

    fn table(&mut self) -> String {
        let [start, between, end] =
            self.choices.pick(&[["| ", " | ", " |"], ["|", "|", "|"], ["", " | ", ""]]);
        let row = |a: String, b: String| format!("{start}{a}{between}{b}{end}\n");
        let mut text = row(self.word(), self.line());
        text += &row("---".to_owned(), self.choices.pick(&["---", ":-:", "--:"]).to_owned());
        for _ in 0..self.choices.below(4) {
            let second = if !start.is_empty() && self.choices.one_in(4) {
                String::new()
            } else {
                self.line()
            };
            text += &row(self.line(), second);
        }
        if self.has_quarto && self.choices.one_in(3) {
            text += &format!("\n: {} {{#tbl}}\n", self.line());
        }
        text
    }
}
