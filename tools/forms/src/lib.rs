//! Reads, validates and fills in Markform (MF/0.1) documents, keeping every byte around the fields.
//!
//! ```
//! use regreen_forms::{Form, Patch};
//!
//! let mut form = Form::open(
//!     r#"<!-- form id="order" -->
//! Ask   twice.
//! <!-- field kind="number" id="cups" label="Cups" max=9 --><!-- /field -->
//! <!-- /form -->"#,
//! )?;
//! form.apply(&[Patch::set("cups", 12)])?;
//!
//! assert!(form.text().contains("Ask   twice.\n"));
//! assert!(form.text().contains("max=9 -->\n```value\n12\n```\n<!-- /field -->"));
//! assert_eq!(form.problems()[0].code(), "NUMBER_OUT_OF_RANGE");
//! # Ok::<(), regreen_forms::Error>(())
//! ```
//!
//! | To | See |
//! |---|---|
//! | Read | [`Form::open`], [`Form::tags`], [`Field`], [`Form::to_json`] |
//! | Validate | [`Form::problems`] |
//! | Fill in | [`Form::apply`], [`Patch`] |
//! | Rearrange | [`Form::insert`], [`Form::remove`], [`Form::move_to`] |
//! | Restyle | [`Form::canonicalize`], [`Form::normalize`] |
//! | Build in code | [`Form::build`] |
//!
//! Every change is read back before it counts, and one that fails leaves the form as it was. Code
//! validators and the agent harness are not implemented; their attributes are kept.

mod check;
mod error;
mod export;
mod form;
mod model;
mod offsets;
mod patch;
mod read;
mod write;

/// Attributes and exports are its values, which are not this crate's [`Value`].
pub use serde_json;

pub use crate::{
    check::Problem,
    error::Error,
    form::Form,
    model::{
        Answer, Check, Choice, Column, Field, FieldKind, Item, Note, NoteKind, Row, Section,
        Syntax, Tag, Value,
    },
    patch::Patch,
    write::Place,
};
