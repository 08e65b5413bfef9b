//! `recorded/` has a reply to a poll, and the key that signed it, both from privacyIDEA 3.14.
#![allow(clippy::unwrap_used, reason = "tests")]

use assent_net::Reply;
use assent_privacyidea::{Challenge, Error, Token, challenges};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::Value;

fn read(change: impl FnOnce(&mut Value)) -> Result<Challenge, Error> {
    let mut body: Value = serde_json::from_str(include_str!("recorded/poll.json")).unwrap();
    change(&mut body["result"]["value"][0]);
    let reply = Reply {
        status: 200,
        date: None,
        retry_after: None,
        body: body.to_string().into(),
    };
    let token = Token {
        url: assent_net::base_url("mfa.example.com").unwrap(),
        serial: "PIPU0001".into(),
        server_key: include_bytes!("recorded/server-key.der").into(),
    };
    challenges(&reply, &token).unwrap().remove(0)
}

#[test]
fn a_real_challenge_verifies() {
    let challenge = read(|_| ()).unwrap();
    assert_eq!(
        (&*challenge.title, &*challenge.question),
        ("Till 4", "Pay 12 € | Zoë?")
    );
    assert_eq!((challenge.options.len(), challenge.takes_reason), (3, true));
}

#[test]
fn capabilities_count_only_as_they_were_signed() {
    let challenge =
        read(|sent| sent["capabilities"] = r#"{"decline_reason": true, "more": true}"#.into());
    assert!(!challenge.unwrap().takes_reason);
}

#[test]
fn the_options_cannot_be_hidden_in_another_part() {
    let moved = read(|sent| {
        let options = sent["require_presence"].take();
        sent["sslverify"] = format!("1|{}", options.as_str().unwrap()).into();
    });
    assert!(
        moved
            .unwrap_err()
            .to_string()
            .contains("cut in other places")
    );
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn nothing_can_be_added_to_a_signed_part(
        part in prop::sample::select(&["nonce", "url", "serial", "question", "title", "sslverify", "require_presence"][..]),
        added in ".{1,8}",
    ) {
        let changed = read(|sent| sent[part] = format!("{}{added}", sent[part].as_str().unwrap()).into());
        prop_assert!(matches!(changed, Err(Error::BadChallenge(_))));
    }
}
