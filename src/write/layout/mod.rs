//! What the writer does for a printer that supplies nothing: it keeps old text, and lays out the rest.
//!
//! It knows brackets, separators and blocks, and no language. All that it writes is verified, so a wrong
//! guess costs looks or a refusal, and never meaning.

mod arrange;
mod atom;
mod blank_lines;
mod print;
mod seams;
mod shared_line;
mod shift;
mod spacing;
mod splice;
mod style;

pub(super) use self::{
    atom::travelling,
    print::print,
    shared_line::{code_on_line, follows_line, line_mates},
    splice::splice,
    style::Style,
};
