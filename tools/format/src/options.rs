//! The styles that can be asked for.

use std::{error::Error, fmt};

use toml::de::{DeTable, DeValue};

const KEYS: &str = "style, italic, strong, list-marker, ordered-list, thematic-break, \
    link-destination, heading-attributes, table, math, front-matter, heading, code-fence, \
    blank-lines, trailing-spaces, final-newline, wrap, lambda-sign";

/// The values of `style = "full"`. `standard` has the first of them.
const PRESET: [(&str, &str); 15] = [
    ("italic", "underscore"),
    ("strong", "asterisk"),
    ("list-marker", "dash"),
    ("ordered-list", "ascending"),
    ("thematic-break", "dash"),
    ("link-destination", "bare"),
    ("heading-attributes", "canonical"),
    ("table", "align"),
    ("math", "canonical"),
    ("front-matter", "canonical"),
    ("heading", "atx"),
    ("code-fence", "backtick"),
    ("blank-lines", "single"),
    ("trailing-spaces", "remove"),
    ("final-newline", "single"),
];
const STANDARD_KEYS: usize = 10;

const ASTERISK: (&str, &str) = ("asterisk", "*");
const UNDERSCORE: (&str, &str) = ("underscore", "_");
const DASH: (&str, &str) = ("dash", "-");

/// Which styles to apply. The default preserves everything.
///
/// | Key | Values besides `preserve` |
/// |---|---|
/// | `style` | `standard`: a value for each key down to `front-matter`, the first of those below. `full`: the same, down to `final-newline`. |
/// | `italic` | `underscore`, `asterisk` |
/// | `strong` | `asterisk`, `underscore` |
/// | `list-marker` | `dash`, `asterisk`, `plus` |
/// | `ordered-list` | `ascending`, `one` |
/// | `thematic-break` | `dash`, `asterisk`, `underscore` |
/// | `link-destination` | `bare`, `angle` |
/// | `table` | `align`, `compact` |
/// | `heading-attributes`, `math`, `front-matter` | `canonical` |
/// | `heading` | `atx`, `setext` |
/// | `code-fence` | `backtick`, `tilde` |
/// | `blank-lines` | `single` |
/// | `trailing-spaces` | `remove` |
/// | `final-newline` | `single` |
/// | `wrap` | A width, `none`, `sentence` |
/// | `lambda-sign` | `lambda`, `backslash` |
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub(crate) italic: Option<&'static str>,
    pub(crate) strong: Option<&'static str>,
    pub(crate) bullet: Option<&'static str>,
    pub(crate) numbering: Option<Numbering>,
    pub(crate) thematic_break: Option<&'static str>,
    pub(crate) destination: Option<Destination>,
    pub(crate) heading_attributes: Option<Canonical>,
    pub(crate) table: Option<Table>,
    pub(crate) math: Option<Canonical>,
    pub(crate) front_matter: Option<Canonical>,
    pub(crate) heading: Option<Heading>,
    pub(crate) code_fence: Option<&'static str>,
    pub(crate) blank_lines: Option<Single>,
    pub(crate) trailing_spaces: Option<Remove>,
    pub(crate) final_newline: Option<Single>,
    pub(crate) wrap: Option<Wrap>,
    pub(crate) lambda_sign: Option<&'static str>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Canonical;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Single;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Remove;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Heading {
    Atx,
    Setext,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Numbering {
    One,
    Ascending,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Destination {
    Bare,
    Angle,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Table {
    Compact,
    Align,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wrap {
    Width(usize),
    Sentence,
}

/// An unknown key or value, or text that is no TOML. The message lists what would be valid.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OptionError(String);

impl Options {
    /// Reads the text of a `regreen.toml`, which has the keys at its top level. `exclude` and the
    /// `[[rule]]` tables are passed over, since they choose no style.
    pub fn from_toml(text: &str) -> Result<Self, OptionError> {
        let on_line = |offset: usize, message: &str| {
            let line = 1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count();
            OptionError(format!("line {line}: {message}"))
        };
        let table = DeTable::parse(text).map_err(|error| {
            let message = format!("{}; write settings as in wrap = \"none\"", error.message());
            on_line(error.span().map_or(0, |it| it.start), &message)
        })?;
        let mut entries: Vec<_> = table.get_ref().iter().collect();
        let rules = table.get_ref().get("rule").and_then(|it| it.get_ref().as_array());
        entries.retain(|(key, _)| {
            key.get_ref() != "exclude" && (key.get_ref() != "rule" || rules.is_none())
        });
        // TOML gives a key below `[[rule]]` to that table, where it would have no effect.
        let rules = rules.into_iter().flatten().filter_map(|it| it.get_ref().as_table());
        let is_setting = |key: &str| key == "exclude" || KEYS.split(", ").any(|it| it == key);
        if let Some((key, _)) = rules.flatten().find(|(key, _)| is_setting(key.get_ref())) {
            let message = format!("move `{}` above the first [[rule]]", key.get_ref());
            return Err(on_line(key.span().start, &message));
        }
        entries.sort_by_key(|(key, _)| (key.get_ref() != "style", key.span().start));
        let mut options = Self::default();
        for (key, value) in entries {
            let value = match value.get_ref() {
                DeValue::String(string) => string,
                DeValue::Integer(integer) if integer.radix() == 10 => integer.as_str(),
                _ => text[value.span()].lines().next().unwrap_or_default(),
            };
            options.set(key.get_ref(), value).map_err(|it| on_line(key.span().start, &it.0))?;
        }
        Ok(options)
    }

    /// Sets one key. `style` sets all the keys that it covers, so set it first. On an error the
    /// options are as they were.
    pub fn set(&mut self, key: &str, value: &str) -> Result<(), OptionError> {
        let setting = Setting { key, value };
        let canonical = || setting.among(&[("canonical", Canonical)]);
        match key {
            "style" => match setting
                .among(&[("standard", &PRESET[..STANDARD_KEYS]), ("full", &PRESET)])?
            {
                Some(preset) => preset.iter().try_for_each(|(key, value)| self.set(key, value))?,
                None => *self = Self::default(),
            },
            "italic" => self.italic = setting.among(&[ASTERISK, UNDERSCORE])?,
            "strong" => self.strong = setting.among(&[ASTERISK, UNDERSCORE])?,
            "list-marker" => self.bullet = setting.among(&[DASH, ASTERISK, ("plus", "+")])?,
            "ordered-list" => {
                self.numbering = setting
                    .among(&[("one", Numbering::One), ("ascending", Numbering::Ascending)])?;
            }
            "thematic-break" => {
                self.thematic_break = setting.among(&[DASH, ASTERISK, UNDERSCORE])?
            }
            "link-destination" => {
                self.destination =
                    setting.among(&[("bare", Destination::Bare), ("angle", Destination::Angle)])?;
            }
            "heading-attributes" => self.heading_attributes = canonical()?,
            "table" => {
                self.table =
                    setting.among(&[("compact", Table::Compact), ("align", Table::Align)])?;
            }
            "math" => self.math = canonical()?,
            "front-matter" => self.front_matter = canonical()?,
            "heading" => {
                self.heading =
                    setting.among(&[("atx", Heading::Atx), ("setext", Heading::Setext)])?
            }
            "code-fence" => {
                self.code_fence = setting.among(&[("backtick", "`"), ("tilde", "~")])?
            }
            "blank-lines" => self.blank_lines = setting.among(&[("single", Single)])?,
            "trailing-spaces" => self.trailing_spaces = setting.among(&[("remove", Remove)])?,
            "final-newline" => self.final_newline = setting.among(&[("single", Single)])?,
            "wrap" => self.wrap = setting.wrap()?,
            "lambda-sign" => {
                self.lambda_sign = setting.among(&[("lambda", "λ"), ("backslash", "\\")])?;
            }
            _ => return Err(OptionError(format!("unknown key `{key}`; the keys are {KEYS}"))),
        }
        Ok(())
    }
}

struct Setting<'a> {
    key: &'a str,
    value: &'a str,
}

impl Setting<'_> {
    /// `None` for `preserve`.
    fn among<T: Copy>(&self, choices: &[(&str, T)]) -> Result<Option<T>, OptionError> {
        let Self { key, value } = *self;
        let choice = choices.iter().find(|(name, _)| *name == value).map(|&(_, choice)| choice);
        if choice.is_some() || value == "preserve" {
            return Ok(choice);
        }
        let names: String = choices.iter().flat_map(|&(name, _)| [", ", name]).collect();
        Err(OptionError(format!(
            "unknown value `{value}` for `{key}`; the values are preserve{names}"
        )))
    }

    fn wrap(&self) -> Result<Option<Wrap>, OptionError> {
        match self.value.parse() {
            Ok(width @ 1..) => Ok(Some(Wrap::Width(width))),
            _ => self
                .among(&[("none", Wrap::Width(usize::MAX)), ("sentence", Wrap::Sentence)])
                .map_err(|error| OptionError(error.0 + ", or a width of at least 1")),
        }
    }
}

impl fmt::Display for OptionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl Error for OptionError {}
