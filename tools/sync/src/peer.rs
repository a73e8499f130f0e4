//! One end of a connection.

use automerge::sync::State;

use crate::Error;

/// What a [`Replica`](crate::Replica) knows of the other end of one connection.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Peer(pub(crate) State);

impl Peer {
    /// One of which nothing is known yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// What is worth keeping for a later connection to the same peer, in Automerge's format.
    pub fn save(&self) -> Vec<u8> {
        self.0.encode()
    }

    /// Reads what [`save`](Self::save) gave.
    pub fn load(bytes: &[u8]) -> Result<Self, Error> {
        State::decode(bytes).map(Self).map_err(|error| Error::Peer(error.to_string()))
    }
}
