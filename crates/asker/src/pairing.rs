//! The asker's side of pairing.

use assent_direct::jose::{Ephemeral, Jwk, Jws, sha256};
use assent_direct::messages::{Hello, PAIRING, Signed, Spent};
use assent_direct::{Assembler, Error, Event, Invitation, Relay, SharedSecret, Subscription};

use crate::approver::{Approver, say_briefly};

/// A link that waits for its one device.
pub struct Pairing {
    /// What the link holds. It has no access token, unless the caller adds one.
    pub invitation: Invitation,
    relay: Relay,
    key: Ephemeral,
    subscription: Subscription,
}

/// A device that has answered a link. Only its check code shows whose it is.
pub struct Candidate {
    /// How to reach it.
    pub approver: Approver,
    /// What it calls itself.
    pub device_name: String,
}

impl Pairing {
    /// Makes a link for the asker that has this key, once the relay has been reached.
    pub async fn start(relay: Relay, asker: &Jwk) -> Result<Self, Error> {
        let (key, secret) = (Ephemeral::generate()?, SharedSecret::generate()?);
        let mut subscription =
            Subscription::start(relay.clone(), &[secret.to_asker(PAIRING).topic()]);
        if let Event::Disconnected(error) = subscription.next().await {
            return Err(error);
        }
        let invitation = Invitation {
            relay: relay.url.clone(),
            token: None,
            asker: asker.thumbprint(),
            recipient: key.public().clone(),
            secret,
        };
        Ok(Self {
            invitation,
            relay,
            key,
            subscription,
        })
    }

    /// Waits for this person's device, or gives `None` if `given_up` ends first. Either way the link is spent.
    pub async fn wait(
        mut self,
        person: &str,
        given_up: impl Future<Output = ()>,
    ) -> Result<Option<Candidate>, Error> {
        let hello = tokio::select! {
            hello = self.first_hello() => Some(hello),
            () = given_up => None,
        };
        let spent = Spent {
            took: hello.as_deref().map(sha256),
        };
        let spent = self.invitation.secret.to_device().seal_json(&spent)?;
        // Without this, a second device only waits longer for its refusal.
        let _ = say_briefly(&self.relay, &spent).await;
        let Some(hello) = hello else { return Ok(None) };

        let invalid = Error::Invalid("What answered the link was not a device. Pair again");
        let opened = self.key.decrypt(&hello).and_then(|text| read_hello(&text));
        let opened = opened.filter(|(_, hello)| hello.asker == self.invitation.asker);
        let (key, hello) = opened.ok_or(invalid)?;
        Ok(Some(Candidate {
            approver: Approver {
                person: person.into(),
                key,
                secret: hello.secret,
                relay: self.relay,
            },
            device_name: hello.name,
        }))
    }

    async fn first_hello(&mut self) -> String {
        let mut assembler = Assembler::new(self.invitation.secret.to_asker(PAIRING));
        loop {
            if let Event::Message { text, .. } = self.subscription.next().await
                && let Some(hello) = assembler.add(&text)
            {
                return hello;
            }
        }
    }
}

fn read_hello(text: &str) -> Option<(Jwk, Hello)> {
    let key = Jws::parse(text)?.own_key()?.clone();
    let hello = Hello::verify(text, &key)?;
    Some((key, hello))
}
