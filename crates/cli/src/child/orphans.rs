//! Stops what a program left running. Only Linux can find that.

use std::collections::HashSet;
use std::time::{Duration, Instant};
use std::{fs, io};

use rustix::process::{Pid, Signal, WaitOptions, getpid, kill_process, set_child_subreaper, wait};

const TIME_TO_END: Duration = Duration::from_secs(3);
/// After this, what is left runs as another user.
const TIME_TO_GIVE_UP: Duration = Duration::from_secs(6);

/// From now on, a descendant whose parent ends becomes this process's child.
pub(super) fn adopt() -> io::Result<()> {
    Ok(set_child_subreaper(Some(getpid()))?)
}

/// Asks each to end, and kills those that don't.
pub(super) async fn stop() {
    let (start, mut asked) = (Instant::now(), HashSet::new());
    while start.elapsed() < TIME_TO_GIVE_UP {
        match wait(WaitOptions::NOHANG) {
            Ok(Some(_)) => continue,
            Ok(None) => {}
            // There is no child.
            Err(_) => return,
        }
        for child in children() {
            if start.elapsed() > TIME_TO_END {
                let _ = kill_process(child, Signal::KILL);
            } else if asked.insert(child) {
                let _ = kill_process(child, Signal::TERM);
            }
        }
        tokio::time::sleep(Duration::from_millis(20)).await;
    }
}

fn children() -> Vec<Pid> {
    let mark = format!("\nPPid:\t{}\n", std::process::id());
    let child = |entry: fs::DirEntry| {
        let pid = Pid::from_raw(entry.file_name().to_str()?.parse().ok()?)?;
        let status = fs::read(entry.path().join("status")).ok()?;
        String::from_utf8_lossy(&status)
            .contains(&mark)
            .then_some(pid)
    };
    fs::read_dir("/proc")
        .into_iter()
        .flatten()
        .flatten()
        .filter_map(child)
        .collect()
}
