//! Passes signals on to a program, and collects it.

use std::io;
use std::process::Child;
use std::task::Poll;

use rustix::process::{Pid, Signal, WaitOptions, getpgrp, kill_process, wait};
use tokio::signal::unix::{self, SignalKind};

const WATCHED: [Signal; 7] = [
    Signal::CHILD,
    Signal::HUP,
    Signal::INT,
    Signal::QUIT,
    Signal::TERM,
    Signal::USR1,
    Signal::USR2,
];

/// The program stays in this process's group, so that it can use the terminal, and so that whoever
/// kills the group gets both.
pub(super) struct Supervisor(Vec<(Signal, unix::Signal)>);

impl Supervisor {
    /// Call it before the program starts, so that no signal is missed.
    pub(super) fn new() -> io::Result<Self> {
        #[cfg(target_os = "linux")]
        crate::child::orphans::adopt()?;
        let watch =
            |signal: Signal| Ok((signal, unix::signal(SignalKind::from_raw(signal.as_raw()))?));
        WATCHED
            .into_iter()
            .map(watch)
            .collect::<io::Result<_>>()
            .map(Self)
    }

    pub(super) async fn wait(mut self, child: Child) -> io::Result<i32> {
        let pid = Pid::from_child(&child);
        let code = loop {
            if let Some(code) = collect(pid)? {
                break code;
            }
            match self.next().await {
                Signal::CHILD => {}
                // The terminal has sent it to the whole group, and many programs give up at a second one.
                Signal::INT | Signal::QUIT if is_in_the_foreground() => {}
                // It fails only for a program that now runs as another user.
                signal => drop(kill_process(pid, signal)),
            }
        };
        #[cfg(target_os = "linux")]
        crate::child::orphans::stop().await;
        Ok(code)
    }

    async fn next(&mut self) -> Signal {
        std::future::poll_fn(|context| {
            let mut watched = self.0.iter_mut();
            let came = watched.find_map(|(signal, stream)| {
                stream.poll_recv(context).is_ready().then_some(*signal)
            });
            came.map_or(Poll::Pending, Poll::Ready)
        })
        .await
    }
}

/// Collects every child that has ended, and gives the exit code if this one has.
fn collect(wanted: Pid) -> io::Result<Option<i32>> {
    while let Some((pid, status)) = wait(WaitOptions::NOHANG)? {
        if pid == wanted {
            return Ok(status
                .exit_status()
                .or(status.terminating_signal().map(|signal| 128 + signal)));
        }
    }
    Ok(None)
}

fn is_in_the_foreground() -> bool {
    let terminal = std::fs::File::open("/dev/tty");
    terminal.is_ok_and(|terminal| rustix::termios::tcgetpgrp(terminal) == Ok(getpgrp()))
}
