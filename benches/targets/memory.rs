//! Peak resident memory, each figure from a process of its own. It needs Linux.

use std::{
    env, fs,
    io::{self, Write},
    process::{Command, Stdio},
};

use criterion::Criterion;
use regreen_json::Json;

use crate::{
    ratio::{Ratio, Target, compare},
    subject::{open, press},
    workload::{self, Workload},
};

const JOB_VARIABLE: &str = "REGREEN_MEMORY_JOB";
const STATUS: &str = "/proc/self/status";

pub enum Job {
    /// Regreen parses, then makes this many edits.
    Edit(usize),
    #[cfg(feature = "peers")]
    Peer,
}

pub fn compare_after_edits(c: &mut Criterion<Ratio>, workload: &Workload) {
    let name = format!("peak memory/{}: a million edits over a thousand", workload.name);
    compare(c, &name, "MB", Target::AtMost(1.1), || {
        // A million edits take many seconds, and the figure hardly varies, so it is taken once.
        let after_many = peak(workload, Job::Edit(1_000_000));
        (move || after_many, || peak(workload, Job::Edit(1_000)))
    });
}

/// The peak in MB of a process that reads the workload's text and does `job`.
pub fn peak(workload: &Workload, job: Job) -> f64 {
    let job = match job {
        Job::Edit(count) => count.to_string(),
        #[cfg(feature = "peers")]
        Job::Peer => "peer".to_owned(),
    };
    let run = || {
        let mut command = Command::new(env::current_exe()?);
        let mut child =
            command.env(JOB_VARIABLE, &job).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        child.stdin.take().expect("it is piped").write_all(workload.text.as_bytes())?;
        child.wait_with_output()
    };
    let output = run().expect("the benchmark can run itself");
    String::from_utf8_lossy(&output.stdout).trim().parse().expect("the child prints its peak")
}

/// Does the job that `peak` started this process for, if it did.
pub fn run_as_child() -> bool {
    let Ok(job) = env::var(JOB_VARIABLE) else { return false };
    let workload =
        workload::coordinates("", io::read_to_string(io::stdin()).expect("the text is piped in"));
    #[cfg(feature = "peers")]
    if job == "peer" {
        crate::peer::parse(&workload.text);
    }
    if let Ok(count) = job.parse() {
        let mut document = open(Json::default(), &workload);
        workload.keystrokes().take(count).for_each(|key| drop(press(&mut document, key)));
    }
    let status = fs::read_to_string(STATUS).expect("peak memory is measured on Linux only");
    let peak = status.lines().find_map(|line| {
        line.strip_prefix("VmHWM:")?.trim().strip_suffix(" kB")?.parse::<f64>().ok()
    });
    println!("{}", peak.expect("Linux reports the peak") * 1024.0 / 1e6);
    true
}
