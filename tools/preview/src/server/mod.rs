//! Serves a file's preview to a browser, and keeps it up to date.

mod file;
mod guard;
mod highlight;
mod live;
mod math;
mod media;
mod page;
mod routes;
mod task;
mod title;
mod watch;

use std::{
    fmt, io,
    net::{Ipv4Addr, TcpListener},
    path::{self, Path},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
    thread,
};

use regreen_files::Encoding;
use regreen_markdown::Markdown;

use self::{guard::Guard, live::Live, media::Media};

/// A live page for one Markdown file, on the loopback interface. It needs the feature `server`.
///
/// ```no_run
/// # use {regreen_markdown::Markdown, regreen_preview::Server};
/// let server = Server::bind("notes.md", None, Markdown::gfm(), 0)?;
/// println!("{}", server.url());
/// server.run()?;
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct Server {
    listener: TcpListener,
    shared: Arc<Shared>,
}

/// What the requests and the watcher work on.
struct Shared {
    guard: Guard,
    media: Media,
    live: Mutex<Live>,
}

impl Shared {
    fn live(&self) -> MutexGuard<'_, Live> {
        self.live.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Server {
    /// Renders the file and listens on `port`, or for 0 on any that is free. `encoding` is for a
    /// file that is not UTF-8 and has no byte-order mark.
    pub fn bind(
        file: impl AsRef<Path>,
        encoding: Option<Encoding>,
        grammar: Markdown,
        port: u16,
    ) -> io::Result<Self> {
        let file = file.as_ref();
        let failed = |what: String| {
            move |error: io::Error| io::Error::new(error.kind(), format!("cannot {what}: {error}"))
        };
        let open = || Live::open(path::absolute(file)?, encoding, grammar);
        let live = open().map_err(failed(format!("read {}", file.display())))?;
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))
            .map_err(failed(format!("listen on port {port}")))?;
        let (guard, media) =
            (Guard::new(listener.local_addr()?.port())?, Media::beside(live.path()));
        Ok(Self { listener, shared: Arc::new(Shared { guard, media, live: Mutex::new(live) }) })
    }

    /// The page's address. It holds the secret token that lets the page write to the file.
    pub fn url(&self) -> String {
        self.shared.guard.url()
    }

    /// Watches the file and answers requests, until the process ends.
    pub fn run(self) -> io::Result<()> {
        let Self { listener, shared } = self;
        let watched = Arc::clone(&shared);
        thread::Builder::new().name("watch".to_owned()).spawn(move || watch::watch(&watched))?;
        listener.set_nonblocking(true)?;
        tokio::runtime::Builder::new_current_thread().enable_all().build()?.block_on(async {
            axum::serve(tokio::net::TcpListener::from_std(listener)?, routes::router(shared)).await
        })
    }
}

impl fmt::Debug for Server {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Server").field("listener", &self.listener).finish_non_exhaustive()
    }
}
