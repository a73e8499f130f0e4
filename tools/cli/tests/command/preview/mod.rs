//! The server, over plain HTTP. The page's script is tested in a browser.

mod clicks;
mod guards;
mod page;

use std::{
    fs,
    io::{BufRead, BufReader, ErrorKind, Read, Write},
    iter,
    net::{TcpListener, TcpStream},
    process::Child,
    time::Duration,
};

use expect_test::expect;
use serde_json::{Value, json};

use crate::Folder;

struct Server {
    child: Child,
    host: String,
    token: String,
}

impl Drop for Server {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).unwrap();
    }
}

impl Server {
    fn start(folder: &Folder, file: &str) -> Self {
        let mut child = folder.command(&format!("preview {file} --no-open")).spawn().unwrap();
        let url = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let (host, token) = url.strip_prefix("http://").unwrap().split_once("/?token=").unwrap();
        assert!(host.starts_with("127.0.0.1:") && token.len() == 32, "{url}");
        Self { child, host: host.to_owned(), token: token.to_owned() }
    }

    fn connect(&self) -> TcpStream {
        let stream = TcpStream::connect(&self.host).unwrap();
        stream.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
        stream
    }

    /// `{host}` and `{token}` in the headers stand for the server's.
    fn ask(&self, request: &str, headers: &str, body: &str) -> (u16, String) {
        let (mut stream, mut response) = (self.connect(), String::new());
        let headers = headers.replace("{host}", &self.host).replace("{token}", &self.token);
        let text = format!("{request} HTTP/1.0\n{headers}\nContent-Length: {}\n\n", body.len());
        stream.write_all((text.replace('\n', "\r\n") + body).as_bytes()).unwrap();
        stream.read_to_string(&mut response).unwrap();
        (response[9..12].parse().unwrap(), response)
    }

    fn get(&self, path: &str) -> (u16, String) {
        self.ask(&format!("GET {path}"), "Host: {host}", "")
    }

    fn content(&self) -> String {
        let page = self.get("/").1;
        page[page.find("<main").unwrap()..page.find("</main>").unwrap()]
            .split_once('>')
            .unwrap()
            .1
            .to_owned()
    }

    /// The first has all blocks.
    fn messages(&self) -> impl Iterator<Item = Value> + use<> {
        self.messages_for("")
    }

    fn messages_for(&self, query: &str) -> impl Iterator<Item = Value> + use<> {
        let url = format!("ws://{}/.regreen/events{query}", self.host);
        let (mut socket, _) = tungstenite::client(url, self.connect()).unwrap();
        iter::repeat_with(move || socket.read())
            // A read with a timeout is not resumed after the signal that another test's child has ended.
            .filter(|it| !matches!(it, Err(tungstenite::Error::Io(error)) if error.kind() == ErrorKind::Interrupted))
            .map(|message| serde_json::from_slice(&message.unwrap().into_data()).unwrap())
    }

    fn click(&self, headers: &str, revision: &Value, block: usize, checked: bool) -> u16 {
        let body = json!({ "revision": revision, "block": block, "checked": checked }).to_string();
        let headers = format!("Host: {{host}}\nContent-Type: application/json\n{headers}");
        self.ask("POST /.regreen/task", &headers, &body).0
    }
}

const TOKEN: &str = "Authorization: Bearer {token}";

#[test]
fn it_says_why_it_cannot_start() {
    let folder = Folder::with(&[("a.md", "a"), ("b.json", "1"), ("c/d.md", "")]);
    folder.write("latin.md", b"caf\xE9");
    folder.check(
        &["preview none.md", "preview latin.md", "preview c", "preview b.json", "preview -"],
        expect![[r#"
            $ preview none.md
            ! error: cannot read none.md: No such file or directory (os error 2)
            exit 2
            $ preview latin.md
            ! error: cannot read latin.md: line 1 is not valid UTF-8; name the file's code page, as in --encoding windows-1252
            exit 2
            $ preview c
            ! error: cannot read c: it is not a regular file
            exit 2
            $ preview b.json
            ! error: only Markdown can be previewed; if b.json is Markdown, give --lang commonmark, gfm or quarto
            exit 2
            $ preview -
            ! error: standard input cannot be watched; give a file, or use `view -` or `html -`
            exit 2
        "#]],
    );
    let taken = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = taken.local_addr().unwrap().port();
    let (status, _, error) = folder.run(&format!("preview a.md --port {port}"), "");
    assert!(status == 2 && error.contains(&format!("cannot listen on port {port}")), "{error}");
}

#[test]
fn it_follows_the_file_through_renames_and_losses() {
    let folder = Folder::with(&[("doc/a.md", "a\n\nb\n")]);
    let server = Server::start(&folder, "doc/a.md");
    let (mut messages, path) = (server.messages(), |name: &str| folder.0.path().join(name));
    messages.next().unwrap();
    let mut log = String::new();
    let mut after = |step: &dyn Fn()| {
        step();
        let message = messages.next().unwrap();
        log += &format!("{} {}\n", message["problem"], message["patches"]);
    };
    let save = |bytes: &[u8]| {
        folder.write("doc/new", bytes);
        fs::rename(path("doc/new"), path("doc/a.md")).unwrap();
    };
    after(&|| save(b"a\n\nc\n"));
    after(&|| save(b"a\n\nd\n"));
    after(&|| save(b"\xFF"));
    after(&|| fs::remove_dir_all(path("doc")).unwrap());
    after(&|| save(b"a\n\nd\n"));
    after(&|| save(b"e\n\nd\n"));
    expect![[r#"
        null [{"blocks":["<p>c</p>\n<!--.-->"],"removed":1,"start":1}]
        null [{"blocks":["<p>d</p>\n<!--.-->"],"removed":1,"start":1}]
        "Cannot read a.md: line 1 is not valid UTF-8; name the file's code page, as in --encoding windows-1252. The preview goes on when it can." []
        "a.md is gone. The preview goes on when it is back." []
        null []
        null [{"blocks":["<p>e</p>\n<!--.-->"],"removed":1,"start":0}]
    "#]].assert_eq(&log);
}

#[cfg(unix)]
#[test]
fn it_follows_a_symbolic_link() {
    let folder = Folder::with(&[("real/b.md", "- [ ] a\n")]);
    std::os::unix::fs::symlink("real/b.md", folder.0.path().join("a.md")).unwrap();
    let server = Server::start(&folder, "a.md");
    let mut messages = server.messages();
    messages.next().unwrap();
    folder.write("real/b.md", b"- [ ] b\n");
    assert_eq!(server.click(TOKEN, &messages.next().unwrap()["revision"], 1, true), 204);
    assert_eq!(folder.read("real/b.md"), "- [x] b\n");
    assert!(folder.0.path().join("a.md").is_symlink());
}
