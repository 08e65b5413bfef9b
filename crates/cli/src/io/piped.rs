//! Pushes that another program pipes in.

use assent_device::{Error, Inbox, input};
use tokio::sync::mpsc;

/// Delivers each push, and returns once the input has ended and every push has been reviewed.
pub(crate) async fn deliver(inbox: &Inbox) -> Result<(), Error> {
    let (sender, mut pushes) = mpsc::channel(1);
    // A thread of its own, because a read from standard input can't be cancelled.
    std::thread::spawn(move || {
        input::pushes(std::io::stdin()).try_for_each(|push| sender.blocking_send(push))
    });
    while let Some(push) = pushes.recv().await {
        inbox.deliver(&push).await?;
    }
    inbox.reviewed().await;
    Ok(())
}
