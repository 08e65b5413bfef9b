#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(push) = assent_guardian::Push::parse(text) {
        assert!(!push.enrollment_id.is_empty() && !push.fingerprint().is_empty());
        push.expires_at();
    }
});
