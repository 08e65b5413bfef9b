use std::sync::Arc;
use std::time::Duration;

use assent_direct::jose::Jwk;
use assent_direct::messages::{Membership, Signed};
use assent_direct::{Error, Relay, Sealed, SharedSecret};
use assent_keys::Signer;

/// How long a last word may hold its sender up. A device that misses it claims nothing.
const BRIEFLY: Duration = Duration::from_secs(6);

/// One paired device.
#[derive(Clone)]
pub struct Approver {
    /// The person whose device it is.
    pub person: String,
    /// The key that signs its receipts.
    pub key: Jwk,
    /// What the two share.
    pub secret: SharedSecret,
    /// Where they meet.
    pub relay: Relay,
}

impl Approver {
    /// Tells the device that it is paired, or that it no longer is.
    pub async fn tell_membership(&self, key: &Arc<dyn Signer>, paired: bool) -> Result<(), Error> {
        let device = self.key.thumbprint();
        let message = Membership { device, paired }.sign(key).await?;
        say_briefly(&self.relay, &self.secret.to_device().seal(&message)?).await
    }
}

pub(crate) async fn say_briefly(relay: &Relay, message: &Sealed) -> Result<(), Error> {
    let failure = match relay.publish(message).await {
        // It is down, and waiting would only hold the caller up.
        Err(error @ Error::Network(assent_net::Error::Unreachable { .. })) => return Err(error),
        Err(error) if error.may_pass() => error,
        other => return other,
    };
    let delivered = tokio::time::timeout(BRIEFLY, relay.deliver(message, drop));
    delivered.await.unwrap_or(Err(failure))
}
