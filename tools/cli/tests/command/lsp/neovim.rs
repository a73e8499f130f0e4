//! Real Neovim, headless, with the setup that `docs/editors.md` gives.

use std::{env, path::Path, process::Command};

use crate::Folder;

const CONFIG: &str = r#"
style = "standard"
lambda-sign = "lambda"

[[rule]]
id = "no-double"
language = "python"
pattern = "double($X)"
message = "multiply $X by 2"
fix = "$X * 2"
"#;

#[test]
#[ignore = "needs Neovim: set REGREEN_NVIM"]
fn neovim_edits_each_language() {
    let guide = include_str!("../../../../../docs/editors.md");
    let (setup, _) = guide.split_once("```lua").unwrap().1.split_once("```").unwrap();
    let script = include_str!("neovim.lua");
    let binaries = Path::new(env!("CARGO_BIN_EXE_regreen")).parent().unwrap().to_owned();
    let path = env::var_os("PATH").unwrap();
    let path = env::join_paths([binaries].into_iter().chain(env::split_paths(&path))).unwrap();
    for encoding in ["utf-8", "utf-16", "utf-32"] {
        let folder =
            Folder::with(&[("regreen.toml", CONFIG), ("init.lua", setup), ("test.lua", script)]);
        let mut neovim = Command::new(env::var_os("REGREEN_NVIM").unwrap_or("nvim".into()));
        neovim.args([
            "--headless",
            "-n",
            "-i",
            "NONE",
            "-u",
            "init.lua",
            "-l",
            "test.lua",
            encoding,
        ]);
        for name in ["XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME", "XDG_CACHE_HOME"] {
            neovim.env(name, folder.0.path());
        }
        let output = neovim.current_dir(folder.0.path()).env("PATH", &path).output().unwrap();
        assert!(output.status.success(), "{encoding}: {}", String::from_utf8_lossy(&output.stderr));
        assert_eq!(folder.read("tea.py"), "def brew():\r\n    return '😀é', (a + b) * 2\r\n");
        assert_eq!(
            folder.read("tea.md"),
            "# Tea 😀\r\n\r\n- 😀 _hot_ [top](#tea-)\r\n\r\n> ```py\r\n> brew()\r\n> ```\r\n"
        );
        assert_eq!(folder.read("tea.lam"), "let id = λx. x -- 😀\r\n");
    }
}
