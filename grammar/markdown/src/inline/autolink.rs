//! URLs and addresses between `<` and `>`.

use super::Scanner;
use crate::{
    Kind,
    text::{byte_at, run_end},
};

impl Scanner<'_, '_> {
    /// `autolink = '<' (uri | email) '>' attributes?`
    pub(super) fn autolink(&mut self, start: usize) -> Option<usize> {
        let is_inside = |byte: u8| !matches!(byte, 1..=b' ' | b'<' | b'>' | 0x7F);
        let close = run_end(self.text, start + 1, is_inside);
        let target = &self.text[start + 1..close];
        let kind = match byte_at(self.text, close)? {
            b'>' if is_uri(target) => Kind::Autolink,
            b'>' if is_email(target) => Kind::EmailAutolink,
            _ => return None,
        };
        self.marks.push(Kind::Marker, start..start + 1);
        self.verbatim(start + 1, close);
        self.marks.push(Kind::Marker, close..close + 1);
        let end = self.past_attributes(close + 1);
        self.marks.push(kind, start..end);
        Some(end)
    }
}

pub(crate) fn is_uri(text: &str) -> bool {
    let len = run_end(text, 0, |byte| byte.is_ascii_alphanumeric() || b"+.-".contains(&byte));
    (2..=32).contains(&len)
        && text.as_bytes()[0].is_ascii_alphabetic()
        && text[len..].starts_with(':')
}

pub(crate) fn is_email(text: &str) -> bool {
    let is_local =
        |byte: u8| byte.is_ascii_alphanumeric() || b".!#$%&'*+/=?^_`{|}~-".contains(&byte);
    let is_label = |label: &str| {
        (1..=63).contains(&label.len())
            && label.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-')
            && !label.starts_with('-')
            && !label.ends_with('-')
    };
    text.split_once('@').is_some_and(|(local, domain)| {
        !local.is_empty() && local.bytes().all(is_local) && domain.split('.').all(is_label)
    })
}
