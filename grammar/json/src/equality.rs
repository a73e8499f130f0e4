//! Equality of values as RFC 6902's `test` defines it: spelling and the order of members do not
//! count.

use std::collections::BTreeMap;

use regreen::Draft;

use crate::{Json, Kind, string};

pub(crate) fn are_equal(left: &Draft<Json>, right: &Draft<Json>) -> bool {
    let mut pending = vec![(left, right)];
    while let Some((left, right)) = pending.pop() {
        let (a, b) =
            (left.token_text().unwrap_or_default(), right.token_text().unwrap_or_default());
        let is_alike = left.kind() == right.kind()
            && match left.kind() {
                Kind::Number => a == b || decimal(a).is_some_and(|a| Some(a) == decimal(b)),
                Kind::String => string::code_units(a) == string::code_units(b),
                Kind::Array => {
                    pending.extend(left.parts().iter().zip(right.parts()));
                    left.parts().len() == right.parts().len()
                }
                Kind::Object => {
                    let (left, right) = (members(left), members(right));
                    pending.extend(left.values().copied().zip(right.values().copied()));
                    left.keys().eq(right.keys())
                }
                _ => true,
            };
        if !is_alike {
            return false;
        }
    }
    true
}

fn members(object: &Draft<Json>) -> BTreeMap<Vec<u16>, &Draft<Json>> {
    let members = object.parts().iter().filter_map(|member| {
        let [key, value] = member.parts() else { return None };
        Some((string::code_units(key.token_text()?), value))
    });
    members.collect()
}

/// A number's exact value: its sign, its significant digits and the power of ten after them.
fn decimal(number: &str) -> Option<(bool, String, i128)> {
    let (mantissa, exponent) = number.split_once(['e', 'E']).unwrap_or((number, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = [whole, fraction].concat();
    let digits = digits.trim_start_matches(['-', '0']);
    let significant = digits.trim_end_matches('0');
    if significant.is_empty() {
        return Some((false, String::new(), 0));
    }
    let shift = (digits.len() - significant.len()) as i128 - fraction.len() as i128;
    let exponent = exponent.parse::<i128>().ok()?.checked_add(shift)?;
    Some((number.starts_with('-'), significant.to_owned(), exponent))
}
