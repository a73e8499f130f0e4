//! GFM's links without brackets: `www.a.b`, `https://a.b` and `a@b.c`.
//!
//! A URL wins over the emphasis in it, so it is taken as the scan gets there. An address does not,
//! nor does a URL in brackets, which may yet become a link: those are sought in the text left over.

use std::ops::Range;

use unicode_properties::{GeneralCategoryGroup, UnicodeGeneralCategory};

use super::{Scanner, marks::Mark};
use crate::{
    Kind,
    text::{byte_at, is_space_or_newline, is_unicode_whitespace, run_end, run_start},
};

/// The longest name that DNS allows. Looking further would make `www._www._` quadratic.
const MAX_DOMAIN: usize = 253;
/// What a link may hold but not end with.
const TRAILING: &[u8] = b"?!.,:*_~'\"";

impl Scanner<'_, '_> {
    /// `at` is on the `www.`, the `:` or the `@`.
    pub(super) fn bare_link(&mut self, at: usize) -> Option<usize> {
        let rest = &self.text[at..];
        if rest.starts_with(':') && !rest.starts_with("://") {
            return None;
        }
        if rest.starts_with('@') || !self.brackets.is_empty() {
            self.late_links.push(at);
            return None;
        }
        let range = url(self.text, self.floor, at, b"<")?;
        self.verbatim(range.start, range.end);
        self.marks.push(Kind::Autolink, range.clone());
        Some(range.end)
    }

    pub(super) fn find_late_links(&mut self) {
        if self.late_links.is_empty() {
            return;
        }
        self.marks.sort();
        let text = self.text;
        let is_in_address = |mark: &Mark| {
            mark.kind == Kind::Escape && is_local(text.as_bytes()[mark.range().start + 1])
        };
        let mut marks = self.marks.0.iter().filter(|mark| !is_in_address(mark)).peekable();
        let (mut floor, mut links) = (0, Vec::new());
        for &at in &self.late_links {
            while let Some(mark) = marks.next_if(|mark| mark.range().start <= at) {
                if !mark.holds_inlines() || matches!(mark.kind, Kind::Link | Kind::Image) {
                    floor = floor.max(mark.range().end);
                }
            }
            let gap = &text[..marks.peek().map_or(text.len(), |next| next.range().start)];
            let link = match text.as_bytes()[at] {
                _ if at < floor => None,
                b'@' => address(gap, floor, at),
                _ => url(gap, floor, at, b"<]\\").map(|range| (Kind::Autolink, range)),
            };
            floor = link.as_ref().map_or(floor, |(_, range)| range.end);
            links.extend(link);
        }
        links.into_iter().for_each(|(kind, range)| self.marks.push(kind, range));
    }
}

fn url(text: &str, floor: usize, at: usize, stops: &[u8]) -> Option<Range<usize>> {
    let (start, domain) = if text[at..].starts_with("://") {
        let start = run_start(text, floor, at, |byte| byte.is_ascii_alphabetic());
        ["http", "https", "ftp"].iter().find(|it| it.eq_ignore_ascii_case(&text[start..at]))?;
        (start, at + "://".len())
    } else {
        let before = text[..at].bytes().next_back();
        before
            .is_none_or(|byte| is_space_or_newline(byte) || b"*_~(".contains(&byte))
            .then_some(())?;
        (at, at + "www.".len())
    };
    let rest = text.get(domain..)?;
    // After `www.`, the domain has already begun.
    (start == at || rest.starts_with(may_start_domain)).then_some(())?;
    is_valid_domain(rest).then_some(())?;
    let end = run_end(text, domain, |byte| !byte.is_ascii_whitespace() && !stops.contains(&byte));
    let len = without_trailing_punctuation(&text[domain..end]).len();
    (len > 0).then_some(start..domain + len)
}

/// A symbol such as `☃` may, though emphasis counts it as punctuation.
fn may_start_domain(c: char) -> bool {
    !is_unicode_whitespace(c)
        && !c.is_ascii_punctuation()
        && (c.is_ascii() || c.general_category_group() != GeneralCategoryGroup::Punctuation)
}

/// The last two segments of the domain that starts `text` may hold no underscore. As in cmark-gfm,
/// nothing counts from the first character that is not ASCII.
fn is_valid_domain(text: &str) -> bool {
    let head = &text[..text.floor_char_boundary(MAX_DOMAIN)];
    let len = run_end(head, 0, |byte| byte.is_ascii_alphanumeric() || b"-_.".contains(&byte));
    // An underscore at its end is no part of it only if it is no part of the link.
    let after = run_end(text, len, |byte| TRAILING.contains(&byte) || byte == b')');
    let ends_link =
        byte_at(text, after).is_none_or(|it| it.is_ascii_whitespace() || b"<]".contains(&it));
    let domain = head[..len].trim_end_matches(|c| c == '.' || c == '_' && ends_link);
    !domain.rsplit('.').take(2).any(|it| it.contains('_'))
}

fn without_trailing_punctuation(mut url: &str) -> &str {
    let mut unopened = url.matches(')').count().saturating_sub(url.matches('(').count());
    loop {
        let len = match url.as_bytes() {
            [.., last] if TRAILING.contains(last) => url.len() - 1,
            [.., b')'] if unopened > 0 => {
                unopened -= 1;
                url.len() - 1
            }
            [.., b';'] => {
                let name = run_start(url, 0, url.len() - 1, |byte| byte.is_ascii_alphanumeric());
                let is_entity = name < url.len() - 1 && url[..name].ends_with('&');
                if is_entity { name - 1 } else { url.len() - 1 }
            }
            _ => return url,
        };
        url = &url[..len];
    }
}

fn is_local(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || b"._+-".contains(&byte)
}

/// `address = ('mailto:' | 'xmpp:')? local '@' domain`, and after `xmpp:` perhaps `'/' resource`.
fn address(text: &str, floor: usize, at: usize) -> Option<(Kind, Range<usize>)> {
    let mut start = run_start(text, floor, at, is_local);
    while start < at
        && text[floor..start].ends_with('\\')
        && !text.as_bytes()[start].is_ascii_alphanumeric()
    {
        start = run_start(text, floor, start - 1, is_local);
    }
    let is_domain = |byte: u8| byte.is_ascii_alphanumeric() || b"._-".contains(&byte);
    let mut end = run_end(text, at + 1, is_domain);
    let domain = text[at + 1..end].trim_end_matches('.');
    let is_valid = start < at
        && domain.contains('.')
        && !domain.split('.').any(str::is_empty)
        && domain.ends_with(|c: char| c.is_ascii_alphabetic())
        && !text[end..].starts_with('@');
    if !is_valid {
        return None;
    }
    let scheme = ["mailto:", "xmpp:"].into_iter().find(|it| text[floor..start].ends_with(it));
    if scheme == Some("xmpp:") && text[end..].starts_with('/') {
        end = run_end(text, end + 1, |byte| byte.is_ascii_alphanumeric() || b"@.".contains(&byte));
    }
    let kind = if scheme.is_some() { Kind::Autolink } else { Kind::EmailAutolink };
    Some((kind, start - scheme.map_or(0, str::len)..text[..end].trim_end_matches('.').len()))
}
