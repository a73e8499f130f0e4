use super::Server;
use crate::Folder;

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
#[cfg_attr(not(unix), expect(unused_mut, reason = "only links are added"))]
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
#[cfg_attr(not(unix), expect(unused_mut, reason = "only links are added"))]
fn another_file_needs_the_token_and_is_neither_outside_hidden_nor_ignored() {
    let names = [
        "out.md",
        "out.png",
        "r/.git/HEAD",
        "r/doc/a.md",
        "r/doc/b.md",
        "r/c.qmd",
        "r/c.png",
        "r/c.txt",
        "r/.d.md",
        "r/.e/f.png",
        "r/build/sub/g.md",
        "r/doc/own.md",
    ];
    let folder = Folder::with(&names.map(|name| (name, "content")));
    folder.write("r/.gitignore", b"/build\n");
    folder.write("r/doc/.gitignore", b"own.md\n");
    let mut served = vec!["b.md", "../c.qmd", "/c.qmd", "../c.png", "none/../../c.html"];
    let mut refused = vec![
        "../../out.md",
        "/../out.png",
        "..%2F..%2Fout.md",
        "../c.txt",
        "../.d.md",
        "../.e/f.png",
        "../build/sub/g.md",
        "own.md",
        "../.git/HEAD",
        "%00.md",
        "..",
    ];
    #[cfg(unix)]
    for (link, target, is_served) in [
        ("up.md", "../../out.md", false),
        ("dot.md", "../.d.md", false),
        ("built.md", "../build/sub/g.md", false),
        ("text.md", "../c.txt", false),
        ("dot.png", "../.e/f.png", false),
        ("near.md", "../c.qmd", true),
        ("near.png", "../c.png", true),
    ] {
        std::os::unix::fs::symlink(target, folder.0.path().join("r/doc").join(link)).unwrap();
        if is_served { &mut served } else { &mut refused }.push(link);
    }
    let server = Server::start(&folder, "r/doc/a.md");
    let has = |path: &str, token: &str| {
        let query = format!("?file={path}&token={token}");
        let (status, response) = server.get(&format!("/{query}"));
        assert!(!response.contains(&server.token));
        let is_sent = server.messages_for(&query).next().unwrap()["refusal"].is_null();
        assert!(status == 200 || !is_sent, "{path}");
        status == 200
    };
    for path in served {
        assert!(has(path, &server.token) && !has(path, "") && !has(path, "0"), "{path}");
    }
    for path in refused {
        assert!(!has(path, &server.token), "{path}");
    }
}

#[cfg(unix)]
#[test]
fn a_linked_file_is_not_followed_out_of_the_repository() {
    let folder = Folder::with(&[("r/a.md", ""), ("r/b.md", "b"), ("out.md", "secret")]);
    let server = Server::start(&folder, "r/a.md");
    let mut messages = server.messages_for(&format!("?file=b.md&token={}", server.token));
    messages.next().unwrap();
    let path = |name: &str| folder.0.path().join(name);
    std::os::unix::fs::symlink("../out.md", path("r/new")).unwrap();
    std::fs::rename(path("r/new"), path("r/b.md")).unwrap();
    // If the link arrives while the file is being opened, the first message says only that.
    let mut messages = messages.map(|it| it.to_string());
    let telling =
        messages.find(|it| it.contains("it is outside") || it.contains("secret")).unwrap();
    assert!(!telling.contains("secret"), "{telling}");
}
