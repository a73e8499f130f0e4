//! The main loop, from `initialize` to `exit`.

use std::{
    io::{BufRead, Write},
    sync::{
        Arc,
        mpsc::{self, RecvTimeoutError},
    },
    thread,
    time::{Duration, Instant},
};

use lsp_server::{ErrorCode, Notification, Request};
use lsp_types::{DiagnosticRefreshRequest, SemanticTokensRefreshRequest};
use serde_json::from_value;

use crate::{
    Server,
    client::Client,
    documents::Documents,
    handshake::{self, Terms},
    incoming::{self, Incoming},
    outgoing::{Framed, refusal},
    parent::Parent,
    requests::Requests,
};

/// How often the settings and the client's process are looked at.
const POLL: Duration = Duration::from_millis(500);
/// How long work that is under way may hold up a shutdown or an exit.
const GRACE: Duration = Duration::from_secs(2);

/// Says whether the client asked for `shutdown`.
pub fn run(
    server: Server,
    mut input: Box<dyn BufRead + Send>,
    output: Box<dyn Write + Send>,
) -> bool {
    // `None` says that the client has gone.
    let (sender, messages) = mpsc::channel();
    let for_writer = sender.clone();
    let client = Client::new(output, move || drop(for_writer.send(None)));
    thread::spawn(move || {
        let mut next = || incoming::read(&mut input).ok().flatten();
        while next().is_some_and(|message| sender.send(Some(message)).is_ok()) {}
        drop(sender.send(None));
    });

    let mut stage = Stage::New(server);
    let mut next_poll = Instant::now() + POLL;
    loop {
        match messages.recv_timeout(next_poll.saturating_duration_since(Instant::now())) {
            Ok(Some(Incoming::Notification(it))) if it.method == "exit" => break,
            Ok(Some(message)) => stage = stage.take(message, &client),
            Ok(None) | Err(RecvTimeoutError::Disconnected) => break,
            Err(RecvTimeoutError::Timeout) => {}
        }
        if Instant::now() >= next_poll {
            next_poll = Instant::now() + POLL;
            if let Stage::Running(session) = &mut stage
                && !session.poll()
            {
                break;
            }
        }
    }
    let is_shut_down = match stage {
        Stage::Running(session) if !session.is_shut_down => {
            session.finish();
            false
        }
        stage => matches!(stage, Stage::Running(_)),
    };
    client.finish_by(Instant::now() + GRACE);
    is_shut_down
}

enum Stage {
    New(Server),
    Running(Box<Session>),
}

impl Stage {
    fn take(mut self, message: Incoming, client: &Client) -> Self {
        match (&mut self, message) {
            (_, Incoming::Malformed(id, code, why)) => {
                client.refuse(id.as_ref(), refusal(code, why))
            }
            (Self::Running(session), Incoming::Request(request)) => session.request(request),
            (Self::Running(session), Incoming::Notification(it)) => session.notification(it),
            (Self::Running(session), Incoming::Response(id)) => session.requests.answered(id),
            (Self::New(_), Incoming::Request(request)) => return self.initialize(request, client),
            (Self::New(_), _) => {}
        }
        self
    }

    fn initialize(self, Request { id, method, params }: Request, client: &Client) -> Self {
        let error = match self {
            Self::New(Server { choose, offer, tidy })
                if method == "initialize" && params["capabilities"].is_object() =>
            {
                // Before the answer, on which the client may act and die.
                let parent = params["processId"].as_i64().and_then(Parent::find);
                let (terms, result) = handshake::agree(&offer, &params);
                client.send(Framed::response(Some(&id), Ok(result)));
                let terms = Arc::new(terms);
                return Self::Running(Box::new(Session {
                    documents: Documents::new(choose, terms.clone(), client.clone()),
                    requests: Requests::new(client.clone()),
                    client: client.clone(),
                    terms,
                    parent,
                    tidy,
                    is_shut_down: false,
                }));
            }
            _ if method == "initialize" => {
                refusal(ErrorCode::InvalidParams, "`params` needs the object `capabilities`")
            }
            _ => refusal(ErrorCode::ServerNotInitialized, "send `initialize` first"),
        };
        client.refuse(Some(&id), error);
        self
    }
}

struct Session {
    client: Client,
    terms: Arc<Terms>,
    documents: Documents,
    requests: Requests,
    parent: Option<Parent>,
    tidy: fn(),
    is_shut_down: bool,
}

impl Session {
    fn request(&mut self, request: Request) {
        let invalid =
            |why| self.client.refuse(Some(&request.id), refusal(ErrorCode::InvalidRequest, why));
        match &*request.method {
            _ if self.is_shut_down => invalid("the server is shut down; send `exit`"),
            "initialize" => invalid("the server is already initialized"),
            "shutdown" => {
                self.is_shut_down = true;
                self.finish();
                self.client.send(Framed::response(Some(&request.id), Ok(())));
            }
            method => {
                // What changes the user's text must not go by settings that were replaced a moment ago.
                if matches!(method, "textDocument/formatting" | "textDocument/codeAction") {
                    self.reload();
                }
                self.requests.start(request, &self.documents);
            }
        }
    }

    fn notification(&mut self, Notification { method, params }: Notification) {
        let done = match &*method {
            "$/cancelRequest" => {
                from_value(params["id"].clone()).map(|id| self.requests.cancel(&id))
            }
            _ if self.is_shut_down => Ok(()),
            "textDocument/didOpen" => from_value(params).map(|it| self.documents.open(it)),
            "textDocument/didChange" => from_value(params).map(|it| self.documents.change(it)),
            "textDocument/didClose" => from_value(params).map(|it| self.documents.close(it)),
            "textDocument/didSave"
            | "workspace/didChangeWatchedFiles"
            | "workspace/didChangeConfiguration" => {
                self.reload();
                Ok(())
            }
            _ => Ok(()),
        };
        if let Err(error) = done {
            self.client
                .log(format!("`{method}` is ignored, since its `params` are malformed: {error}"));
        }
    }

    /// Says whether the client is still there.
    fn poll(&mut self) -> bool {
        if !self.is_shut_down {
            self.documents.tidy_up(self.tidy);
            self.reload();
        }
        self.parent.as_ref().is_none_or(Parent::is_alive)
    }

    fn reload(&mut self) {
        if !self.documents.reload() {
            return;
        }
        if self.terms.pulls_diagnostics && self.terms.refreshes_diagnostics {
            self.requests.ask::<DiagnosticRefreshRequest>();
        }
        if self.terms.refreshes_tokens {
            self.requests.ask::<SemanticTokensRefreshRequest>();
        }
    }

    /// A script that sends all its messages at once still gets its answers.
    fn finish(&self) {
        let deadline = Instant::now() + GRACE;
        self.requests.finish_by(deadline);
        self.documents.finish_by(deadline);
    }
}
