//! What each path answers.

use std::sync::Arc;

use axum::{
    Json, Router,
    extract::{
        Path, Query, State,
        rejection::JsonRejection,
        ws::{Message, Utf8Bytes, WebSocket, WebSocketUpgrade},
    },
    http::{HeaderMap, StatusCode, Uri, header},
    middleware,
    response::{Html, IntoResponse, Response},
    routing::{get, post},
};
use serde::Deserialize;
use tokio::sync::broadcast::Receiver;

use super::{
    Shared,
    guard::{self, PAGE_POLICY},
    task::{Click, Refusal, tick},
};

/// A page sends nothing over its socket.
const MOST_FROM_A_PAGE: usize = 1024;

macro_rules! assets {
    ($($folder:literal / $name:literal),*) => {
        &[$(($name, include_str!(concat!("../../web/", $folder, "/", $name)))),*]
    };
}

#[rustfmt::skip]
const ASSETS: &[(&str, &str)] = assets![
    "dist"/"blocks.js", "dist"/"headings.js", "dist"/"images.js", "dist"/"main.js",
    "dist"/"scroll.js", "dist"/"tasks.js",
    "styles"/"callouts.css", "styles"/"code.css", "styles"/"page.css", "styles"/"prose.css"
];

pub(super) fn router(shared: Arc<Shared>) -> Router {
    Router::new()
        .route("/", get(page))
        .route("/.regreen/events", get(events))
        .route("/.regreen/task", post(task))
        .route("/.regreen/{name}", get(asset))
        .fallback(get(media))
        .layer(middleware::from_fn_with_state(Arc::clone(&shared), guard::check))
        .with_state(shared)
}

/// For work that reads a file, or waits for the watcher to finish with one.
async fn blocking<R: IntoResponse>(work: impl FnOnce() -> R + Send + 'static) -> Response {
    let response = tokio::task::spawn_blocking(|| work().into_response()).await;
    response.unwrap_or_else(|_| StatusCode::INTERNAL_SERVER_ERROR.into_response())
}

async fn page(State(shared): State<Arc<Shared>>) -> Response {
    blocking(move || ([(header::CONTENT_SECURITY_POLICY, PAGE_POLICY)], Html(shared.live().page())))
        .await
}

async fn asset(Path(name): Path<String>) -> Response {
    let kind = if name.ends_with(".js") {
        "text/javascript; charset=utf-8"
    } else {
        "text/css; charset=utf-8"
    };
    let found = ASSETS.iter().find(|(known, _)| *known == name);
    found
        .map(|&(_, text)| ([(header::CONTENT_TYPE, kind)], text))
        .ok_or(StatusCode::NOT_FOUND)
        .into_response()
}

async fn media(State(shared): State<Arc<Shared>>, uri: Uri) -> Response {
    let missing = "The preview serves only images, sound and video from the document's folder.\n";
    blocking(move || {
        let found = shared.media.read(uri.path()).ok_or((StatusCode::NOT_FOUND, missing));
        found.map(|(kind, content)| ([(header::CONTENT_TYPE, kind)], content))
    })
    .await
}

#[derive(Deserialize)]
struct Since {
    revision: Option<u64>,
}

async fn events(
    State(shared): State<Arc<Shared>>,
    Query(since): Query<Since>,
    upgrade: WebSocketUpgrade,
) -> Response {
    blocking(move || {
        let (first, later) = shared.live().subscribe(since.revision);
        upgrade.max_message_size(MOST_FROM_A_PAGE).on_upgrade(|socket| relay(socket, first, later))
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

async fn task(
    State(shared): State<Arc<Shared>>,
    headers: HeaderMap,
    click: Result<Json<Click>, JsonRejection>,
) -> Response {
    let token =
        headers.get(header::AUTHORIZATION).and_then(|it| it.to_str().ok()?.strip_prefix("Bearer "));
    if !token.is_some_and(|token| shared.guard.is_token(token)) {
        let advice =
            "This page may not change the file. Open the whole address that the preview printed.";
        return (StatusCode::FORBIDDEN, advice).into_response();
    }
    let click = match click {
        Ok(Json(click)) => click,
        Err(rejection) => return rejection.into_response(),
    };
    blocking(move || {
        let name = shared.live().name();
        tick(&shared, &click).map(|()| StatusCode::NO_CONTENT).map_err(|refusal| match refusal {
            Refusal::Changed => (
                StatusCode::CONFLICT,
                format!("{name} has changed meanwhile, so the click was not saved. Try again."),
            ),
            Refusal::NoTask => (StatusCode::BAD_REQUEST, "There is no task there.".to_owned()),
            Refusal::Io(error) => {
                (StatusCode::CONFLICT, format!("The click was not saved to {name}: {error}."))
            }
        })
    })
    .await
}
