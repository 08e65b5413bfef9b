#![no_main]

use assent_direct::jose::{Jwk, Jws};
use assent_direct::messages::{Closing, Hello, Probe, Receipt, Request, StillOpen};
use assent_direct::{Assembler, Heard, Inbound, Invitation, SharedSecret};

const SECRET: &str = "AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA";

libfuzzer_sys::fuzz_target!(|text: &str| {
    let secret = SharedSecret::try_from(assent_net::Secret::from(SECRET)).unwrap();
    // No signature verifies under this key, so nothing may ever be heard.
    let (crv, x, y) = ("P-256".into(), SECRET.into(), SECRET.into());
    let nobody = Jwk::Ec { crv, x, y };
    let mut inbound = Inbound::new(nobody.clone(), &nobody, secret.clone());
    let mut assembler = Assembler::new(secret.to_device());
    let mut hear = |part: &str| {
        assert!(!matches!(
            inbound.hear(part),
            Some(Heard::Open(_) | Heard::Request(_))
        ))
    };

    // As the relay could send it, and as a party that has the secret could.
    hear(text);
    if let Ok(sealed) = secret.to_device().seal(text) {
        for (index, part) in sealed.parts.iter().rev().enumerate() {
            hear(part);
            let is_last = index + 1 == sealed.parts.len();
            assert_eq!(assembler.add(part).as_deref(), is_last.then_some(text));
        }
    }

    if let Some(jws) = Jws::parse(text)
        && let Some(key) = jws.own_key()
    {
        jws.verified_text(key, "assent-request+jwt");
    }
    let _ = serde_json::from_str::<(Request, Receipt, Closing, Hello, Probe, StillOpen)>(text);
    if let Ok(link) = assent_codes::OtpLink::find(text) {
        let _ = Invitation::read(&link);
    }
});
