//! Faults that users met on real projects.

use serde_json::Value;

use crate::Folder;

fn strings(list: &Value) -> Vec<&str> {
    list.as_array().into_iter().flatten().map(|it| it.as_str().unwrap()).collect()
}

#[test]
fn each_has_the_right_result() {
    for line in include_str!("reports.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let (args, why) = (strings(&case["args"]), &case["why"]);
        let files = case["files"].as_object().unwrap().iter();
        let folder = Folder::with(&Vec::from_iter(
            files.map(|(name, text)| (&**name, text.as_str().unwrap())),
        ));
        let (status, output, errors) = folder.run(&args.join(" "), "");
        assert_eq!(i64::from(status), case["exit"].as_i64().unwrap_or(0), "{why}\n{errors}");
        let result = if args[0] == "fmt" { folder.read(args[1]) } else { output };
        assert!(case["expected"].as_str().is_none_or(|it| it == result), "{why}\n{result}");
        assert!(strings(&case["keeps"]).iter().all(|it| result.contains(it)), "{why}\n{result}");
    }
}
