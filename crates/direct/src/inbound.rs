//! What a device makes of all that comes on one pairing's lane. It calls nobody.
//!
//! A relay can send any old message at any time, and no clock can be trusted to tell. So a request counts as
//! open only once its asker has echoed a probe that this device has just made.

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::{Duration, Instant};

use tokio::sync::watch;

use crate::jose::{Jwk, Jws, random, sha256};
use crate::lane::{Assembler, Sealed, SharedSecret};
use crate::messages::{
    Closing, LONGEST_WAIT, Membership, Probe, REQUEST_LIMIT, Request, Signed, StillOpen,
};
use crate::open_request::OpenRequest;

const REMEMBERED: usize = 512;
const PROBES_KEPT: usize = 8;
/// So that a relay which repeats a request can't have the device flood it.
const BETWEEN_PROBES: Duration = Duration::from_millis(500);

/// One pairing's requests.
pub struct Inbound {
    asker: Jwk,
    device: String,
    secret: SharedSecret,
    assembler: Assembler,
    /// The latest first.
    requests: VecDeque<Known>,
}

struct Known {
    sha256: String,
    /// Until it closes. A closing may come before its request.
    payload: Option<Arc<str>>,
    probes: VecDeque<(String, Instant)>,
    closing: watch::Sender<Option<Closing>>,
}

/// What a message has told.
pub enum Heard {
    /// The asker signed the request with this hash, at some time. Send it a [probe](Inbound::probe).
    Request(String),
    /// A request is open now, and may be shown.
    Open(OpenRequest),
    /// The asker has removed this device.
    Unpaired,
}

impl Inbound {
    /// Has heard nothing yet.
    pub fn new(asker: Jwk, device: &Jwk, secret: SharedSecret) -> Self {
        Self {
            asker,
            device: device.thumbprint(),
            assembler: Assembler::new(secret.to_device()),
            secret,
            requests: VecDeque::new(),
        }
    }

    /// Takes a message from the relay. A closing goes straight to its [`OpenRequest`].
    pub fn hear(&mut self, sealed: &str) -> Option<Heard> {
        let message = self.assembler.add(sealed)?;
        let Some(jws) = Jws::parse(&message) else {
            return self.open(&serde_json::from_str(&message).ok()?);
        };
        if let Some(payload) = jws.verified_text(&self.asker, Request::TYP) {
            let request = serde_json::from_str::<Request>(payload).ok();
            request.filter(|_| payload.len() <= REQUEST_LIMIT)?;
            let known = self.know(&sha256(&message))?;
            known.closing.borrow().is_none().then_some(())?;
            known.payload = Some(payload.into());
            return Some(Heard::Request(known.sha256.clone()));
        }
        if let Some(closing) = jws.verified::<Closing>(&self.asker, Closing::TYP) {
            (closing.device == self.device).then_some(())?;
            let known = self.know(&closing.request_sha256)?;
            known.payload = None;
            known.closing.send_replace(Some(closing));
            return None;
        }
        let membership: Membership = jws.verified(&self.asker, Membership::TYP)?;
        (membership.device == self.device && !membership.paired).then_some(Heard::Unpaired)
    }

    /// A probe for a request, unless that has closed or has just been probed.
    pub fn probe(&mut self, request_sha256: &str) -> Option<Sealed> {
        let known = self
            .requests
            .iter_mut()
            .find(|it| it.sha256 == request_sha256)?;
        let last = known.probes.front();
        if known.payload.is_none() || last.is_some_and(|(_, at)| at.elapsed() < BETWEEN_PROBES) {
            return None;
        }
        let probe = random(16).ok()?;
        known.probes.push_front((probe.clone(), Instant::now()));
        known.probes.truncate(PROBES_KEPT);
        self.secret
            .to_asker(request_sha256)
            .seal_json(&Probe { probe })
            .ok()
    }

    /// Its time counts from the probe, so that a relay can't stretch it by being slow.
    fn open(&mut self, reply: &StillOpen) -> Option<Heard> {
        let known = self
            .requests
            .iter_mut()
            .find(|it| it.sha256 == reply.request_sha256)?;
        let place = known
            .probes
            .iter()
            .position(|(probe, _)| *probe == reply.probe)?;
        let (_, probed_at) = known.probes.remove(place)?;
        Some(Heard::Open(OpenRequest {
            sha256: known.sha256.clone(),
            payload: known.payload.clone()?,
            deadline: probed_at + Duration::from_secs(reply.seconds_left.min(LONGEST_WAIT).into()),
            replies: self.secret.to_asker(&known.sha256),
            closing: known.closing.subscribe(),
        }))
    }

    fn know(&mut self, sha256: &str) -> Option<&mut Known> {
        let place = self.requests.iter().position(|it| it.sha256 == sha256);
        let known = place.and_then(|place| self.requests.remove(place));
        self.requests.push_front(known.unwrap_or_else(|| Known {
            sha256: sha256.into(),
            payload: None,
            probes: VecDeque::new(),
            closing: watch::Sender::new(None),
        }));
        // One that is on screen stays, however many old ones the relay sends.
        let is_idle = |it: &Known| it.closing.receiver_count() == 0;
        if self.requests.len() > REMEMBERED
            && let Some(oldest @ 1..) = self.requests.iter().rposition(is_idle)
        {
            self.requests.remove(oldest);
        }
        self.requests.front_mut()
    }
}
