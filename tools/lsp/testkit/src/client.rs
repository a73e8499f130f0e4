//! Messages to and from a server.

use std::{
    io::{BufRead, BufReader, Read, Write},
    process::{Child, Command, Stdio},
};

use serde_json::{Value, json};

use crate::watchdog::Watchdog;

/// One side of a session. Dropping it closes the server's input.
pub struct Client {
    input: BufReader<Box<dyn Read>>,
    output: Option<Box<dyn Write>>,
    last_id: i64,
    watchdog: Watchdog,
    /// What has arrived, and nobody has asked for yet.
    pub unread: Vec<Value>,
    /// The server, if it is a process.
    pub child: Option<Child>,
}

impl Client {
    /// Talks to a server through two streams.
    pub fn over(input: impl Read + 'static, output: impl Write + 'static) -> Self {
        let (input, output) = (BufReader::new(Box::new(input) as _), Some(Box::new(output) as _));
        Self {
            input,
            output,
            last_id: 0,
            watchdog: Watchdog::new(),
            unread: Vec::new(),
            child: None,
        }
    }

    /// Starts a server.
    pub fn spawn(command: &mut Command) -> Self {
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .expect("the server starts");
        let mut client = Self::over(child.stdout.take().unwrap(), child.stdin.take().unwrap());
        client.child = Some(child);
        client
    }

    /// Gives the server's capabilities.
    pub fn initialize(&mut self, capabilities: Value) -> Value {
        let params = json!({"processId": null, "rootUri": null, "capabilities": capabilities});
        let mut result = self.request("initialize", params);
        self.notify("initialized", json!({}));
        result["capabilities"].take()
    }

    /// Opens a document as version 0.
    pub fn open(&mut self, uri: &str, language: &str, text: &str) {
        let item = json!({"uri": uri, "languageId": language, "version": 0, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": item}));
    }

    /// Sends an array of changes.
    pub fn change(&mut self, uri: &str, version: i32, changes: Value) {
        let params =
            json!({"textDocument": {"uri": uri, "version": version}, "contentChanges": changes});
        self.notify("textDocument/didChange", params);
    }

    /// Closes a document.
    pub fn close(&mut self, uri: &str) {
        self.notify("textDocument/didClose", json!({"textDocument": {"uri": uri}}));
    }

    /// The result of `textDocument/METHOD`, whose other `params` are an object.
    pub fn ask(&mut self, method: &str, uri: &str, params: Value) -> Value {
        let id = self.start_asking(method, uri, params);
        self.result(id)
    }

    /// Only sends that request, and gives its id.
    pub fn start_asking(&mut self, method: &str, uri: &str, mut params: Value) -> i64 {
        params["textDocument"] = json!({"uri": uri});
        self.start(&format!("textDocument/{method}"), params)
    }

    /// The result of a request that must not fail.
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let id = self.start(method, params);
        self.result(id)
    }

    /// Only sends a request, and gives its id.
    pub fn start(&mut self, method: &str, params: Value) -> i64 {
        self.last_id += 1;
        self.send_body(
            json!({"jsonrpc": "2.0", "id": self.last_id, "method": method, "params": params})
                .to_string(),
        );
        self.last_id
    }

    /// Waits for the result of a request that must not fail.
    pub fn result(&mut self, id: i64) -> Value {
        let mut response = self.response(id);
        assert!(response.get("result").is_some(), "{response}");
        response["result"].take()
    }

    /// Waits for the whole response with this id.
    pub fn response(&mut self, id: impl Into<Value>) -> Value {
        let id = id.into();
        self.wait_for(|it| it.get("id") == Some(&id) && it.get("method").is_none())
    }

    /// Waits for the diagnostics of a version, and forgets those of earlier ones.
    pub fn diagnostics(&mut self, uri: &str, version: impl Into<Value>) -> Value {
        let version = version.into();
        loop {
            let mut message = self.wait_for(|it| it["params"]["uri"] == uri);
            if message["params"]["version"] == version {
                return message["params"]["diagnostics"].take();
            }
        }
    }

    /// Waits for the first such message, which may have arrived before.
    pub fn wait_for(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        if let Some(index) = self.unread.iter().position(&is_wanted) {
            return self.unread.remove(index);
        }
        loop {
            match self.receive().expect("the server goes on") {
                message if is_wanted(&message) => return message,
                message => self.unread.push(message),
            }
        }
    }

    /// Sends a notification.
    pub fn notify(&mut self, method: &str, params: Value) {
        self.send_body(json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string());
    }

    /// Sends any bytes, with their header.
    pub fn send_body(&mut self, body: impl AsRef<[u8]>) {
        let header = format!("Content-Length: {}\r\n\r\n", body.as_ref().len());
        self.send_bytes(&[header.as_bytes(), body.as_ref()].concat());
    }

    /// Sends any bytes.
    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.output.as_mut().expect("it is open").write_all(bytes).expect("the server reads");
    }

    /// Closes the server's input.
    pub fn hang_up(&mut self) {
        self.output = None;
    }

    /// Reads all that the server still says, and gives its exit status if it is a process.
    pub fn wait_for_exit(&mut self) -> Option<i32> {
        while let Some(message) = self.receive() {
            self.unread.push(message);
        }
        self.child.take()?.wait().unwrap().code()
    }

    fn receive(&mut self) -> Option<Value> {
        self.watchdog.watch(|| {
            let mut header = String::new();
            while !header.ends_with("\r\n\r\n") {
                if self.input.read_line(&mut header).unwrap() == 0 {
                    return None;
                }
            }
            let length = header.lines().find_map(|it| it.strip_prefix("Content-Length: "));
            let mut body = vec![0; length.expect(&header).parse().unwrap()];
            self.input.read_exact(&mut body).unwrap();
            let message: Value = serde_json::from_slice(&body).unwrap();
            assert_eq!(message["jsonrpc"], "2.0");
            Some(message)
        })
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        if let Some(mut child) = self.child.take() {
            let _ = child.kill().and_then(|()| child.wait());
        }
    }
}
