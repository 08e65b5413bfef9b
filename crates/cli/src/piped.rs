//! Pushes that another program pipes in, one a line.

use std::io::{BufRead, Read};

use assent_device::input::PUSH_LIMIT;
use assent_device::{Error, Inbox};
use tokio::sync::mpsc;

/// Delivers each line, and returns once the input has ended and every push has been reviewed.
pub(crate) async fn deliver(inbox: &Inbox) -> Result<(), Error> {
    let (sender, mut lines) = mpsc::channel(1);
    // A thread of its own, because a read from standard input can't be cancelled.
    std::thread::spawn(move || std::iter::from_fn(next_line).try_for_each(|line| sender.blocking_send(line)));
    while let Some(line) = lines.recv().await {
        // A log line has its time and tag in front, and most have no push at all.
        if let Some(start) = line.iter().position(|byte| *byte == b'{') {
            let is_quoted = line.trim_ascii_start().starts_with(b"\"");
            inbox.deliver(&line[if is_quoted || line.len() > PUSH_LIMIT { 0 } else { start }..]).await?;
        }
    }
    inbox.reviewed().await;
    Ok(())
}

/// Of a line that is too long, just enough is kept for it to be refused.
fn next_line() -> Option<Vec<u8>> {
    let (mut input, mut line) = (std::io::stdin().lock(), Vec::new());
    input
        .by_ref()
        .take(PUSH_LIMIT as u64 + 1)
        .read_until(b'\n', &mut line)
        .ok()
        .filter(|length| *length > 0)?;
    if !line.ends_with(b"\n") && line.len() > PUSH_LIMIT {
        input.skip_until(b'\n').ok()?;
    }
    Some(line)
}
