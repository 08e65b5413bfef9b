//! What passes between a sandbox and whatever plays its users. The player gets only what a person would.

use serde_json::value::RawValue;
use tokio::sync::oneshot;

/// What a sandbox wants of its simulated users.
#[doc(hidden)]
#[derive(Debug)]
pub enum Call {
    /// Enroll a device with this link.
    Enroll(String, Done),
    Mail(MailedRequest),
    /// Answer the request that was offered as this [`DeviceView::id`].
    Answer {
        id: String,
        approves: bool,
        reason: Option<String>,
        done: Done,
    },
    /// Follow these rules from now on.
    SetRules(String, Done),
    /// Forget every device, and go back to the first rules.
    Reset(Done),
}

/// Where a [`Call`] reports its end, with a message if it failed.
#[doc(hidden)]
pub type Done = oneshot::Sender<Result<(), String>>;

/// A request that went by email.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct MailedRequest {
    /// Names it to [`Sandbox::offer`](crate::Sandbox::offer).
    pub challenge: String,
    pub user_id: String,
    /// The verification page.
    pub url: String,
    /// What that page shows, as the JSON of a consent's `requested_details`.
    pub details: String,
    pub expires_at: i64,
}

/// What a simulated device shows of a request.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct DeviceView {
    /// The device's own name for the request.
    pub id: String,
    pub text: String,
    pub review: Box<RawValue>,
}
