//! Finds a trace's offsets in a text that others have edited too.

use std::ops::Range;

use regreen::{TextEdit, TextRange, TextSize};

const TRACE: usize = 0;
const REPLICA: usize = 1;

/// The trace's own text and the replica's, as runs that both have or that only one has.
pub struct Alignment(Vec<Run>);

#[derive(Clone, Copy)]
struct Run {
    len: u32,
    is_in: [bool; 2],
}

impl Run {
    fn len_in(self, side: usize) -> u32 {
        if self.is_in[side] { self.len } else { 0 }
    }
}

impl Alignment {
    pub fn new(len: usize) -> Self {
        Self(vec![Run { len: len as u32, is_in: [true; 2] }])
    }

    /// The replica's edits for one of the trace. They spare what others have typed.
    pub fn replay(&mut self, edit: &TextEdit) -> Vec<TextEdit> {
        let runs = self.runs_of(edit.range(), TRACE);
        let mut at =
            TextSize::new(self.0[..runs.start].iter().map(|run| run.len_in(REPLICA)).sum());
        let mut edits = vec![TextEdit::insert(at, edit.text())];
        for run in &mut self.0[runs.clone()] {
            let range = TextRange::at(at, run.len_in(REPLICA).into());
            if run.is_in[TRACE] {
                edits.push(TextEdit::delete(range));
                run.len = 0;
            }
            at = range.end();
        }
        self.insert(runs.start, edit.text(), [true, true]);
        edits
    }

    /// Notes another's edit of the replica's text.
    pub fn follow(&mut self, edit: &TextEdit) {
        let runs = self.runs_of(edit.range(), REPLICA);
        self.0[runs.clone()].iter_mut().for_each(|run| run.is_in[REPLICA] = false);
        self.insert(runs.start, edit.text(), [false, true]);
    }

    fn runs_of(&mut self, range: TextRange, side: usize) -> Range<usize> {
        self.cut(range.start().into(), side)..self.cut(range.end().into(), side)
    }

    /// Makes a run start at `offset`, and gives its index.
    fn cut(&mut self, mut offset: u32, side: usize) -> usize {
        let mut index = 0;
        while offset > 0 {
            let run = self.0[index];
            if run.len_in(side) > offset {
                self.0.splice(
                    index..=index,
                    [offset, run.len - offset].map(|len| Run { len, ..run }),
                );
            }
            offset -= self.0[index].len_in(side);
            index += 1;
        }
        index
    }

    /// Also joins the runs around it, so that typing does not leave a run for each key.
    fn insert(&mut self, index: usize, text: &str, is_in: [bool; 2]) {
        self.0.insert(index, Run { len: text.len() as u32, is_in });
        for index in (index.max(1)..self.0.len().min(index + 3)).rev() {
            let run = self.0[index];
            if run.len == 0 || run.is_in == self.0[index - 1].is_in {
                self.0[index - 1].len += self.0.remove(index).len;
            }
        }
    }
}
