//! A server before it runs.

use std::{
    fmt,
    io::{self, BufReader, Read, Write},
    process::ExitCode,
};

use crate::{File, LanguageService, session};

pub(crate) type Choose = Box<dyn FnMut(&mut File<'_>) -> Option<LanguageService>>;

/// A language server that chooses a [`LanguageService`] for each document.
///
/// ```no_run
/// use {regreen_json::Json, regreen_lsp::{LanguageService, Server}};
///
/// Server::new(|file| match file.language_id() {
///     "json" => Some(LanguageService::new(Json::default())),
///     "jsonc" => Some(LanguageService::new(Json::with_comments())),
///     _ => None,
/// })
/// .named("json-server", "1.0")
/// .run();
/// ```
pub struct Server {
    pub(crate) choose: Choose,
    pub(crate) offer: Offer,
    pub(crate) tidy: fn(),
}

/// What a server says of itself.
#[derive(Debug)]
pub(crate) struct Offer {
    pub name: String,
    pub version: Option<String>,
    pub has_tools: bool,
}

impl Server {
    /// `choose` is called when a document is opened, and again when a file changes that it
    /// [depends on](File::depend_on). A document for which it gives `None` gets empty answers.
    pub fn new(choose: impl FnMut(&mut File<'_>) -> Option<LanguageService> + 'static) -> Self {
        let offer = Offer { name: "regreen".to_owned(), version: None, has_tools: false };
        Self { choose: Box::new(choose), offer, tidy: || {} }
    }

    /// Sets what editors show as the server, and as the source of its diagnostics. The default is `regreen`.
    #[must_use]
    pub fn named(mut self, name: &str, version: &str) -> Self {
        (self.offer.name, self.offer.version) = (name.to_owned(), Some(version.to_owned()));
        self
    }

    /// Tells editors that it also has code actions, formatting and definitions, which [`Tools`](crate::Tools) answer.
    /// An editor learns that once, before any document is opened, so it cannot follow from the services.
    #[must_use]
    pub fn offering_tools(mut self) -> Self {
        self.offer.has_tools = true;
        self
    }

    /// Has `tidy` called on another thread soon after documents were dropped. It may ask the allocator to give their
    /// memory back to the system.
    #[must_use]
    pub fn after_closing(self, tidy: fn()) -> Self {
        Self { tidy, ..self }
    }

    /// Serves on standard input and output until the client says `exit`, closes either, or dies.
    /// The status is 0 if it asked for `shutdown` first, and else 1.
    pub fn run(self) -> ExitCode {
        self.run_on(io::stdin(), io::stdout())
    }

    /// [`run`](Self::run) on any streams. A thread may go on waiting for `input` until that ends.
    pub fn run_on(
        self,
        input: impl Read + Send + 'static,
        output: impl Write + Send + 'static,
    ) -> ExitCode {
        let input = BufReader::with_capacity(1 << 16, input);
        ExitCode::from(u8::from(!session::run(self, Box::new(input), Box::new(output))))
    }
}

impl fmt::Debug for Server {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Server").field("name", &self.offer.name).finish_non_exhaustive()
    }
}
