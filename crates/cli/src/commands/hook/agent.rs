//! A coding agent goes ahead when its hook crashes or is late. So every ending here prints a decision in time,
//! and exits with 0.

use std::panic::AssertUnwindSafe;
use std::time::Duration;

use assent_device::{Error, ErrorKind, Json, input};
use futures_util::FutureExt;
use serde_json::{Value, json};
use tokio::time::{Instant, timeout_at};

use crate::asking::entries::{entry, host, text, user};
use crate::asking::{AskFlags, USUAL_TIMEOUT, check_approved, decide};
use crate::context::Context;
use crate::io::output::print;
use crate::io::signals::interrupted;

/// Gemini CLI waits 60 seconds for a hook, and the others 600.
const GEMINI_TIMEOUT: u32 = 50;
/// For telling the devices that the time is up.
const GRACE: Duration = Duration::from_secs(2);
const PERMISSION_REQUEST: &str = "PermissionRequest";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Agent {
    ClaudeCode,
    Codex,
    Gemini,
}

impl Agent {
    pub(super) async fn answer(
        self,
        context: &Context,
        names: &str,
        mut flags: AskFlags,
    ) -> Result<(), Error> {
        let usual = if self == Self::Gemini {
            GEMINI_TIMEOUT
        } else {
            USUAL_TIMEOUT
        };
        let seconds = *flags.timeout.get_or_insert(usual);
        let deadline = Instant::now() + Duration::from_secs(seconds.into()) + GRACE;
        let (stop, mut is_permission_request) = (interrupted(), false);
        let ask = async {
            let event = read_event().await?;
            // An event that is cut short must still be denied in its own format.
            is_permission_request = event.contains(&format!("\"{PERMISSION_REQUEST}\""));
            let event = Json::parse(&event).map_err(|why| unreadable(&why))?;
            let name = event.get("hook_event_name").and_then(Json::text);
            is_permission_request = name == Some(PERMISSION_REQUEST);
            let message = format!("Let {} use this tool?", self.name());
            let question = flags.question(&message, vec![self.tool_call(&event, name)?])?;
            let decision = decide(&context.device().await?.asker(), names, question, stop).await?;
            check_approved(decision.answer, &decision.by)
        };
        let denial = match timeout_at(deadline, AssertUnwindSafe(ask).catch_unwind()).await {
            Ok(Ok(result)) => result.err().map(|error| error.to_string()),
            Ok(Err(_)) => Some("Assent has a bug. Please report this.".into()),
            Err(_) => Some(format!("It was not approved within {seconds} seconds.")),
        };
        let denial = denial.map(|why| format!("Assent did not allow this. {why}"));
        self.decision(is_permission_request, denial)
            .map_or(Ok(()), print)
    }

    fn name(self) -> &'static str {
        match self {
            Self::ClaudeCode => "Claude Code",
            Self::Codex => "Codex",
            Self::Gemini => "Gemini CLI",
        }
    }

    fn tool_call(self, event: &Json, name: Option<&str>) -> Result<Json, Error> {
        match (self, name) {
            (Self::Gemini, Some("BeforeTool")) => {}
            (Self::ClaudeCode | Self::Codex, Some("PreToolUse" | PERMISSION_REQUEST)) => {}
            _ => return Err(unreadable("it is not one that comes before a tool runs")),
        }
        let member = |name| event.get(name).cloned();
        let (tool, arguments) = member("tool_name")
            .zip(member("tool_input"))
            .ok_or_else(|| unreadable("it names no tool call"))?;
        Ok(entry(
            "tool_call",
            [
                ("tool", Some(tool)),
                ("arguments", Some(arguments)),
                ("server", member("mcp_context")),
                ("agent", text(self.name())),
                ("folder", member("cwd")),
                ("user", user()),
                ("host", host()),
            ],
        ))
    }

    /// A field that Codex does not know would void the answer.
    fn decision(self, is_permission_request: bool, denial: Option<String>) -> Option<Value> {
        let with = |verdict: &str, reason: &str| match &denial {
            Some(why) => json!({verdict: "deny", reason: why}),
            None => json!({verdict: "allow"}),
        };
        let output = match self {
            Self::Gemini => return Some(with("decision", "reason")),
            _ if is_permission_request => {
                json!({"hookEventName": PERMISSION_REQUEST, "decision": with("behavior", "message")})
            }
            // It takes silence for a pass, and "allow" for a mistake.
            Self::Codex if denial.is_none() => return None,
            _ => {
                let mut output = with("permissionDecision", "permissionDecisionReason");
                output["hookEventName"] = "PreToolUse".into();
                output
            }
        };
        Some(json!({"hookSpecificOutput": output}))
    }
}

async fn read_event() -> Result<String, Error> {
    let (sender, event) = tokio::sync::oneshot::channel();
    // Not one of Tokio's threads, which it would wait for at the end.
    std::thread::spawn(move || sender.send(input::text(std::io::stdin(), input::TEXT_LIMIT)));
    event
        .await
        .map_err(|_| unreadable("it could not be read"))?
}

fn unreadable(why: &str) -> Error {
    Error::new(
        ErrorKind::BadFile,
        format!("The agent's event can't be used: {why}. Check the hook's settings."),
    )
}
