//! The socket over which a page hears of changes.

use std::sync::Arc;

use axum::{
    extract::{
        Query, State,
        ws::{Message, Utf8Bytes, WebSocket, WebSocketUpgrade},
    },
    response::Response,
};
use serde::Deserialize;
use serde_json::json;
use tokio::sync::broadcast::Receiver;

use super::{Shared, documents, lock, routes::blocking};

/// A page sends nothing over its socket.
const MOST_FROM_A_PAGE: usize = 1024;

/// What a page says of itself.
#[derive(Deserialize)]
pub(super) struct Listener {
    /// That of the server that the page came from.
    identity: Option<u64>,
    file: Option<String>,
    revision: Option<u64>,
    token: Option<String>,
}

/// A page cannot see why a socket was not opened, so a refusal is a message too.
pub(super) async fn connect(
    State(shared): State<Arc<Shared>>,
    Query(page): Query<Listener>,
    upgrade: WebSocketUpgrade,
) -> Response {
    blocking(move || {
        let has_token = shared.guard.is_token(page.token.as_deref());
        let open = match page.identity.is_none_or(|it| it == shared.identity) {
            true => documents::open(&shared, page.file.as_deref(), has_token)
                .map_err(|refusal| format!("This page cannot go on: {refusal}.")),
            false => Err(format!(
                "This page has stopped, because its address now previews another file, {}.",
                shared.first_name.display()
            )),
        };
        let news = open.map(|open| (lock(&open).subscribe(page.revision, has_token), open.clone()));
        upgrade.max_message_size(MOST_FROM_A_PAGE).on_upgrade(async |mut socket| match news {
            // The document stays open as long as the socket.
            Ok(((first, later), _open)) => relay(socket, first, later).await,
            Err(refusal) => {
                let _ = socket.send(Message::text(json!({ "refusal": refusal }).to_string())).await;
            }
        })
    })
    .await
}

/// Goes on until the page leaves or falls behind.
async fn relay(mut socket: WebSocket, mut message: Utf8Bytes, mut later: Receiver<Utf8Bytes>) {
    while socket.send(Message::Text(message)).await.is_ok() {
        let next = tokio::select! {
            next = later.recv() => next.ok(),
            () = async { while let Some(Ok(_)) = socket.recv().await {} } => None,
        };
        let Some(next) = next else { return };
        message = next;
    }
}
