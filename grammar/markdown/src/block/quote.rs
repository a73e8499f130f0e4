//! Block quotes and alerts.

use super::{
    P, block,
    consume::{indent, only, up_to},
    line::{CODE_INDENT, Line, Open, within},
};
use crate::{Kind, ast::AlertKind};

/// That of the quote that starts here.
pub(super) fn kind(p: &mut P) -> Kind {
    let inside = Line::current(p).and_then(Line::past_quote_marker);
    let is_alert = |line: Line| line.indent() < CODE_INDENT && alert_kind(line.content()).is_some();
    if p.grammar().has_gfm() && inside.is_some_and(is_alert) { Kind::Alert } else { Kind::Quote }
}

pub(crate) fn alert_kind(marker: &str) -> Option<AlertKind> {
    let name = marker.strip_prefix("[!")?.strip_suffix(']')?;
    AlertKind::ALL.iter().copied().find(|kind| kind.title().eq_ignore_ascii_case(name))
}

/// `quote = '>' ALERT_MARKER? block*`
pub(super) fn quote(p: &mut P) {
    marker(p);
    within(p, Open::Quote, |p| p.list(block));
}

fn marker(p: &mut P) {
    let (Some(line), kind) = (Line::current(p), kind(p)) else { return };
    indent(p);
    p.bump_part(Kind::Marker, 1);
    up_to(p, Kind::Whitespace, line.past_quote_marker().unwrap_or(line));
    if kind == Kind::Alert {
        only(p, Kind::AlertMarker);
    }
}
