//! On Linux a clipboard is only a promise by a running program, and on any system someone must clear it later.
//! So a second process holds the code. It gets it through a pipe, and says each step's outcome in a line.

use std::io::{BufRead, BufReader, Write};
use std::process::{ChildStdin, ChildStdout, Command, Stdio};
use std::time::Duration;

use arboard::Clipboard;
use assent_device::{Error, ErrorKind};

use crate::io::output::print;

pub(crate) const SECONDS_TO_PASTE: u64 = 30;
const DONE: &str = "done";

/// The process that will hold a code.
pub(crate) struct Holder {
    input: ChildStdin,
    output: BufReader<ChildStdout>,
}

pub(crate) fn open() -> Result<Holder, Error> {
    let mut command = Command::new(std::env::current_exe().map_err(unusable)?);
    command
        .arg("hold-clipboard")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    // So that Ctrl-C in the terminal does not end it before it has cleared the code.
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(&mut command, 0);
    let mut child = command.spawn().map_err(unusable)?;
    let (input, output) = child
        .stdin
        .take()
        .zip(child.stdout.take())
        .ok_or_else(|| unusable("it has no pipes"))?;
    let mut holder = Holder {
        input,
        output: BufReader::new(output),
    };
    holder.hear().map(|()| holder)
}

impl Holder {
    pub(crate) fn put(mut self, code: &str) -> Result<(), Error> {
        writeln!(self.input, "{code}").map_err(unusable)?;
        self.hear()
    }

    fn hear(&mut self) -> Result<(), Error> {
        let mut line = String::new();
        self.output.read_line(&mut line).map_err(unusable)?;
        match line.trim() {
            DONE => Ok(()),
            why => Err(unusable(why)),
        }
    }
}

/// The second process. It leaves alone whatever was copied since.
pub(crate) fn hold() -> Result<(), Error> {
    let mut clipboard = match Clipboard::new() {
        Ok(clipboard) => clipboard,
        Err(error) => return print(error),
    };
    print(DONE)?;
    let Some(Ok(code)) = std::io::stdin().lines().next() else {
        return Ok(());
    };
    if let Err(error) = clipboard.set_text(&code) {
        return print(error);
    }
    // The first process may be gone, and the code must be cleared all the same.
    let _ = print(DONE);
    std::thread::sleep(Duration::from_secs(SECONDS_TO_PASTE));
    if clipboard.get_text().is_ok_and(|held| held == code) {
        clipboard.clear().map_err(unusable)?;
    }
    Ok(())
}

fn unusable(why: impl std::fmt::Display) -> Error {
    Error::new(
        ErrorKind::Unsupported,
        format!("The clipboard can't be used: {why}. Leave out --copy to print the code."),
    )
}
