#![no_main]

use assent_codes::OtpLink;
use assent_privacyidea::Invitation;

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(link) = OtpLink::find(text)
        && let Ok(invitation) = Invitation::read(&link)
    {
        let Invitation { url, serial, .. } = invitation;
        assert!(url.scheme() == "https" || assent_net::is_loopback(&url));
        assert!(url.username().is_empty() && url.query().is_none());
        assert!(!serial.is_empty() && !serial.contains('|'));
    }
});
