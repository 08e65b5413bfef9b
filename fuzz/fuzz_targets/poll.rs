//! The seed is a reply that privacyIDEA signed. Whatever is made of it, no other words may verify.
#![no_main]

use assent_net::Reply;
use assent_privacyidea::{Token, challenges};

libfuzzer_sys::fuzz_target!(|body: &[u8]| {
    let token = Token {
        url: assent_net::base_url("mfa.example.com").unwrap(),
        serial: "PIPU0001".into(),
        server_key: include_bytes!("../../crates/privacyidea/tests/recorded/server-key.der").into(),
    };
    for status in [200, 400] {
        let reply = Reply {
            status,
            date: None,
            retry_after: None,
            body: body.into(),
        };
        for challenge in challenges(&reply, &token).into_iter().flatten().flatten() {
            assert_eq!(status, 200);
            assert_eq!(
                format!("{}|{}", challenge.question, challenge.title),
                "Pay 12 € | Zoë?|Till 4"
            );
            assert_eq!((challenge.nonce.len(), challenge.options.len()), (32, 3));
        }
    }
});
