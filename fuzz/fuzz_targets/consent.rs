#![no_main]

use assent_guardian::{Consent, Json};

libfuzzer_sys::fuzz_target!(|body: &[u8]| {
    // History stores the details as text, so they must read back as they were.
    if let Ok(consent) = Consent::parse(body) {
        assert_eq!(
            Json::parse(&consent.details.raw.to_string()),
            Ok(consent.details.raw)
        );
    }
});
