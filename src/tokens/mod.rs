//! The text and its tokens, in one persistent tree of chunks.

mod brackets;
mod buffer;
mod chunk;
mod cursor;
mod cutter;
mod damage;
mod join;
mod lexer;
mod relex;
mod rope;
mod states;

pub(crate) use self::{buffer::TokenBuffer, cursor::Cursor, damage::Damage, relex::relex};
