//! Why a command did not exit with 0.

use std::{io, process::ExitCode};

use crate::report;

#[derive(Clone, PartialEq)]
pub enum Failure {
    /// The answer is no.
    No(String),
    CouldNotRun(String),
    /// The reader of standard output has had enough, which is no fault.
    PipeClosed,
}

impl Failure {
    pub fn report(&self) {
        if let Self::No(message) | Self::CouldNotRun(message) = self {
            report::error(message);
        }
    }

    pub fn exit(self) -> ExitCode {
        self.report();
        ExitCode::from(match self {
            Self::PipeClosed => 0,
            Self::No(_) => 1,
            Self::CouldNotRun(_) => 2,
        })
    }
}

/// For writes to standard output; other I/O names its file.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::PipeClosed,
            _ => Self::CouldNotRun(format!("cannot write the output: {error}")),
        }
    }
}
