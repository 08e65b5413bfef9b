//! Asks the person at the terminal.

use std::io::{IsTerminal, Write};
use std::time::Duration;

use assent_device::{Proof, REASON_NOT_ME, Request};
use tokio::sync::mpsc;

use crate::context::from_environment;
use crate::output::note;

/// Keys that were pressed before a review could be read are not an answer to it.
const SETTLE: Duration = Duration::from_millis(500);

pub(crate) enum Decision {
    Approve(Proof),
    Reject(Option<String>),
    Leave,
}

pub(crate) struct Prompt(mpsc::Receiver<String>);

impl Decision {
    pub(crate) fn approve(code: Option<String>) -> Self {
        Self::Approve(proof(code))
    }
}

pub(crate) fn proof(code: Option<String>) -> Proof {
    let mut proof = Proof::default();
    (proof.code, proof.passphrase) = (code, from_environment("ASSENT_PASSPHRASE"));
    proof
}

impl Prompt {
    /// A thread of its own, because a read from standard input can't be cancelled.
    pub(crate) fn new() -> Self {
        let (sender, lines) = mpsc::channel(1);
        std::thread::spawn(move || {
            std::io::stdin().lines().map_while(Result::ok).try_for_each(|line| sender.blocking_send(line))
        });
        Self(lines)
    }

    pub(crate) async fn decide(&mut self, request: &Request) -> Decision {
        if std::io::stdin().is_terminal() {
            let _ = tokio::time::timeout(SETTLE, async { while self.0.recv().await.is_some() {} }).await;
        }
        let can_approve = request.review().problem.is_none();
        let yes = if can_approve { "y = approve, " } else { "" };
        loop {
            let Some(typed) =
                self.ask(&format!("\nYour answer ({yes}n = reject, h = this wasn't me, s = skip): ")).await
            else {
                note(
                    "\nStandard input has ended, so this is left unanswered. For scripts, see `assent listen --help`.",
                );
                return Decision::Leave;
            };
            match typed.trim().to_lowercase().as_str() {
                "y" | "yes" | "a" | "approve" if can_approve && request.review().code_hidden => {
                    return Decision::approve(self.ask("Type the code from the other screen: ").await);
                }
                "y" | "yes" | "a" | "approve" if can_approve => return Decision::approve(None),
                "n" | "no" | "r" | "reject" => return Decision::Reject(None),
                "h" => return Decision::Reject(Some(REASON_NOT_ME.into())),
                "s" | "skip" => return Decision::Leave,
                _ => {}
            }
        }
    }

    async fn ask(&mut self, question: &str) -> Option<String> {
        let _ = std::io::stderr().write_all(question.as_bytes());
        self.0.recv().await
    }
}
