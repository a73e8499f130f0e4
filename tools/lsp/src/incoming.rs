//! Reads messages. `lsp-server`'s own reader ends at the first malformed one, which JSON-RPC wants answered.

use std::io::{self, BufRead, Read};

use lsp_server::{ErrorCode, Notification, Request, RequestId};
use serde_json::{Map, Value};

/// Twice the largest file that the command reads.
const MOST_BYTES: u64 = 512 << 20;
const LONGEST_HEADER: u64 = 1 << 20;

pub enum Incoming {
    Request(Request),
    Notification(Notification),
    /// To one of the server's requests, none of which has a result.
    Response(RequestId),
    Malformed(Option<RequestId>, ErrorCode, String),
}

/// Gives `None` at the end of the input.
pub fn read(input: &mut dyn BufRead) -> io::Result<Option<Incoming>> {
    let unparsed = |why: String| Ok(Some(Incoming::Malformed(None, ErrorCode::ParseError, why)));
    let Some(length) = read_header(input)? else { return Ok(None) };
    let Some(length) = length else {
        return unparsed("a message must start with `Content-Length: BYTES`".to_owned());
    };
    if length > MOST_BYTES {
        io::copy(&mut input.take(length), &mut io::sink())?;
        return unparsed(format!("a message may have at most {MOST_BYTES} bytes"));
    }
    let mut body = Vec::new();
    if (input.take(length).read_to_end(&mut body)? as u64) < length {
        return Ok(None);
    }
    match serde_json::from_slice(&body).or_else(|_| serde_json::from_str(&mend(&body))) {
        Ok(Value::Object(fields)) => Ok(Some(classify(fields))),
        Ok(_) => Ok(Some(invalid(None, "a message must be a JSON object"))),
        Err(error) => unparsed(format!("the message is no JSON: {error}")),
    }
}

/// The length that the next header gives, if it gives one.
fn read_header(input: &mut dyn BufRead) -> io::Result<Option<Option<u64>>> {
    let (mut length, mut has_begun) = (None, false);
    loop {
        let mut line = Vec::new();
        if input.take(LONGEST_HEADER).read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        // After a wrong length, the rest of a body stands before the next header.
        if let Some((_, value)) = line.rsplit_once("content-length:") {
            length = value.trim().parse().ok();
        }
        match line.trim() {
            "" if has_begun => return Ok(Some(length)),
            text => has_begun |= !text.is_empty(),
        }
    }
}

fn classify(mut fields: Map<String, Value>) -> Incoming {
    let id = fields.remove("id").map(|id| serde_json::from_value::<RequestId>(id).ok());
    let params = fields.remove("params").unwrap_or_default();
    let is_response = fields.contains_key("result") || fields.contains_key("error");
    match (fields.remove("method"), id) {
        (Some(Value::String(method)), None) => {
            Incoming::Notification(Notification { method, params })
        }
        (Some(Value::String(method)), Some(Some(id))) => {
            Incoming::Request(Request { id, method, params })
        }
        (Some(Value::String(_)), Some(None)) => {
            invalid(None, "an id must be a string or an integer of 32 bits")
        }
        // Answering an error with an error could go on for ever.
        (None, id) if is_response => {
            Incoming::Response(id.flatten().unwrap_or(String::new().into()))
        }
        (_, id) => invalid(id.flatten(), "a request needs a `method`, which is a string"),
    }
}

fn invalid(id: Option<RequestId>, why: &str) -> Incoming {
    Incoming::Malformed(id, ErrorCode::InvalidRequest, why.to_owned())
}

/// An editor's buffer may hold bytes that are no UTF-8, or half a surrogate pair. To refuse that edit would leave the two
/// sides with different texts. So each such byte becomes a `?` and each half a U+FFFD, which are one unit long too.
fn mend(body: &[u8]) -> String {
    let mut text = String::with_capacity(body.len());
    for chunk in body.utf8_chunks() {
        text += chunk.valid();
        text.extend(chunk.invalid().iter().map(|_| '?'));
    }
    let unit = |text: &str, at: usize| {
        u16::from_str_radix(text.get(at..at + 6)?.strip_prefix("\\u")?, 16).ok()
    };
    let mut at = 0;
    while let Some(found) =
        text.as_bytes().get(at..).and_then(|rest| rest.iter().position(|&it| it == b'\\'))
    {
        at += found;
        match (unit(&text, at), unit(&text, at + 6)) {
            (Some(0xD800..0xDC00), Some(0xDC00..0xE000)) => at += 6,
            (Some(0xD800..0xE000), _) => text.replace_range(at..at + 6, "\\uFFFD"),
            _ => {}
        }
        at += 2;
    }
    text
}
