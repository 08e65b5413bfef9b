use crate::review::code::is_code;
use crate::review::{Amount, is_same_code, is_short_code};
use crate::text::visible;

#[test]
fn ordinary_writing_is_left_alone_and_tricks_are_not() {
    let england = "🏴\u{e0067}\u{e0062}\u{e0065}\u{e006e}\u{e0067}\u{e007f}";
    for text in [
        "نامه\u{200c}ها",
        "שלום\u{200f} 12",
        "مرحبًا",
        "क्\u{200d}ष",
        "👨🏽\u{200d}🚒",
        "❤\u{fe0f}\u{200d}🔥",
        "1\u{fe0f}\u{20e3}",
        england,
    ] {
        assert_eq!(visible(text), text);
    }
    for (text, shown) in [
        ("pay\u{200d}pal", "pay[U+200D]pal"),
        ("10\u{200f} 20", "10[U+200F] 20"),
        ("שלום 10\u{200f} 20", "שלום 10[U+200F] 20"),
        ("a\u{e0041}\u{3164}\u{ad}", "a[U+E0041][U+3164][U+00AD]"),
        ("🏴\u{e0067}", "🏴[U+E0067]"),
        ("😀\u{fe0f}\u{fe0f}", "😀\u{fe0f}[U+FE0F]"),
    ] {
        assert_eq!(visible(text), shown);
    }
}

#[test]
fn amounts_are_grouped_but_never_rounded_padded_or_guessed() {
    for (sent, with_point, with_comma) in [
        ("1250.50", "1,250.50", "1\u{a0}250,50"),
        ("-999", "-999", "-999"),
        ("0.005", "0.005", "0,005"),
        ("1e3", "1e3", "1e3"),
        ("1250,50", "1250,50", "1250,50"),
        ("0012345", "0012345", "0012345"),
    ] {
        let amount = Amount::new(sent, "EUR");
        assert_eq!(
            (&*amount.with_point, &*amount.with_comma),
            (with_point, with_comma)
        );
    }
}

#[test]
fn only_short_codes_are_typed_and_separators_case_and_script_do_not_matter() {
    assert!(
        ["40-17-62", "8K2F", "a1b2", "42"]
            .into_iter()
            .all(is_short_code)
    );
    assert!(
        !["Deploy #4411", "Hello", "7", "12345678901"]
            .into_iter()
            .any(is_short_code)
    );
    assert!(
        ["4017ab", " 40 17 AB ", "٤٠١٧ab", "４０１７ＡＢ"]
            .iter()
            .all(|typed| is_same_code(typed, "40-17-AB"))
    );
    assert!(!is_same_code("4017", "40-17-AB"));
}

#[test]
fn a_code_is_told_from_a_sentence() {
    for code in [
        "40-17-62",
        "WDJB-MJHT",
        "a1b2",
        "21 49 38 77 12 55",
        "#4411",
    ] {
        assert!(is_code(code), "{code}");
    }
    for sentence in [
        "Buy 3 shares",
        "Order 1042",
        "Hello",
        "PAY NOW",
        "...",
        "支払い",
    ] {
        assert!(!is_code(sentence), "{sentence}");
    }
}
