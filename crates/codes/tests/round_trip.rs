//! What is exported is what is imported again, whatever the names and settings.
#![cfg(test)]

use assent_codes::exports::{self, Contents, Entry, File, FileError, PushAccount};
use assent_codes::{Generator, Written};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

fn config(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(19),
        failure_persistence: None,
        ..Config::default()
    }
}

fn name() -> impl Strategy<Value = String> {
    prop_oneof![
        "\\PC{0,12}",
        "[a-c :+&=%#?/\"\\n,;]{0,8}",
        Just("Steam".to_owned()),
        Just("digits=8&period=5".to_owned()),
    ]
}

prop_compose! {
    fn entry()(
        (issuer, user) in (name(), name()),
        secret in prop::collection::vec(any::<u8>(), 1..70),
        kind in prop::sample::select(&["totp", "hotp", "steam"][..]),
        algorithm in prop::sample::select(&["SHA1", "SHA256", "SHA512"][..]),
        digits in 6..=8u32,
        period in prop_oneof![Just(30u32), 1..=u32::MAX],
        counter in 0i64..=i64::MAX,
    ) -> Entry {
        let secret = data_encoding::BASE32.encode(&secret);
        let [digits, period, counter] = [digits.to_string(), period.to_string(), counter.to_string()];
        let mut written = Written { kind: Some(kind), secret: &secret, counter: Some(&counter), ..Written::default() };
        if kind != "steam" {
            (written.algorithm, written.digits, written.period) = (Some(algorithm), Some(digits.as_str()), Some(period.as_str()));
        }
        Entry::new(&issuer, &user, Generator::new(written).unwrap())
    }
}

fn entries() -> impl Strategy<Value = Vec<Entry>> {
    prop::collection::vec(entry(), 1..40)
}

fn plain(text: &str) -> Result<Contents, FileError> {
    match exports::read(text)? {
        File::Plain(_, contents) => Ok(contents),
        File::Encrypted(_) => Err(FileError::WrongPassword),
    }
}

proptest! {
    #![proptest_config(config(6))]

    #[test]
    fn a_vault_gives_back_all_that_went_in(mut entries in entries(), password in "\\PC{1,70}", label in "[a-z]{1,9}") {
        (entries[0].label, entries[0].colour) = (Some(label.clone()), Some("rose".into()));
        let push = vec![PushAccount { label, user: "pat".into(), host: "acme.test".into() }];
        let vault = exports::write_aegis(&entries, &push, &password).unwrap();
        let Ok(File::Encrypted(file)) = exports::read(&vault) else { panic!("it is not encrypted") };
        let contents = file.open(&password).unwrap();
        prop_assert_eq!((contents.entries, contents.push_accounts), (entries, Some(push)));
    }
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn links_give_back_every_entry(entries in entries()) {
        prop_assert_eq!(plain(&exports::write_links(&entries)).unwrap().entries, entries);
    }

    #[test]
    fn googles_parts_give_back_the_codes_that_fit(entries in entries()) {
        let links = exports::write_google(&entries).unwrap();
        let parts: Vec<Contents> = links.iter().map(|link| plain(link).unwrap()).collect();
        prop_assert!(parts.iter().all(|part| part.entries.len() <= 10 && part.parts[0].count as usize == parts.len()));
        let read: Vec<_> = parts.into_iter().flat_map(|part| part.entries).map(|it| it.generator).collect();
        let fitting: Vec<_> = entries.into_iter().map(|it| it.generator).filter(exports::fits_google).collect();
        prop_assert_eq!(read, fitting);
    }

    #[test]
    fn a_google_link_that_is_cut_never_loses_an_entry_in_silence(entries in entries(), at in any::<prop::sample::Index>()) {
        for link in exports::write_google(&entries).unwrap() {
            if let Ok(cut) = plain(&link[..at.index(link.len())]) {
                prop_assert_eq!(cut.entries, plain(&link).unwrap().entries);
            }
        }
    }
}

#[test]
fn a_list_that_is_cut_anywhere_gives_no_wrong_code() {
    let link = |secret: &str| {
        format!(
            "otpauth://totp/Acme:pat?secret={secret}&issuer=Acme&algorithm=SHA256&digits=8&period=60\n"
        )
    };
    let first = link("GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ");
    let text = first.clone() + &link("MFZXGZLOOQQHIZLTOQQGWZLZEAYDAMBR");
    let whole = plain(&text).unwrap().entries;
    for end in first.len() + 1..text.len() - 1 {
        match plain(&text[..end]) {
            Err(FileError::LastLineCut) => {}
            other => panic!("{} gave {other:?}", &text[first.len()..end]),
        }
    }
    assert_eq!(plain(text.trim_end()).unwrap().entries, whole);
}
