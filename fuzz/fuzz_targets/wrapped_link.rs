#![no_main]

use assent_guardian::{Link, Totp};

const SECRET: &str = "MFZXGZLOOQQHIZLTOQQGWZLZEAYDAMBR";
const GAPS: [&str; 6] = ["\n", "\r\n", "\n> ", "\n  ", "\n# ", "\n\n"];
const QUERIES: [&str; 4] = [
    "secret=KEY&digits=8&period=60&algorithm=SHA256",
    "algorithm=SHA256&digits=8&period=60&secret=KEY",
    "secret=KEY&algorithm=SHA256&digits=8&issuer=Acme&period=60",
    "issuer=Acme&secret=KEY&period=60&algorithm=SHA256&digits=8",
];

// A valid link, broken at any places and followed by any text, makes its own codes or is refused.
libfuzzer_sys::fuzz_target!(|input: (u8, [(u8, u8); 6], &str)| {
    let (query, breaks, after) = input;
    // Such text could be a link or a pair in its own right.
    if after.contains(['&', '%', '\\']) || after.to_lowercase().contains("otpauth") {
        return;
    }
    let query = QUERIES[usize::from(query) % QUERIES.len()].replace("KEY", SECRET);
    let mut text = String::new();
    for (index, character) in format!("otpauth://totp/Acme:pat?{query}").char_indices() {
        if let Some((_, gap)) = breaks.iter().find(|(at, _)| usize::from(*at) == index) {
            text.push_str(GAPS[usize::from(*gap) % GAPS.len()]);
        }
        text.push(character);
    }
    let text = format!("{text}\n{after}");
    if let Ok(Link::Codes(name, totp)) = Link::parse(&text) {
        assert_eq!((&*name.issuer, &*name.user), ("Acme", "pat"), "{text:?}");
        assert_eq!(
            Some(totp),
            Totp::new(SECRET, Some("SHA256"), Some("8"), Some("60")).ok(),
            "{text:?}"
        );
    }
});
