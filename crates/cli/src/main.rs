//! The `assent` command line. It reads arguments and prints; `assent-device` decides.

mod args;
mod asking;
mod child;
mod commands;
mod context;
mod io;
mod prompt;
mod render;

use assent_device::{Error, ErrorKind};
use clap::Parser;
use tracing::level_filters::LevelFilter;
use tracing_subscriber::filter::Targets;
use tracing_subscriber::prelude::*;

use crate::commands::{Arguments, Command};
use crate::context::Context;
use crate::io::exit_code::exit_code;
use crate::io::output::note;
use crate::io::redact::redacted;

fn main() {
    let Arguments { command, context } =
        Arguments::try_parse().unwrap_or_else(|error| refuse(&error));
    start_log(context.verbose);
    let code = run(command, &context).unwrap_or_else(|error| {
        context.report(&error);
        exit_code(error.kind())
    });
    std::process::exit(code);
}

/// The parser quotes an argument that it does not expect.
fn refuse(error: &clap::Error) -> ! {
    let text = error.to_string();
    if !error.use_stderr() || redacted(&text) == text {
        error.exit();
    }
    note(redacted(text.trim_end()));
    std::process::exit(error.exit_code())
}

/// Gives the exit code.
fn run(command: Command, context: &Context) -> Result<i32, Error> {
    // Threads cost a short command more than they give it.
    let mut runtime = if command.serves() {
        tokio::runtime::Builder::new_multi_thread()
    } else {
        tokio::runtime::Builder::new_current_thread()
    };
    let runtime = runtime.enable_all().build();
    let runtime = runtime
        .map_err(|error| Error::new(ErrorKind::Other, format!("Could not start: {error}.")))?;
    let code = runtime.block_on(command.run(context));
    // A token that hangs must not keep the program from ending.
    runtime.shutdown_timeout(std::time::Duration::from_secs(5));
    code
}

/// Assent's own crates only: another's log might hold a header.
fn start_log(verbose: u8) {
    let level =
        [LevelFilter::WARN, LevelFilter::DEBUG, LevelFilter::TRACE][usize::from(verbose.min(2))];
    let lines = tracing_subscriber::fmt::layer()
        .with_writer(std::io::stderr)
        .without_time()
        .with_target(false);
    tracing_subscriber::registry()
        .with(lines)
        .with(Targets::new().with_target("assent", level))
        .init();
}
