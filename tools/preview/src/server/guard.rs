//! Keeps other sites, and whoever lacks the token, from using the server.

use std::{io, sync::Arc};

use axum::{
    extract::{Request, State},
    http::{HeaderMap, HeaderValue, StatusCode, header},
    middleware::Next,
    response::{IntoResponse, Response},
};

use super::Shared;

/// The page runs its own scripts. It loads from its own server alone, but for images once the
/// reader has asked for them.
pub(super) fn page_policy(has_remote_images: bool) -> String {
    let remote = if has_remote_images { " http: https:" } else { "" };
    format!(
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:{remote}; \
         connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    )
}

/// For all else. An SVG file that is opened by itself keeps its styles, but runs nothing.
const FILE_POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; \
    media-src 'self'; frame-ancestors 'none'; sandbox";

pub(super) struct Guard {
    port: u16,
    token: String,
}

impl Guard {
    pub(super) fn new(port: u16) -> io::Result<Self> {
        Ok(Self { port, token: format!("{:016x}{:016x}", getrandom::u64()?, getrandom::u64()?) })
    }

    pub(super) fn url(&self) -> String {
        format!("http://127.0.0.1:{}/?token={}", self.port, self.token)
    }

    /// It takes as long wherever they differ.
    pub(super) fn is_token(&self, text: Option<&str>) -> bool {
        let text = text.unwrap_or_default();
        let differences = text.bytes().zip(self.token.bytes()).fold(0, |all, (a, b)| all | (a ^ b));
        text.len() == self.token.len() && differences == 0
    }

    /// Another name for this address would be a site whose DNS points here.
    fn admits(&self, headers: &HeaderMap) -> bool {
        let hosts: Vec<_> = headers.get_all(header::HOST).iter().map(HeaderValue::to_str).collect();
        let [Ok(host)] = hosts[..] else { return false };
        let (name, port) = host.split_once(':').unwrap_or((host, "80"));
        (name == "127.0.0.1" || name.eq_ignore_ascii_case("localhost"))
            && port == self.port.to_string()
            && headers.get_all(header::ORIGIN).iter().all(|it| *it == format!("http://{host}"))
    }
}

pub(super) async fn check(
    State(shared): State<Arc<Shared>>,
    request: Request,
    next: Next,
) -> Response {
    let authority = request.uri().authority().map(|it| it.as_str());
    let names_host = authority
        .is_none_or(|it| request.headers().get(header::HOST).is_some_and(|host| host == it));
    let mut response = match names_host && shared.guard.admits(request.headers()) {
        true => next.run(request).await,
        false => (
            StatusCode::FORBIDDEN,
            "The preview answers only its own page, at the address that it printed.\n",
        )
            .into_response(),
    };
    for (name, value) in [
        ("content-security-policy", FILE_POLICY),
        ("cache-control", "no-cache"),
        ("cross-origin-resource-policy", "same-origin"),
        ("referrer-policy", "same-origin"),
        ("x-content-type-options", "nosniff"),
        ("x-dns-prefetch-control", "off"),
    ] {
        response.headers_mut().entry(name).or_insert(HeaderValue::from_static(value));
    }
    response
}
