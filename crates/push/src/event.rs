use tokio::sync::mpsc;

/// What a source reports.
#[derive(Debug)]
pub enum Event {
    /// Pushes can arrive now.
    Connected,
    /// They can't, for this reason. The source tries again by itself.
    Disconnected(String),
    /// A push. The same one may come again.
    Push(Vec<u8>, Receipt),
    /// FCM refused the credentials. The source keeps trying, and a check-in tells whether they are dead.
    Refused,
}

/// Tells the sender that a push is safely taken. Until then, FCM keeps it and sends it again.
#[derive(Debug, Default)]
pub struct Receipt(pub(crate) Option<(mpsc::UnboundedSender<String>, String)>);

impl Receipt {
    /// The push is on disk, or will never be wanted.
    pub fn confirm(self) {
        if let Some((confirmed, id)) = self.0 {
            // If the source is gone, the push only comes once more.
            let _ = confirmed.send(id);
        }
    }
}
