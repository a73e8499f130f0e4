//! Serves a file's preview to a browser, and keeps it up to date.

mod documents;
mod events;
mod file;
mod files;
mod guard;
mod live;
mod media;
mod page;
mod port;
mod routes;
mod task;
mod watch;

use std::{
    ffi::OsString,
    fmt, io,
    net::TcpListener,
    path::{self, Path},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use regreen_files::Encoding;
use regreen_markdown::Markdown;

pub use self::files::Project;
use self::{
    documents::Documents, file::read, files::Files, guard::Guard, live::Live, media::Media,
};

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
    shared: Shared,
}

/// What the requests and the watchers work on.
struct Shared {
    guard: Guard,
    files: Files,
    media: Media,
    documents: Documents,
    /// The file name of the document that the server was started for, and what its path hashes to.
    first_name: OsString,
    identity: u64,
    encoding: Option<Encoding>,
    has_remote_images: bool,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Server {
    /// Renders the file and listens on `port`. For 0 it takes one that is free, and the same one for
    /// the same file if it can. `encoding` is for a file that is not UTF-8 and has no byte-order mark.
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
        let open = || Live::open(path::absolute(file)?, &read(file, encoding)?, encoding, grammar);
        let live = open().map_err(failed(format!("read {}", file.display())))?;
        let (files, first_name) =
            (Files::beside(live.path()), file.file_name().unwrap_or_default());
        let identity = port::identity(&files.folder().join(first_name));
        let listener =
            port::listen(port, identity).map_err(failed(format!("listen on port {port}")))?;
        let shared = Shared {
            guard: Guard::new(listener.local_addr()?.port())?,
            files,
            media: Media::default(),
            documents: Documents::new(live),
            first_name: first_name.to_owned(),
            identity,
            encoding,
            has_remote_images: false,
        };
        Ok(Self { listener, shared })
    }

    /// Lets a page that was opened at the secret [`url`](Self::url) follow links to the project's other Markdown files, and show
    /// its images, unless they are hidden or ignored. Without this the server reads only the file and
    /// the media below its folder.
    #[must_use]
    pub fn with_project(mut self, project: impl Project + 'static) -> Self {
        self.shared.files.project = Some(Mutex::new(Box::new(project)));
        self
    }

    /// Sets whether pages load images from other sites at once. By default they wait for a click.
    #[must_use]
    pub fn with_remote_images(mut self, are_loaded: bool) -> Self {
        self.shared.has_remote_images = are_loaded;
        self
    }

    /// The page's address. It holds the secret token that lets the page write to the file.
    pub fn url(&self) -> String {
        self.shared.guard.url()
    }

    /// Watches the file and answers requests, until the process ends.
    pub fn run(self) -> io::Result<()> {
        let (listener, shared) = (self.listener, Arc::new(self.shared));
        watch::start(&shared, &shared.documents.first)?;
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
