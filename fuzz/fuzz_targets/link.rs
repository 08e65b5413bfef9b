#![no_main]

use assent_guardian::{Link, Server};

libfuzzer_sys::fuzz_target!(|text: &str| {
    match Link::parse(text) {
        Ok(Link::Enrollment(ticket)) => {
            assert_eq!(
                Server::parse(ticket.server.as_str()).ok(),
                Some(ticket.server)
            )
        }
        Ok(Link::Codes(_, totp)) => assert!((6..=8).contains(&totp.code(59).len())),
        _ => {}
    }
});
