//! Checks one string, number, URL, date or year, in a field or in a cell.

use super::{attributes::strings, pattern::Patterns, problem::Finding};
use crate::{
    FieldKind,
    error::{one_of, quoted},
    model::{Attributes, Json, is_set, number},
};

/// How `text` is not of its kind, if it is not.
pub(crate) fn malformed(kind: FieldKind, text: &str) -> Option<Finding> {
    let (code, what) = match kind {
        FieldKind::Number if number(text).is_none() => ("NUMBER_PARSE_ERROR", "a number"),
        FieldKind::Year if text.parse::<i32>().is_err() => ("NUMBER_PARSE_ERROR", "a year"),
        FieldKind::Date if !is_date(text) => ("INVALID_DATE", "a date such as 2030-12-31"),
        FieldKind::Url if !is_url(text) => ("INVALID_URL", "an http or https URL"),
        _ => return None,
    };
    Some((code, format!("must be {what}, not {}", quoted(text))))
}

pub(super) fn findings(
    kind: FieldKind,
    text: &str,
    rules: &Attributes,
    patterns: &mut Patterns,
) -> Vec<Finding> {
    let rule = |name| rules.get(name).and_then(Json::as_str);
    let found = match (malformed(kind, text), number(text)) {
        (Some(finding), _) => return vec![finding],
        (_, Some(value)) if kind.is_numeric() => [
            out_of_range("NUMBER_OUT_OF_RANGE", rules, ["min", "max"], value, ""),
            (is_set(rules, "integer") && value.fract() != 0.0)
                .then(|| ("NUMBER_NOT_INTEGER", format!("must be an integer, not {text}"))),
        ],
        _ if kind == FieldKind::Date => [
            rule("min").filter(|&it| text < it).map(|it| format!("must not be before {it}")),
            rule("max").filter(|&it| text > it).map(|it| format!("must not be after {it}")),
        ]
        .map(|it| it.map(|predicate| ("DATE_OUT_OF_RANGE", predicate))),
        _ if kind == FieldKind::String => {
            let (bounds, len) = (["minLength", "maxLength"], text.chars().count() as f64);
            [
                out_of_range("LENGTH_OUT_OF_RANGE", rules, bounds, len, "characters"),
                rule("pattern").and_then(|pattern| patterns.mismatch(pattern, text)),
            ]
        }
        _ => return Vec::new(),
    };
    found.into_iter().flatten().collect()
}

/// A cell has two more rules than a field.
pub(super) fn cell_findings(
    kind: FieldKind,
    text: &str,
    rules: &Attributes,
    patterns: &mut Patterns,
) -> Vec<Finding> {
    let mut findings = findings(kind, text, rules, patterns);
    if kind == FieldKind::Year && number(text).is_some_and(|it| !(1000.0..=9999.0).contains(&it)) {
        findings.push(("NUMBER_OUT_OF_RANGE", format!("must have four digits, not {text}")));
    }
    if rules.contains_key("enum") && strings(rules, "enum").all(|it| it != text) {
        let valid = one_of(strings(rules, "enum"));
        findings.push(("ENUM_MISMATCH", format!("must be {valid}, not {}", quoted(text))));
    }
    findings
}

/// `bounds` names the least and the most. The `unit` of a plain number is empty.
pub(super) fn out_of_range(
    code: &'static str,
    rules: &Attributes,
    bounds: [&str; 2],
    value: f64,
    unit: &str,
) -> Option<Finding> {
    let [least, most] = bounds.map(|name| rules.get(name).and_then(Json::as_f64));
    let too_small = least.filter(|&it| value < it).map(|it| ("least", it));
    let (side, bound) = too_small.or(most.filter(|&it| value > it).map(|it| ("most", it)))?;
    let rule = match unit {
        "" => format!("be at {side} {bound}"),
        _ if bound == 1.0 => format!("have at {side} 1 {}", unit.trim_end_matches('s')),
        _ => format!("have at {side} {bound} {unit}"),
    };
    Some((code, format!("must {rule}, not {value}")))
}

pub(super) fn is_date(text: &str) -> bool {
    let fits = |(c, shape): (u8, u8)| if shape == b'-' { c == shape } else { c.is_ascii_digit() };
    if text.len() != 10 || !text.bytes().zip(*b"0000-00-00").all(fits) {
        return false;
    }
    let [year, month, day] = [0..4, 5..7, 8..10].map(|it| text[it].parse::<u32>().unwrap_or(0));
    let days = match month {
        2 => 28 + u32::from(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)),
        4 | 6 | 9 | 11 => 30,
        1..=12 => 31,
        _ => 0,
    };
    (1..=days).contains(&day)
}

/// The scheme, a host and a port are checked. Any path will do, as in a browser.
fn is_url(text: &str) -> bool {
    let Some((scheme, rest)) = text.split_once("://") else { return false };
    let authority = rest.split(['/', '?', '#']).next().unwrap_or(rest);
    let address = authority.rsplit('@').next().unwrap_or(authority);
    let (host, port) =
        address.rsplit_once(':').filter(|it| !it.1.ends_with(']')).unwrap_or((address, ""));
    let is_name = !host.contains(|c: char| c.is_whitespace() || "<>[]\\^|:%".contains(c));
    ["http", "https"].iter().any(|it| it.eq_ignore_ascii_case(scheme))
        && !host.is_empty()
        && (is_name || host.starts_with('[') && host.ends_with(']'))
        && (port.is_empty() || port.parse::<u16>().is_ok())
        && !text.contains(char::is_control)
}
