use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

/// Names that the layouts give a meaning to, so that they meet values of every shape.
const NAMES: &str = "(amount|currency|instructedAmount|creditorName|beneficiary|creditorAccount|destinationAccount|iban|\
                     subject|actions|access|datatypes|instruction|properties|value|name|description|display|[a-z_]{0,3})";
const TYPES: &str = "(payment_initiation|money_transfer|account_information|urn:auth0:schemas:authorization-details:v1:x|other)";

fn any_json() -> impl Strategy<Value = Json> {
    let leaf = prop_oneof![
        4 => "w[a-z]{8}\\PC{0,3}[\u{202e}\n]?".prop_map(Json::String),
        2 => "-?[1-9][0-9]{6,20}(\\.[0-9]{1,4})?".prop_map(Json::Number),
        1 => "DE[0-9]{20}".prop_map(Json::String),
        2 => any::<bool>().prop_map(Json::Bool),
        1 => Just(Json::Null),
        1 => Just(Json::Array(Vec::new())),
    ];
    leaf.prop_recursive(4, 48, 6, |inner| {
        prop_oneof![1 => prop::collection::vec(inner.clone(), 0..3).prop_map(Json::Array), 3 => members(inner).prop_map(Json::Object)]
    })
}

fn members(value: impl Strategy<Value = Json>) -> impl Strategy<Value = Vec<(String, Json)>> {
    prop::collection::btree_map(NAMES, value, 0..8)
        .prop_map(|members| members.into_iter().collect())
}

fn leaves(json: &Json) -> Vec<String> {
    match json {
        Json::Array(items) if !items.is_empty() => items.iter().flat_map(leaves).collect(),
        Json::Object(members) if !members.is_empty() => members
            .iter()
            .flat_map(|(_, value)| leaves(value))
            .collect(),
        Json::String(text) | Json::Number(text) => vec![visible(text)],
        Json::Null => vec!["null".into()],
        Json::Bool(flag) => vec![format!("flag({flag})")],
        _ => vec!["empty".into()],
    }
}

/// The one exception: in Auth0's schema, a property's `display` is an order, and `false` hides it.
fn without_display_orders(mut members: Vec<(String, Json)>) -> Vec<(String, Json)> {
    for (_, properties) in members.iter_mut().filter(|(name, _)| name == "properties") {
        let Json::Object(properties) = properties else {
            continue;
        };
        properties.retain(|(_, property)| property.get("display") != Some(&Json::Bool(false)));
        for (_, property) in properties {
            if let Json::Object(parts) = property {
                parts.retain(|(name, value)| name != "display" || *value != Json::Bool(true));
            }
        }
    }
    members
}

fn texts(value: &Value) -> Vec<String> {
    let of_field = |field: &Field| {
        [
            vec![field.label.clone()],
            field.note.iter().cloned().collect(),
            texts(&field.value),
        ]
        .concat()
    };
    match value {
        Value::Text(text) | Value::Number(text) => vec![text.clone()],
        Value::Iban(groups) => vec![groups.concat()],
        Value::List(items) => items.iter().flat_map(texts).collect(),
        Value::Group(fields) => fields.iter().flat_map(of_field).collect(),
        other => vec![format!("{other:?}").to_lowercase()],
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn every_leaf_of_any_entry_is_shown_as_often_as_it_was_sent(kind in TYPES, mut members in members(any_json())) {
        let is_auth0s = kind.starts_with("urn:auth0");
        members.push(("type".into(), Json::String(kind)));
        let entry = Entry::of(Json::Object(members.clone()));
        let json = Json::Object(if is_auth0s { without_display_orders(members) } else { members });
        let mut shown = texts(&Value::Group(entry.fields));
        shown.extend([entry.title].into_iter().chain(entry.kind).chain(entry.payee));
        shown.extend(entry.amount.into_iter().flat_map(|amount| [amount.with_point.replace(',', ""), amount.with_point, amount.currency]));
        // Hiding may leave an object empty that was not.
        for leaf in leaves(&json).into_iter().filter(|leaf| !is_auth0s || leaf != "empty") {
            let at = shown.iter().position(|text| *text == leaf);
            prop_assert!(at.is_some(), "{leaf} is missing from {shown:?}");
            shown.swap_remove(at.unwrap());
        }
    }

    #[test]
    fn each_field_and_property_stands_under_its_own_label(
        kind in TYPES,
        values in prop::collection::btree_map("x[a-z]{6}", ("w[a-z]{8}", prop::option::of(any::<bool>())), 1..5),
    ) {
        let is_auth0s = kind.starts_with("urn:auth0");
        let member = |(name, (text, display)): (&String, &(String, Option<bool>))| {
            let parts = [("value", Json::String(text.clone())), ("display", Json::Bool(*display != Some(false)))];
            let parts = parts.into_iter().take(if display.is_some() { 2 } else { 1 });
            let property = Json::Object(parts.map(|(name, value)| (name.into(), value)).collect());
            (name.clone(), if is_auth0s { property } else { Json::String(text.clone()) })
        };
        let mut members: Vec<_> = values.iter().map(member).collect();
        if is_auth0s {
            members = vec![("properties".into(), Json::Object(members))];
        }
        members.push(("type".into(), Json::String(kind)));
        let fields = Entry::of(Json::Object(members)).fields;
        for (name, (text, display)) in values {
            let field = fields.iter().find(|field| field.label.to_lowercase() == name);
            let is_shown = !is_auth0s || display != Some(false);
            prop_assert_eq!(field.map(|field| texts(&field.value)), is_shown.then(|| vec![text]));
        }
    }

    #[test]
    fn no_control_or_override_survives_in_text_or_in_json(text in "[\\PC\\p{Cc}\\p{Cf}]{0,12}") {
        let is_dangerous = |c: char| c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{200b}');
        prop_assert!(!visible(&text).contains(is_dangerous));
        let json = visible_json(&Json::String(text.clone()).to_string());
        prop_assert!(!json.contains(is_dangerous));
        prop_assert_eq!(Json::parse(&json), Ok(Json::String(text)));
    }
}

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
