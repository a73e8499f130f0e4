//! A to-do list whose items are ticked, emphasized, reworded, added and removed through the Pandoc AST.

use regreen::{Document, Snapshot, Written};
use regreen_markdown::Markdown;
use regreen_pandoc::Pandoc;

use crate::merges::Model;

#[derive(Clone)]
pub struct Tasks(Vec<Task>);

#[derive(Clone, Default)]
struct Task {
    word: &'static str,
    is_done: bool,
    is_emphasized: bool,
    is_removed: bool,
}

#[derive(Clone, Copy)]
pub enum Action {
    Tick,
    Emphasize,
    Reword,
    Remove,
    Append,
}

impl Default for Tasks {
    fn default() -> Self {
        let words = ["tea", "milk", "bread", "rice", "soap", "figs"];
        Self(words.map(|word| Task { word, ..Task::default() }).into())
    }
}

impl Tasks {
    fn ast(&self) -> Pandoc {
        let (grammar, text) = self.source();
        let document = Document::new(grammar, &text).expect("the text is small");
        regreen_pandoc::read(&document).expect("the list is flat")
    }
}

impl Model for Tasks {
    type Grammar = Markdown;
    type Action = Action;

    fn source(&self) -> (Markdown, String) {
        let line = |task: &Task| {
            let (mark, star) =
                (if task.is_done { 'x' } else { ' ' }, "*".repeat(task.is_emphasized.into()));
            format!("- [{mark}] Buy {star}{}{star} today\n", task.word)
        };
        (Markdown::gfm(), self.0.iter().filter(|task| !task.is_removed).map(line).collect())
    }

    fn actions(&self) -> Vec<(String, Action)> {
        let parts = [
            ("/box", Action::Tick),
            ("/word", Action::Emphasize),
            ("/word", Action::Reword),
            ("", Action::Remove),
        ];
        let of_items =
            (0..self.0.len()).flat_map(|n| parts.map(|(part, it)| (format!("/{n}{part}"), it)));
        of_items.chain([("/-".to_owned(), Action::Append)]).collect()
    }

    fn act(&mut self, path: &str, action: &Action, author: usize) {
        let word = ["plums", "cocoa"][author];
        let index = path.split('/').nth(1).and_then(|index| index.parse::<usize>().ok());
        match (index.map(|index| &mut self.0[index]), action) {
            (Some(task), Action::Tick) => task.is_done = true,
            (Some(task), Action::Emphasize) => task.is_emphasized = true,
            (Some(task), Action::Reword) => task.word = word,
            (Some(task), _) => task.is_removed = true,
            (None, _) => self.0.push(Task { word, ..Task::default() }),
        }
    }

    fn write(
        &self,
        document: &Snapshot<Markdown>,
        path: &str,
        action: &Action,
        author: usize,
    ) -> Written<Markdown> {
        let mut new = self.clone();
        new.act(path, action, author);
        regreen_pandoc::write(document, &new.ast()).expect("GFM has all of it").0
    }

    fn is_meant_by(&self, document: &Snapshot<Markdown>) -> bool {
        regreen_pandoc::read(document).is_ok_and(|ast| ast == self.ast())
    }
}
