//! What each path answers.

use std::sync::Arc;

use axum::{
    Router,
    extract::{Path, Query, State},
    http::{HeaderMap, StatusCode, Uri, header},
    middleware,
    response::{Html, IntoResponse, Response},
    routing::{get, post},
};
use percent_encoding::percent_decode_str;
use serde::Deserialize;

use super::{
    Shared, documents, events,
    files::Refusal,
    guard::{self, page_policy},
    lock, media, task,
};
use crate::tags::escaped;

macro_rules! assets {
    ($($folder:literal / $name:literal),*) => {
        &[$(($name, include_str!(concat!("../../web/", $folder, "/", $name)))),*]
    };
}

#[rustfmt::skip]
const ASSETS: &[(&str, &str)] = assets![
    "dist"/"address.js", "dist"/"banner.js", "dist"/"blocks.js", "dist"/"connection.js",
    "dist"/"images.js", "dist"/"links.js", "dist"/"main.js", "dist"/"scroll.js", "dist"/"tabs.js",
    "dist"/"tasks.js",
    "styles"/"callouts.css", "styles"/"code.css", "styles"/"images.css", "styles"/"page.css",
    "styles"/"prose.css"
];

pub(super) fn router(shared: Arc<Shared>) -> Router {
    Router::new()
        .route("/", get(file))
        .route("/.regreen/events", get(events::connect))
        .route("/.regreen/task", post(task::post))
        .route("/.regreen/{name}", get(asset))
        .fallback(get(media_in_folder))
        .layer(middleware::from_fn_with_state(Arc::clone(&shared), guard::check))
        .with_state(shared)
}

/// For work that reads a file, or waits for the watcher to finish with one.
pub(super) async fn blocking<R: IntoResponse>(
    work: impl FnOnce() -> R + Send + 'static,
) -> Response {
    let response = tokio::task::spawn_blocking(|| work().into_response()).await;
    response.unwrap_or_else(|_| StatusCode::INTERNAL_SERVER_ERROR.into_response())
}

#[derive(Deserialize)]
struct Wanted {
    /// Its [path](super::files::Files::place), unless it is the first document.
    file: Option<String>,
    token: Option<String>,
    /// `remote` once the reader has asked for images from other sites.
    images: Option<String>,
}

/// A document's page, or a file of media.
async fn file(
    State(shared): State<Arc<Shared>>,
    Query(wanted): Query<Wanted>,
    headers: HeaderMap,
) -> Response {
    blocking(move || {
        let has_token = shared.guard.is_token(wanted.token.as_deref());
        let path = wanted.file.as_deref().unwrap_or_default();
        let response = match media::type_of(path.as_ref()) {
            Some(_) => read_media(&shared, path, has_token),
            None => page(&shared, &wanted, has_token),
        };
        response.unwrap_or_else(|refusal| refuse(&shared, path, &refusal, &headers))
    })
    .await
}

fn page(shared: &Arc<Shared>, wanted: &Wanted, has_token: bool) -> Result<Response, Refusal> {
    let file = wanted.file.as_deref().map(|it| shared.files.source_of(it));
    let open = documents::open(shared, file.as_deref(), has_token)?;
    let has_remote_images = shared.has_remote_images || wanted.images.as_deref() == Some("remote");
    let live = lock(&open);
    let html = format!(
        include_str!("../../web/page.html"),
        name = escaped(&live.name()),
        problem = escaped(live.problem.as_deref().unwrap_or_default()),
        identity = shared.identity,
        file = escaped(&file.unwrap_or_default()),
        images = if has_remote_images { "remote" } else { "local" },
        revision = live.revision,
        tasks = serde_json::json!(live.page.tasks),
        blocks = live.page.blocks.concat(),
    );
    Ok(([(header::CONTENT_SECURITY_POLICY, page_policy(has_remote_images))], Html(html))
        .into_response())
}

async fn media_in_folder(
    State(shared): State<Arc<Shared>>,
    uri: Uri,
    headers: HeaderMap,
) -> Response {
    blocking(move || {
        let path = percent_decode_str(uri.path()).decode_utf8_lossy();
        let path = path.trim_start_matches('/');
        let response = read_media(&shared, path, false);
        response.unwrap_or_else(|refusal| refuse(&shared, path, &refusal, &headers))
    })
    .await
}

fn read_media(shared: &Shared, path: &str, has_token: bool) -> Result<Response, Refusal> {
    let (kind, content) = shared.media.read(&shared.files, path, has_token)?;
    Ok(([(header::CONTENT_TYPE, kind)], content).into_response())
}

/// A page for a reader who has followed a link, and the bare reason for the script.
fn refuse(shared: &Shared, path: &str, refusal: &Refusal, headers: &HeaderMap) -> Response {
    let accepted = headers.get(header::ACCEPT).and_then(|it| it.to_str().ok());
    if !accepted.is_some_and(|it| it.contains("text/html")) {
        return (StatusCode::NOT_FOUND, refusal.to_string()).into_response();
    }
    let (name, reason) = (escaped(path), escaped(&refusal.to_string()));
    let html = format!(
        include_str!("../../web/refusal.html"),
        identity = shared.identity,
        name = name,
        reason = reason
    );
    let policy = [(header::CONTENT_SECURITY_POLICY, page_policy(false))];
    (StatusCode::NOT_FOUND, policy, Html(html)).into_response()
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
