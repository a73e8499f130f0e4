//! Sends messages. A thread of its own writes them, so a client that is slow to read delays nothing else.

use std::{
    io::{self, Write},
    sync::{
        Arc, Mutex,
        mpsc::{self, Sender},
    },
    thread,
    time::Instant,
};

use lsp_server::{RequestId, ResponseError};
use lsp_types::{
    LogMessageNotification, LogMessageParams, MessageType, Notification, ShowMessageNotification,
    ShowMessageParams,
};

use crate::{outgoing::Framed, pool::lock};

enum Parcel {
    Bytes(Vec<u8>),
    /// Is dropped when all before it is written.
    Mark(#[expect(dead_code, reason = "only its drop is seen")] Sender<()>),
}

#[derive(Clone)]
pub struct Client {
    sender: Sender<Parcel>,
    last_warning: Arc<Mutex<String>>,
}

impl Client {
    /// `on_failure` is called if the client stops reading.
    pub fn new(
        mut output: Box<dyn Write + Send>,
        on_failure: impl FnOnce() + Send + 'static,
    ) -> Self {
        let (sender, receiver) = mpsc::channel();
        let mut write = move |parcel| -> io::Result<()> {
            let Parcel::Bytes(bytes) = parcel else { return Ok(()) };
            output.write_all(&bytes)?;
            output.flush()
        };
        thread::spawn(move || {
            receiver.iter().try_for_each(&mut write).unwrap_or_else(|_| on_failure())
        });
        Self { sender, last_warning: Arc::default() }
    }

    pub fn send(&self, Framed(bytes): Framed) {
        // The session is ending if this fails.
        let _ = self.sender.send(Parcel::Bytes(bytes));
    }

    pub fn refuse(&self, id: Option<&RequestId>, error: ResponseError) {
        self.send(Framed::response::<()>(id, Err(error)));
    }

    pub fn notify<N: Notification>(&self, params: N::Params) {
        self.send(Framed::notification::<N>(params));
    }

    /// For the user.
    pub fn show_error(&self, message: String) {
        self.notify::<ShowMessageNotification>(ShowMessageParams::new(MessageType::Error, message));
    }

    /// For the user, unless it repeats the last.
    pub fn warn_once(&self, message: String) {
        let mut last = lock(&self.last_warning);
        if *last != message {
            last.clone_from(&message);
            self.notify::<ShowMessageNotification>(ShowMessageParams::new(
                MessageType::Warning,
                message,
            ));
        }
    }

    /// For the editor's log.
    pub fn log(&self, message: String) {
        self.notify::<LogMessageNotification>(LogMessageParams::new(MessageType::Warning, message));
    }

    /// Waits until all is written, but not past `deadline`.
    pub fn finish_by(&self, deadline: Instant) {
        let (mark, reached) = mpsc::channel();
        let _ = self.sender.send(Parcel::Mark(mark));
        let _ = reached.recv_timeout(deadline.saturating_duration_since(Instant::now()));
    }
}
