//! The client's process, which may die while another holds its pipes open.

/// A process that was alive when the session began. An id from another machine or container names none here, and is not watched.
pub struct Parent(i32);

impl Parent {
    pub fn find(id: i64) -> Option<Self> {
        Some(Self(id.try_into().ok().filter(|&id| id > 0)?)).filter(Self::is_alive)
    }

    #[cfg(unix)]
    pub fn is_alive(&self) -> bool {
        use rustix::{io::Errno, process};
        process::Pid::from_raw(self.0).map(process::test_kill_process) != Some(Err(Errno::SRCH))
    }

    /// Here only the end of the input tells.
    #[cfg(not(unix))]
    pub fn is_alive(&self) -> bool {
        self.0 > 0
    }
}
