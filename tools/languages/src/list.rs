//! The list of languages. A new one needs an entry here, and a feature in `Cargo.toml`.

use crate::detection::Files;

// An entry is a feature, the grammar that it brings with its kinds, and its languages. Each of those has
// a name, a value of the grammar, and its files. Messages list the names in this order.
languages! {
    "lambda" => Lambda(regreen_lambda::Lambda, regreen_lambda::Kind) {
        /// A small lambda calculus.
        Lambda("lambda", regreen_lambda::Lambda::default(), Files::ending_in(&["lam"]));
    }
    "json" => Json(regreen_json::Json, regreen_json::Kind) {
        /// Strict JSON.
        Json("json", regreen_json::Json::default(), Files::ending_in(&["json"]));
        /// JSON with comments and trailing commas.
        Jsonc("jsonc", regreen_json::Json::with_comments(), Files {
            convention: Some(crate::jsonc::is_named_so),
            ..Files::ending_in(&["jsonc", "code-workspace", "code-snippets"])
        });
    }
    "markdown" => Markdown(regreen_markdown::Markdown, regreen_markdown::Kind) {
        /// Markdown without extensions.
        Commonmark("commonmark", regreen_markdown::Markdown::commonmark(), Files::ending_in(&[]));
        /// GitHub Flavored Markdown.
        Gfm("gfm", regreen_markdown::Markdown::gfm(), Files {
            supersets: &["mdx"],
            ..Files::ending_in(&["md", "markdown"])
        });
        /// Quarto's Markdown.
        Quarto("quarto", regreen_markdown::Markdown::quarto(), Files::ending_in(&["qmd"]));
    }
    "python" => Python(regreen_python::Python, regreen_python::Kind) {
        /// Python 3.
        Python("python", regreen_python::Python::default(), Files {
            interpreters: &["python", "pypy", "uv run"],
            ..Files::ending_in(&["py", "pyi", "pyw"])
        });
    }
    "rust" => Rust(regreen_rust::Rust, regreen_rust::Kind) {
        /// Rust. Its [`grammar`](Self::grammar) reads the latest edition.
        Rust("rust", regreen_rust::Rust::default(), Files::ending_in(&["rs"]));
    }
}
