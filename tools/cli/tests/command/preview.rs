//! The server, over plain HTTP. The page's script is tested in a browser.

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

use crate::{
    Folder,
    files::{Way, utf16},
};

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
        let url = format!("ws://{}/.regreen/events", self.host);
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
fn it_answers_only_its_own_host_and_origin() {
    let folder = Folder::with(&[("a.md", "a")]);
    let server = Server::start(&folder, "a.md");
    let port = server.host.split_once(':').unwrap().1;
    for path in ["/", "/.regreen/events", "/a.png"] {
        for headers in [
            "Accept: */*".to_owned(),
            format!("Host: example.test:{port}"),
            format!("Host: localhost.example.test:{port}"),
            "Host: 127.0.0.1".to_owned(),
            "Host: {host}\nHost: example.test".to_owned(),
            "Host: {host}\nOrigin: http://example.test".to_owned(),
            "Host: {host}\nOrigin: http://127.0.0.1:1".to_owned(),
            "Host: {host}\nOrigin: null".to_owned(),
        ] {
            assert_eq!(server.ask(&format!("GET {path}"), &headers, "").0, 403, "{path} {headers}");
        }
    }
    assert_eq!(server.ask("GET /", &format!("Host: localhost:{port}"), "").0, 200);
    let (status, page) = server.ask("GET /", "Host: {host}\nOrigin: http://{host}", "");
    assert!(
        status == 200
            && page.contains("content-security-policy: default-src 'none'; script-src 'self';")
    );
    assert!(!page.contains(&server.token) && !page.contains("unsafe-inline"));
}

#[test]
fn it_serves_only_media_below_the_folder() {
    let files =
        ["out.png", "doc/a.md", "doc/secret.txt", "doc/sub dir/é.PNG", "doc/b.svg", "doc/d.png/e"];
    let folder = Folder::with(&files.map(|name| (name, "content")));
    let mut refused = vec![
        "/a.md",
        "/secret.txt",
        "/../out.png",
        "/%2e%2e/out.png",
        "/..%2fout.png",
        "/d.png",
        "/%00.png",
        "/%FF.png",
    ];
    let mut served = vec!["/sub%20dir/%C3%A9.PNG", "/b.svg?1"];
    #[cfg(unix)]
    for (link, target, is_served) in [
        ("/up.png", "../out.png", false),
        ("/text.png", "secret.txt", false),
        ("/near.svg", "b.svg", true),
    ] {
        std::os::unix::fs::symlink(target, folder.0.path().join(format!("doc{link}"))).unwrap();
        if is_served { &mut served } else { &mut refused }.push(link);
    }
    let server = Server::start(&folder, "doc/a.md");
    let absolute = format!("/{}", folder.0.path().join("out.png").display());
    for path in refused.into_iter().chain([absolute.as_str()]) {
        assert_eq!(server.get(path).0, 404, "{path}");
    }
    for (status, response) in served.into_iter().map(|path| server.get(path)) {
        assert!(status == 200 && response.ends_with("\r\ncontent"), "{response}");
        assert!(response.contains("content-type: image/") && response.contains("; sandbox"));
    }
}

#[test]
fn a_click_needs_the_token_and_changes_one_byte() {
    let text = "\u{FEFF}é\r\n\r\n*   [ ] a\r\n* [X] b  ";
    let folder = Folder::with(&[("a.md", text)]);
    let server = Server::start(&folder, "a.md");
    let revision = &server.messages().next().unwrap()["revision"];
    let foreign = format!("{TOKEN}\nOrigin: http://example.test");
    for headers in
        ["Accept: */*", "Authorization: Bearer", "Authorization: Bearer {token}0", &foreign]
    {
        assert_eq!(server.click(headers, revision, 2, true), 403, "{headers}");
    }
    for block in [0, 3, usize::MAX] {
        assert_eq!(server.click(TOKEN, revision, block, true), 400);
    }
    assert_eq!(server.click(TOKEN, &json!("x"), 2, true), 422);
    assert_eq!((server.click(TOKEN, revision, 5, true), folder.read("a.md").as_str()), (204, text));

    assert_eq!(server.click(TOKEN, revision, 2, true), 204);
    assert_eq!(server.click(TOKEN, revision, 5, false), 204);
    assert_eq!(folder.read("a.md"), "\u{FEFF}é\r\n\r\n*   [x] a\r\n* [ ] b  ");
}

#[test]
fn a_click_changes_one_byte_in_any_encoding() {
    let ways: [Way; 2] = [
        (|text| utf16(&format!("\u{FEFF}{text}"), u16::to_be_bytes), "a.md"),
        (|text| text.chars().map(|c| c as u8).collect(), "a.md --encoding latin1"),
    ];
    for (save, arguments) in ways {
        let folder = Folder::with(&[]);
        folder.write("a.md", &save("é\n\n- [ ] a\n"));
        let server = Server::start(&folder, arguments);
        assert!(server.content().contains("é"));
        let revision = &server.messages().next().unwrap()["revision"];
        assert_eq!(server.click(TOKEN, revision, 2, true), 204);
        assert_eq!(folder.bytes("a.md"), save("é\n\n- [x] a\n"));
    }
}

#[test]
fn a_click_is_refused_if_the_file_has_changed() {
    let folder = Folder::with(&[("a.md", "- [ ] a\n")]);
    let server = Server::start(&folder, "a.md");
    let mut messages = server.messages();
    let revision = &messages.next().unwrap()["revision"];
    folder.write("a.md", b"- [ ] new\n- [ ] a\n");
    // Mostly before the watcher has noticed, and then after.
    assert_eq!(server.click(TOKEN, revision, 1, true), 409);
    messages.next().unwrap();
    assert_eq!(server.click(TOKEN, revision, 1, true), 409);
    assert_eq!(folder.read("a.md"), "- [ ] new\n- [ ] a\n");
}

#[test]
fn clicks_and_commands_lose_none_of_each_others_writes() {
    const ROUNDS: usize = 12;
    let folder = Folder::with(&[("a.md", &"- [ ] a\n".repeat(ROUNDS))]);
    let server = Server::start(&folder, "a.md");
    for round in 0..ROUNDS {
        let marker = ["asterisk", "dash"][round % 2];
        let fmt = folder.command(&format!("fmt a.md --set list-marker={marker}")).spawn().unwrap();
        // A click on a page that is out of date is refused, and made again.
        let click = || {
            let revision = &server.messages().next().unwrap()["revision"];
            server.click(TOKEN, revision, 1 + 3 * round, true)
        };
        assert_eq!(std::iter::repeat_with(click).find(|&status| status != 409), Some(204));
        assert!(fmt.wait_with_output().unwrap().status.success());
    }
    assert_eq!(folder.read("a.md"), "- [x] a\n".repeat(ROUNDS));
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

#[test]
fn the_page_is_richer_than_the_html_and_as_safe() {
    let text = "---\ntitle: <b> & co\nauthor: [a]\n---\n\n<script>a</script>\n\n<!-- b -->\n\n\
        ```json\n[\"<\", 1]\n```\n\n```none\n<\n```\n\n![a *b*](c.png)\n\n\
        $a<b$ $\\nothing<$ $\\href{javascript:a}{b}$ $\\color{red}c$\n";
    let folder = Folder::with(&[("<i>.qmd", text)]);
    let server = Server::start(&folder, "<i>.qmd");
    assert!(server.get("/").1.contains("<title>&lt;i&gt;.qmd</title>"));
    expect![[r#"
        <header>
        <h1 class="title">&lt;b&gt; &amp; co</h1>
        </header>
        <p class="omitted">Raw HTML is not shown</p>
        <!-- raw HTML omitted -->
        <pre><code class="language-json">[<span class="hl-string">&quot;&lt;&quot;</span>, <span class="hl-constant">1</span>]
        </code></pre>
        <pre><code class="language-none">&lt;
        </code></pre>
        <p><img src="c.png" alt="a b" /><span class="caption">a b</span></p>
        <p><span class="math math-inline"><math><mi>a</mi><mo>&lt;</mo><mi>b</mi></math></span> <span class="math math-inline">\nothing&lt;</span> <span class="math math-inline">\href{javascript:a}{b}</span> <span class="math math-inline"><math><mrow data-style="color:#FF0000;"><mi>c</mi></mrow></math></span></p>
    "#]].assert_eq(&server.content().replace("<!--.-->", ""));
}

#[test]
fn the_page_breaks_lines_and_mistakes_no_image_for_another() {
    let text =
        "a<br>b<i><BR />c\n\nd<i title='<br>'>\n\n![](../a.png) ![](b/../a.png) ![](b/../../a.png)";
    let folder = Folder::with(&[("a.md", text)]);
    expect![[r#"
        <p>a<br />b<!-- raw HTML omitted --><br />c</p>
        <p>d<!-- raw HTML omitted --></p>
        <p><img src="/.regreen/outside?../a.png" alt="" /> <img src="b/../a.png" alt="" /> <img src="/.regreen/outside?b/../../a.png" alt="" /></p>
    "#]].assert_eq(&Server::start(&folder, "a.md").content().replace("<!--.-->", ""));
}

#[test]
fn no_formula_stops_the_server() {
    let formulas =
        [("{", "}"), ("\\sqrt", ""), ("x^{", "}"), ("\\left(", "\\right)"), ("\\not", "")].map(
            |(open, close)| {
                let depth = 4090 / (open.len() + close.len());
                format!("$${} x{}$$\n\n", open.repeat(depth), close.repeat(depth))
            },
        );
    let text = formulas.concat()
        + &format!("$${}$$\n\n", "{".repeat(4090))
        + "$\\newcommand{\\a}{\\a\\a}\\a$ end";
    let folder = Folder::with(&[("a.md", &text)]);
    assert!(Server::start(&folder, "a.md").content().contains(" end</p>"));
}
