//! Keeps a [`Document`](regreen::Document) in step with a text object of [Automerge](automerge).
//!
//! ```
//! use regreen::TextEdit;
//! use regreen_json::Json;
//! use regreen_sync::{Peer, Replica};
//!
//! let mut ada = Replica::new(Json::default(), r#"{"port": 80}"#)?;
//! let mut bob = ada.fork();
//!
//! // One types, and the other changes the tree.
//! ada.edit(TextEdit::insert(1.into(), r#""tls": true, "#))?;
//! let written = regreen_json::set(&bob, "/port", "443")?;
//! bob.edit_all(written.edits().to_vec())?;
//!
//! // Each keeps a `Peer` for its connection to the other, and talks until it has nothing to say.
//! let (mut to_bob, mut to_ada) = (Peer::new(), Peer::new());
//! while let Some(message) = ada.message_for(&mut to_bob) {
//!     let update = bob.receive(&mut to_ada, &message)?;
//!     println!("{:?} changed {:?}", update.edits(), update.change().differences());
//!     if let Some(answer) = bob.message_for(&mut to_ada) {
//!         ada.receive(&mut to_bob, &answer)?;
//!     }
//! }
//! assert_eq!(ada.text(), r#"{"tls": true, "port": 443}"#);
//! assert_eq!(bob.text(), ada.text());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A [`Replica`] owns its Automerge document. A [`Binding`] follows a text in one that you own.
//!
//! Replicas that have the same changes have the same text, and so the same tree. That text may have
//! syntax errors that neither side made.

mod binding;
mod boxes;
mod composition;
mod error;
mod journal;
mod message;
mod peer;
mod replica;
mod soundness;
mod splices;
mod update;

pub use automerge;

pub use crate::{
    binding::Binding, error::Error, message::decode_message, peer::Peer, replica::Replica,
    update::Update,
};
