#![allow(clippy::unwrap_used, reason = "tests")]

use std::sync::Arc;

use assent_direct::jose::{Jwk, sha256};
use assent_direct::messages::{Answer, Closing, Probe, Receipt, Request, Signed, StillOpen};
use assent_direct::{Assembler, Heard, Inbound, Sealed, SharedSecret, check_code};
use assent_keys::{Algorithm, Signer, SoftwareKey};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Value, from_value};

fn vectors() -> (Value, SharedSecret, Jwk, Jwk) {
    let all: Value = serde_json::from_str(include_str!("vectors.json")).unwrap();
    let key = |name| from_value(all[name].clone()).unwrap();
    let (secret, asker, device) = (
        from_value(all["secret"].clone()).unwrap(),
        key("asker"),
        key("device"),
    );
    (all, secret, asker, device)
}

fn hear(inbound: &mut Inbound, sealed: Sealed) -> Option<Heard> {
    sealed
        .parts
        .iter()
        .filter_map(|part| inbound.hear(part))
        .last()
}

#[test]
fn another_implementations_messages_open_and_verify() {
    let (all, secret, asker, device) = vectors();
    let text = |message: &str, name: &str| all[message][name].as_str().unwrap();
    let (request, receipt) = (text("request", "message"), text("receipt", "message"));
    for (name, lane) in [
        ("request", secret.to_device()),
        ("receipt", secret.to_asker(&sha256(request))),
    ] {
        assert_eq!(lane.topic(), text(name, "topic"));
        assert_eq!(
            Assembler::new(lane).add(text(name, "sealed")).unwrap(),
            text(name, "message")
        );
    }
    assert_eq!(check_code(&asker, &device, &secret), all["check_code"]);
    assert_eq!(
        Request::verify(request, &asker).unwrap().approvers,
        ["alice"]
    );
    assert_eq!(
        Receipt::verify(receipt, &device).unwrap().answer,
        Answer::Approve
    );
    // Another key, another type, and the other direction.
    assert!(
        Receipt::verify(receipt, &asker).is_none() && Closing::verify(receipt, &device).is_none()
    );
    assert!(
        Assembler::new(secret.to_device())
            .add(text("receipt", "sealed"))
            .is_none()
    );
}

#[test]
fn a_request_is_open_only_for_the_paired_asker_and_only_once_for_each_probe() {
    let (all, secret, asker, device) = vectors();
    let sealed = all["request"]["sealed"].as_str().unwrap();
    assert!(
        Inbound::new(device.clone(), &device, secret.clone())
            .hear(sealed)
            .is_none()
    );

    let mut inbound = Inbound::new(asker, &device, secret.clone());
    let Some(Heard::Request(hash)) = inbound.hear(sealed) else {
        panic!("no request")
    };
    let probe = Assembler::new(secret.to_asker(&hash)).add(&inbound.probe(&hash).unwrap().parts[0]);
    let Probe { probe } = serde_json::from_str(&probe.unwrap()).unwrap();
    let opened = ["an earlier probe", &probe, &probe].map(|probe| {
        let reply = StillOpen {
            request_sha256: hash.clone(),
            probe: probe.into(),
            seconds_left: 60,
        };
        matches!(
            hear(&mut inbound, secret.to_device().seal_json(&reply).unwrap()),
            Some(Heard::Open(_))
        )
    });
    assert_eq!(opened, [false, true, false]);
}

#[tokio::test]
async fn a_closing_counts_before_its_request_and_only_for_its_device() {
    let (all, secret, _, device) = vectors();
    let key: Arc<dyn Signer> = Arc::new(SoftwareKey::generate(Algorithm::Es256).unwrap());
    let request = Request::verify(all["request"]["message"].as_str().unwrap(), &vectors().2);
    let request = request.unwrap().sign(&key).await.unwrap();
    for (closed_for, is_heard) in [(device.thumbprint(), false), ("another".into(), true)] {
        let mut inbound = Inbound::new(key.public_key().into(), &device, secret.clone());
        let closing = Closing {
            request_sha256: sha256(&request),
            device: closed_for,
            took: None,
        };
        hear(
            &mut inbound,
            secret
                .to_device()
                .seal(&closing.sign(&key).await.unwrap())
                .unwrap(),
        );
        assert_eq!(
            hear(&mut inbound, secret.to_device().seal(&request).unwrap()).is_some(),
            is_heard
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn parts_fit_the_relay_and_give_the_message_or_nothing(
        length in 1..112_000_usize,
        deliveries in prop::collection::vec((any::<usize>(), prop::option::weighted(0.3, any::<usize>())), 0..60),
    ) {
        let (lane, message) = (vectors().1.to_device(), "abcdefg".repeat(16_000)[..length].to_owned());
        let (parts, mut assembler) = (lane.seal(&message).unwrap().parts, Assembler::new(lane));
        prop_assert!(parts.iter().all(|part| part.len() <= 4095));
        for (index, altered) in deliveries {
            let mut part = parts[index % parts.len()].clone();
            if let Some(place) = altered.map(|it| it % part.len()) {
                part.replace_range(place..=place, if &part[place..=place] == "A" { "B" } else { "A" });
            }
            let heard = assembler.add(&part);
            prop_assert!(heard.is_none() || (altered.is_none() && heard.as_ref() == Some(&message)));
        }
        prop_assert!(parts.iter().any(|part| assembler.add(part).as_ref() == Some(&message)));
    }
}
