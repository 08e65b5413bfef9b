//! Pushes, links, consents and codes, as people and servers really give them.
#![cfg(test)]

use assent_guardian::{Consent, Json, Link, Push, Ticket, Totp};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

const LINK: &str = "otpauth://totp/Acme:kim%40example.com?enrollment_tx_id=T0k3n&base_url=https%3A%2F%2Facme.guardian.auth0.com";

fn data() -> Value {
    json!({
        "dai": "dev_1", "txtkn": "a.b.c", "c": "x", "d": "2026-03-04T05:06:07.890Z", "sh": "acme.test", "txlnkid": "cns_1",
        "s": r#"{"b":{"n":"Safari","v":null},"os":null}"#, "l": r#"{"n":null,"lat":"1.50","long":-2.25}"#,
    })
}

fn with(key: &str, value: Value) -> Push {
    let mut data = data();
    data[key] = value;
    Push::parse(&data.to_string()).unwrap()
}

#[test]
fn every_envelope_gives_the_same_push() {
    let mut objects = data();
    for key in ["s", "l"] {
        objects[key] = objects[key].as_str().unwrap().parse().unwrap();
    }
    let apns =
        json!({"aps": {"category": "com.auth0.notification.authentication"}, "mfa": objects});
    for envelope in [
        data(),
        apns.clone(),
        json!({"message": {"token": "t", "data": data()}}),
        json!({"data": data(), "from": "1"}),
        json!({"default": "Sign in?", "GCM": json!({"data": data()}).to_string()}),
        json!({"default": "Sign in?", "APNS": apns.to_string()}),
        json!([data()]),
        json!(data().to_string()),
    ] {
        let push = Push::parse(&envelope.to_string()).unwrap();
        assert_eq!(push.fingerprint(), with("unknown", json!(1)).fingerprint());
        assert_eq!(
            (push.consent_id.as_deref(), push.system),
            (Some("cns_1"), None)
        );
        assert_eq!(
            push.browser.map(|it| (it.name, it.version)),
            Some(("Safari".into(), None))
        );
        assert_eq!(
            push.place.unwrap().coordinates,
            Some(("1.50".into(), "-2.25".into()))
        );
    }
}

#[test]
fn optional_parts_may_be_missing_or_garbled_and_required_ones_are_named() {
    for value in [Value::Null, json!(""), json!("null"), json!("{"), json!([])] {
        assert_eq!(
            (with("s", value.clone()).browser, with("l", value).place),
            (None, None)
        );
    }
    assert_eq!(with("txlnkid", json!("")).consent_id, None);
    assert!(
        Push::parse(r#"{"dai":"1","d":"x","sh":"x"}"#)
            .unwrap_err()
            .to_string()
            .contains(r#""txtkn", "c""#)
    );
}

#[test]
fn dates_are_read_in_their_other_spellings() {
    for spelling in [
        json!("2026-03-04T05:06:07Z"),
        json!("2026-03-04T07:06:07.1234567+02:00"),
        json!("2026-03-04T05:06:07+0000"),
        json!("2026-03-04 05:06:07"),
        json!("20260304T050607Z"),
        json!("Wed, 04 Mar 2026 05:06:07 GMT"),
        json!("/Date(1772600767890)/"),
        json!("1772600767"),
        json!(1_772_600_767_890_i64),
    ] {
        assert_eq!(
            with("d", spelling.clone()).sent_at,
            Some(1_772_600_767),
            "{spelling}"
        );
        let consent =
            json!({"expires_at": spelling, "requested_details": {"scope": null}}).to_string();
        assert_eq!(
            Consent::parse(consent.as_bytes()).unwrap().expires_at,
            Some(1_772_600_767)
        );
    }
    // Day or month first? It is not guessed, and the request is not lost for it.
    assert_eq!(with("d", json!("03/04/2026 05:06")).sent_at, None);
}

#[tokio::test]
async fn a_pasted_link_enrolls_whatever_happened_to_it_on_the_way() {
    let sandbox = assent_sandbox::Sandbox::start(Default::default())
        .await
        .unwrap();
    fn wrapped(link: &str, width: usize, join: &str) -> String {
        link.as_bytes()
            .chunks(width)
            .map(|line| std::str::from_utf8(line).unwrap())
            .collect::<Vec<_>>()
            .join(join)
    }
    let ways: [fn(&str) -> String; 15] = [
        |link| format!("  {link}\r\n"),
        |link| format!("Hello,\n\nuse <{link}>.\nThanks"),
        |link| format!("Use {link}, then sign in."),
        |link| format!("{link}\nRegards\nIT"),
        |link| format!("<a href=\"{}\">Add</a>", link.replace('&', "&amp;")),
        |link| format!("[Add]({link})"),
        |link| {
            format!(
                r#"{{"barcode_uri":"{}","x":1}}"#,
                link.replace('&', "\\u0026").replace('/', "\\/")
            )
        },
        |link| format!("12:00 INFO \u{1b}[32muri='{link}'\u{1b}[0m took=3ms"),
        |link| json!({"msg": json!({"uri": link}).to_string()}).to_string(),
        |link| wrapped(link, 80, "\r\n"),
        |link| format!("> {}", wrapped(link, 61, "\n> ")),
        |link| wrapped(&link.replace('=', "=3D"), 75, "=\r\n"),
        |link| {
            format!(
                "https://qr.example/?size=2&data={}&x=1",
                url::form_urlencoded::byte_serialize(link.as_bytes()).collect::<String>()
            )
        },
        |link| {
            link.replace("otpauth", "OTPAUTH")
                .replace('?', "?issuer=&secret=&&digits=&")
        },
        |link| {
            link.replace('?', "\\?")
                .replace('=', "\\=")
                .replace('&', "\\&")
        },
    ];
    let key = assent_guardian::DeviceKey::generate(assent_guardian::KeyKind::Es256).unwrap();
    let device =
        assent_guardian::DeviceInfo::new("Test", assent_guardian::PushCredentials::gcm("t"))
            .unwrap();
    for way in ways {
        let pasted = way(&sandbox.enrollment_uri("auth0|1"));
        let ticket = Ticket::parse(&pasted).expect(&pasted);
        assert!(
            ticket.offers_stream && ticket.name.user == "auth0|1",
            "{pasted}"
        );
        assent_guardian::Client::default()
            .enroll(&ticket, &device, &key)
            .await
            .expect(&pasted);
    }
}

#[test]
fn labels_keep_their_at_signs_pluses_spaces_and_accents() {
    for (label, query, issuer, user) in [
        (
            "Acme:kim+bank%40example.com",
            "",
            "Acme",
            "kim+bank@example.com",
        ),
        ("Caf%C3%A9%20Nord%3A%20Zo%C3%AB", "", "Café Nord", "Zoë"),
        (
            "Café Nord:Zoë O'Neil",
            "issuer=Café Nord&",
            "Café Nord",
            "Zoë O'Neil",
        ),
        ("Acme+Corp:kim", "issuer=Acme+Corp&", "Acme Corp", "kim"),
        ("", "", "", ""),
    ] {
        let name =
            Ticket::parse(&LINK.replace("Acme:kim%40example.com?", &format!("{label}?{query}")))
                .unwrap()
                .name;
        assert_eq!((&*name.issuer, &*name.user), (issuer, user));
    }
}

#[test]
fn a_link_that_is_cut_short_or_has_two_meanings_is_refused() {
    for (link, why) in [
        (&LINK[..60], "no base_url"),
        (&format!("{LINK}&base_url=evil.test"), "twice"),
        (&LINK.replace("https", "http"), "HTTPS"),
        ("otpauth://hotp/a?secret=MFRGG", "HOTP"),
        ("otpauth://totp/a?secret=1890", "base32"),
        ("otpauth://totp/a?secret=MFRGG&digits=9", "digits"),
        ("otpauth://totp/a?secret=MFRGG&period=0", "period"),
    ] {
        assert!(
            Link::parse(link).unwrap_err().to_string().contains(why),
            "{link}"
        );
    }
}

#[test]
fn codes_match_the_vectors_of_rfc_6238() {
    let totp = |length: usize, hash| {
        let secret = data_encoding::BASE32.encode(&b"1234567890".repeat(7)[..length]);
        Totp::new(&secret, Some(hash), Some("8"), None).unwrap()
    };
    for (time, codes) in [
        (59, ["94287082", "46119246", "90693936"]),
        (1_111_111_109, ["07081804", "68084774", "25091201"]),
        (1_111_111_111, ["14050471", "67062674", "99943326"]),
        (1_234_567_890, ["89005924", "91819424", "93441116"]),
        (2_000_000_000, ["69279037", "90698825", "38618901"]),
        (20_000_000_000, ["65353130", "77737706", "47863826"]),
    ] {
        assert_eq!(
            [totp(20, "SHA1"), totp(32, "sha256"), totp(64, "SHA-512")].map(|totp| totp.code(time)),
            codes
        );
    }
}

#[test]
fn a_secret_may_be_lower_case_spaced_or_padded() {
    let secret = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ";
    let spaced = "gezd gnbv gy3t qojq gezd gnbv gy3t qojq";
    for spelling in [
        secret.to_lowercase(),
        spaced.into(),
        spaced.replace(' ', "%20"),
        format!("{secret}%3D="),
    ] {
        let Ok(Link::Codes(_, totp)) =
            Link::parse(&format!("otpauth://totp/a?secret={spelling}&digits=7"))
        else {
            panic!("{spelling}")
        };
        assert_eq!(totp.code(59), "4287082");
    }
}

#[test]
fn json_keeps_its_digits_and_order_up_to_32_levels() {
    let text = r#"{"z":[1.10,-0,1E400,123456789012345678901234567890],"a":null}"#;
    assert_eq!(Json::parse(text).unwrap().to_string(), text);
    let nested = |levels| "[".repeat(levels) + &"]".repeat(levels);
    assert!(Json::parse(&nested(32)).is_ok() && Json::parse(&nested(33)).is_err());
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn no_parser_panics_on_a_damaged_input(
        which in 0..3usize,
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0..6usize, r#"[\[\]{}"\\:,%&=?\n \x1b\PC]{0,3}"#), 1..5),
    ) {
        let consent = json!({"expires_at": "2026-03-04T05:06:07Z", "requested_details": {"authorization_details": [data()]}});
        let mut text: Vec<char> = [LINK.to_owned(), data().to_string(), consent.to_string()][which].chars().collect();
        for (at, length, new) in edits {
            let at = at.index(text.len());
            text.splice(at..(at + length).min(text.len()), new.chars());
        }
        let text: String = text.into_iter().collect();
        let errors = [Link::parse(&text).err(), Push::parse(&text).err(), Consent::parse(text.as_bytes()).err()];
        // No text is two of these at once.
        prop_assert!(errors.iter().flatten().count() >= 2);
    }
}
