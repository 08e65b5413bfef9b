//! A device's side of pairing.

use std::sync::Arc;
use std::time::Duration;

use assent_keys::Signer;
use tokio::time::{sleep, timeout};

use crate::error::Error;
use crate::invitation::Invitation;
use crate::jose::{Jwk, Jws, encrypt_for, sha256};
use crate::lane::{Assembler, SharedSecret};
use crate::messages::{Hello, Membership, PAIRING, Signed, Spent};
use crate::relay::Relay;
use crate::subscription::{Event, Subscription};

const PATIENCE: Duration = Duration::from_secs(15);
const AGAIN_AFTER: Duration = Duration::from_secs(3);

/// What a device keeps of a pairing.
pub struct Joined {
    /// The key that signs the asker's requests.
    pub asker: Jwk,
    /// What the two share.
    pub secret: SharedSecret,
}

/// Offers this key to the asker, and waits until the asker has heard of it.
pub async fn join(
    relay: &Relay,
    invitation: &Invitation,
    key: &Arc<dyn Signer>,
    device_name: &str,
) -> Result<Joined, Error> {
    let secret = SharedSecret::generate()?;
    let hello = Hello {
        name: device_name.into(),
        asker: invitation.asker.clone(),
        secret: secret.clone(),
    };
    let hello = encrypt_for(&invitation.recipient, &hello.sign(key).await?)?;
    let sealed = invitation.secret.to_asker(PAIRING).seal(&hello)?;
    // A relay that can't be reached at all is reported at once.
    match relay.publish(&sealed).await {
        Ok(()) | Err(Error::Busy { .. }) => {}
        Err(error) => return Err(error),
    }
    let repeat = async {
        loop {
            sleep(AGAIN_AFTER).await;
            let _ = relay.publish(&sealed).await;
        }
    };
    let (device, hello) = (Jwk::from(key.public_key()).thumbprint(), sha256(&hello));
    let welcome = timeout(
        PATIENCE,
        welcome(relay, invitation, &secret, &device, &hello),
    );
    let asker = tokio::select! {
        asker = welcome => asker.map_err(|_| Error::NoAsker)??,
        never = repeat => never,
    };
    Ok(Joined { asker, secret })
}

/// Gives the asker's key.
async fn welcome(
    relay: &Relay,
    invitation: &Invitation,
    secret: &SharedSecret,
    device: &str,
    hello_sha256: &str,
) -> Result<Jwk, Error> {
    let (link, own) = (invitation.secret.to_device(), secret.to_device());
    let mut subscription = Subscription::start(relay.clone(), &[link.topic(), own.topic()]);
    let (mut link, mut own) = (Assembler::new(link), Assembler::new(own));
    loop {
        let text = match subscription.next().await {
            Event::Message { text, .. } => text,
            Event::Disconnected(error) if !error.may_pass() => return Err(error),
            _ => continue,
        };
        let spent = link
            .add(&text)
            .and_then(|it| serde_json::from_str::<Spent>(&it).ok());
        if spent.is_some_and(|it| it.took.as_deref() != Some(hello_sha256)) {
            return Err(Error::LinkSpent);
        }
        if let Some(message) = own.add(&text)
            && let Some(asker) = Jws::parse(&message).and_then(|it| it.own_key().cloned())
            && asker.thumbprint() == invitation.asker
            && Membership::verify(&message, &asker)
                .is_some_and(|it| it.paired && it.device == device)
        {
            return Ok(asker);
        }
    }
}
