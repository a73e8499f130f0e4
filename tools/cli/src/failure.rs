//! Why a command did not exit with 0.

use std::{io, process::ExitCode};

use crate::report;

#[derive(Clone, PartialEq)]
pub enum Failure {
    /// The answer is no.
    No(String),
    CouldNotRun(String),
    /// All has been said, and only this exit status is left to give.
    Reported(u8),
    /// The reader of standard output has had enough, which is no fault.
    PipeClosed,
}

impl Failure {
    pub fn message(&self) -> Option<&str> {
        match self {
            Self::No(message) | Self::CouldNotRun(message) => Some(message),
            Self::Reported(_) | Self::PipeClosed => None,
        }
    }

    pub fn report(&self) {
        self.message().into_iter().for_each(report::error);
    }

    /// All the files of a package fail for one faulty manifest, which is worth one message.
    pub fn report_unless_repeated(self, last: &mut Option<Self>) {
        if last.as_ref() != Some(&self) {
            self.report();
        }
        *last = Some(self);
    }

    pub fn exit(self) -> ExitCode {
        self.report();
        ExitCode::from(match self {
            Self::PipeClosed => 0,
            Self::No(_) => 1,
            Self::CouldNotRun(_) => 2,
            Self::Reported(status) => status,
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
