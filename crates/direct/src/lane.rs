//! One direction between two parties: a topic at the relay, and the key that seals all that goes there.

use std::collections::{BTreeMap, VecDeque};

use assent_net::Secret;
use ring::hkdf::{HKDF_SHA256, Salt};
use serde::{Deserialize, Serialize};
use zeroize::Zeroizing;

use crate::error::Error;
use crate::jose::{decode, decrypt, encode, encrypt, json, random, sha256};

/// A part is padded to a multiple of this, so that its size does not tell a yes from a no.
const PADDING: usize = 990;
/// With its other fields, three times the padding. Sealed, that is 4,041 bytes, and ntfy takes 4,095.
const PART_LIMIT: usize = 2880;
const COUNT_LIMIT: usize = 48;
const UNFINISHED_LIMIT: usize = 128;

/// The 32 random bytes from which two parties derive their lanes, in base64url.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "Secret")]
pub struct SharedSecret(Secret);

/// One direction between two parties.
#[derive(Clone)]
pub struct Lane {
    topic: String,
    key: Zeroizing<[u8; 32]>,
}

/// A message that is ready for the relay. Sending it again mends the loss of any part.
#[derive(Clone)]
pub struct Sealed {
    /// Where it goes.
    pub topic: String,
    /// Each is one message to the relay.
    pub parts: Vec<String>,
}

/// Puts a lane's messages together, from parts that come in any order.
pub struct Assembler {
    lane: Lane,
    unfinished: VecDeque<(String, BTreeMap<usize, String>)>,
}

#[derive(Serialize, Deserialize)]
struct Part {
    /// The SHA-256 of the whole message.
    of: String,
    index: usize,
    count: usize,
    text: String,
}

impl SharedSecret {
    /// Makes a new one.
    pub fn generate() -> Result<Self, Error> {
        Ok(Self(random(32)?.into()))
    }

    /// The text itself.
    pub fn expose(&self) -> &str {
        self.0.expose()
    }

    /// The lane on which the asker speaks.
    pub fn to_device(&self) -> Lane {
        self.lane("to device")
    }

    /// The lane on which a device speaks of one subject: a request by its hash, or `pairing`. An asker so
    /// hears only what is meant for the request that it has open.
    pub fn to_asker(&self, subject: &str) -> Lane {
        self.lane(&format!("to asker {subject}"))
    }

    #[expect(
        clippy::expect_used,
        reason = "both lengths are fixed, and are SHA-256's"
    )]
    fn lane(&self, name: &str) -> Lane {
        let bytes = Zeroizing::new(decode(self.expose()).unwrap_or_default());
        let root = Salt::new(HKDF_SHA256, b"assent direct 1").extract(&bytes);
        let derive = |purpose: &str| {
            let (mut derived, info) = (
                Zeroizing::new([0; 32]),
                [purpose.as_bytes(), name.as_bytes()],
            );
            let filled = root
                .expand(&info, HKDF_SHA256)
                .and_then(|it| it.fill(&mut *derived));
            filled.expect("32 bytes");
            derived
        };
        Lane {
            topic: encode(&derive("topic ")[..24]),
            key: derive("key "),
        }
    }
}

impl TryFrom<Secret> for SharedSecret {
    type Error = Error;

    fn try_from(text: Secret) -> Result<Self, Error> {
        match decode(text.expose()).map(Zeroizing::new) {
            Some(bytes) if bytes.len() == 32 => Ok(Self(text)),
            _ => Err(Error::BadLink("its secret is cut or garbled")),
        }
    }
}

impl Lane {
    /// Its name at the relay.
    pub fn topic(&self) -> &str {
        &self.topic
    }

    /// Seals a message, which is compact JOSE or a short piece of JSON, and so is ASCII.
    pub fn seal(&self, message: &str) -> Result<Sealed, Error> {
        let (of, pieces) = (sha256(message), message.as_bytes().chunks(PART_LIMIT));
        let count = pieces.len();
        if count > COUNT_LIMIT || !message.is_ascii() {
            return Err(Error::TooLarge(message.len()));
        }
        let parts = pieces.enumerate().map(|(index, piece)| {
            let (of, text) = (of.clone(), String::from_utf8_lossy(piece).into());
            let part = json(&Part {
                of,
                index,
                count,
                text,
            })?;
            let length = part.len().next_multiple_of(PADDING);
            encrypt(&*self.key, &format!("{part:length$}"))
        });
        Ok(Sealed {
            topic: self.topic.clone(),
            parts: parts.collect::<Result<_, _>>()?,
        })
    }

    /// Seals a value as JSON.
    pub fn seal_json(&self, message: &impl Serialize) -> Result<Sealed, Error> {
        self.seal(&json(message)?)
    }
}

impl Assembler {
    /// Has heard nothing yet.
    pub fn new(lane: Lane) -> Self {
        let unfinished = VecDeque::new();
        Self { lane, unfinished }
    }

    /// Gives a message once this part completes it. What was not sealed for this lane counts for nothing.
    pub fn add(&mut self, sealed: &str) -> Option<String> {
        let part: Part = serde_json::from_str(&decrypt(&*self.lane.key, sealed)?).ok()?;
        if part.index >= part.count || part.count > COUNT_LIMIT {
            return None;
        }
        let place = self.unfinished.iter().position(|(of, _)| *of == part.of);
        let earlier = place.and_then(|place| self.unfinished.remove(place));
        let mut pieces = earlier.map(|(_, pieces)| pieces).unwrap_or_default();
        pieces.insert(part.index, part.text);
        if pieces.len() < part.count {
            self.unfinished.push_front((part.of, pieces));
            self.unfinished.truncate(UNFINISHED_LIMIT);
            return None;
        }
        Some(pieces.into_values().collect::<String>()).filter(|whole| sha256(whole) == part.of)
    }
}
