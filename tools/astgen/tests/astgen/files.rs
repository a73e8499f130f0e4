//! The check that the committed module is current.

use std::{env, fs, process::Command};

use regreen_astgen::Views;

use crate::toy::{GRAMMAR, Kind};

/// Whether to write is in the environment, so the test runs itself in processes of their own.
#[test]
fn a_stale_module_fails_until_it_is_updated() {
    let views = Views::<Kind>::new(GRAMMAR).unwrap();
    if let Some(path) = env::var_os("MODULE_TO_CHECK") {
        return println!("result: {:?}", views.check_file(path));
    }
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("new/ast.rs");
    let check = |update: &str| {
        let mut test = Command::new(env::current_exe().unwrap());
        test.args(["a_stale_module_fails", "--nocapture"]);
        let output = test.env("MODULE_TO_CHECK", &path).env("REGREEN_UPDATE", update).output();
        String::from_utf8(output.unwrap().stdout).unwrap()
    };
    let advice = "to generate it, run this test again with REGREEN_UPDATE=1";
    assert!(check("").contains(&format!("ast.rs does not exist; {advice}")) && !path.exists());
    assert!(check("1").contains("result: Ok"));
    assert_eq!(fs::read_to_string(&path).unwrap(), views.source());
    fs::write(&path, views.source().replace('\n', "\r\n")).unwrap();
    assert!(check("").contains("result: Ok"));
    fs::write(&path, views.source().replacen("\n\n", "\n", 1)).unwrap();
    assert!(check("0").contains(&format!("is stale from line 3 on; {advice}")));
    fs::write(&path, [0xFF]).unwrap();
    assert!(check("1").contains("cannot read"));
}
