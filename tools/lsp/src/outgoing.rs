//! Messages as bytes, which the thread that has the answer makes.

use lsp_server::{ErrorCode, Message, Notification, RequestId, ResponseError};
use serde::Serialize;

/// A message, with its header.
pub struct Framed(pub Vec<u8>);

pub fn refusal(code: ErrorCode, message: impl Into<String>) -> ResponseError {
    ResponseError { code: code as i32, message: message.into(), data: None }
}

impl Framed {
    pub fn new(message: impl Into<Message>) -> Self {
        let mut bytes = Vec::new();
        message.into().write(&mut bytes).expect("a message is JSON");
        Self(bytes)
    }

    pub fn notification<N: lsp_types::Notification>(params: N::Params) -> Self {
        Self::new(Notification::new(N::METHOD.to_string(), params))
    }

    /// `lsp_server::Response` needs an id, which a malformed request lacks. It also holds its result as a `Value`, which
    /// for the tokens of a large file is ten times the size of their JSON.
    pub fn response<T: Serialize>(
        id: Option<&RequestId>,
        answer: Result<T, ResponseError>,
    ) -> Self {
        #[derive(Serialize)]
        #[serde(rename_all = "lowercase")]
        enum Outcome<T> {
            Result(T),
            Error(ResponseError),
        }
        #[derive(Serialize)]
        struct Response<'a, T> {
            jsonrpc: &'a str,
            id: Option<&'a RequestId>,
            #[serde(flatten)]
            outcome: Outcome<T>,
        }
        let outcome = answer.map_or_else(Outcome::Error, Outcome::Result);
        let mut bytes = serde_json::to_vec(&Response { jsonrpc: "2.0", id, outcome })
            .expect("the protocol's types are JSON");
        bytes.splice(..0, format!("Content-Length: {}\r\n\r\n", bytes.len()).into_bytes());
        Self(bytes)
    }
}
