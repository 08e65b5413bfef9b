use assent_guardian::Json;

use crate::review::layouts::lay_out;
use crate::review::tests::review;
use crate::review::{Entry, Layout, Timing, Value, look_alikes, payees_of};

fn entry(json: &str) -> Entry {
    lay_out(Json::parse(json).unwrap(), 0)
}

/// The sum, its label and the payee.
fn lead(json: &str) -> String {
    let entry = entry(json);
    let sum = entry
        .amount
        .map(|it| format!("{} {}", it.with_comma, it.currency));
    [entry.amount_label, sum, entry.payee]
        .map(Option::unwrap_or_default)
        .join("|")
}

#[test]
fn each_specification_leads_with_its_sum_and_payee() {
    for json in [
        r#"{"type":"payment_initiation","instructedAmount":{"amount":"12.50","currency":"X"},"creditorName":"A"}"#,
        r#"{"type":"sepa","instructedAmount":{"amount":"12.50","currency":"X"},"creditor":{"name":"A"}}"#,
        r#"{"type":"money_transfer","amount":12.50,"currency":"X","beneficiary":"A"}"#,
        r#"{"type":"uk","Data":{"Initiation":{"InstructedAmount":{"Amount":"12.50","Currency":"X"},
            "CreditorAccount":{"SchemeName":"S","Identification":"1","Name":"A"},"DebtorAccount":{"Name":"Me"}}}}"#,
        r#"{"type":"payment_initiation","initiation":{"instructed_amount":{"amount":"12.50","currency":"X"},
            "creditor_account":{"identification":"1","name":"A"}}}"#,
        r#"{"type":"pix","data":{"creditor":{"name":"A"},"payment":{"amount":"12.50","currency":"X"}}}"#,
    ] {
        assert_eq!(
            (entry(json).layout, &*lead(json)),
            (Layout::Payment, "|12,50 X|A"),
            "{json}"
        );
    }
}

#[test]
fn any_other_sum_leads_only_if_it_is_alone_and_is_never_interpreted() {
    for (members, expected) in [
        (
            r#""amount":2000,"currency":"usd","payee":"A""#,
            "|2\u{a0}000 usd|A",
        ),
        (r#""amount":"1.250","currency":"EUR""#, "|1.250 EUR|"),
        (
            r#""daily_limit":{"amount":5,"currency":"X"}"#,
            "Daily limit|5 X|",
        ),
        (
            r#""amount":5,"currency":"X","payee":"A","beneficiary":"B""#,
            "|5 X|",
        ),
        (r#""amount":5"#, "||"),
        (r#""amount":5,"Amount":6,"currency":"X""#, "||"),
        (r#""amount":5,"currency":"X","feeAmount":900"#, "||"),
        (
            r#""amount":5,"currency":"X","fee":{"value":900,"currency":"X"}"#,
            "||",
        ),
        (
            r#""items":[{"amount":5,"currency":"X","quantity":100}]"#,
            "||",
        ),
        (
            r#""instructedAmount":{"amount":5,"currency":"X"},"creditorName":"A","fee":{"amount":900}"#,
            "||A",
        ),
    ] {
        assert_eq!(
            lead(&format!(r#"{{"type":"t",{members}}}"#)),
            expected,
            "{members}"
        );
    }
    let in_schema = |display| {
        lead(&format!(
            r#"{{"type":"urn:auth0:schemas:authorization-details:v1:x",
                "properties":{{"amount":{{"display":{display},"value":5}},"currency":{{"value":"X"}}}}}}"#
        ))
    };
    assert_eq!([in_schema(true), in_schema(false)], ["|5 X|", "||"]);
}

#[test]
fn no_sum_leads_that_anything_else_could_add_to() {
    let beside = |other: &str| {
        let sum = r#""amount":1.00,"currency":"EUR""#;
        [
            format!(r#"{{"type":"t",{sum},{other}}}"#),
            format!(r#"{{"type":"payment_initiation","instructedAmount":{{{sum}}},{other}}}"#),
        ]
        .map(|json| entry(&json).amount.is_some())
    };
    for other in [
        r#""amount_total":9500.00"#,
        r#""amounts":[9000,500]"#,
        r#""total":"9 500,00""#,
        r#""betrag":9500"#,
        r#""a":{"b":[{"c":"9500"}]}"#,
        r#""gross":"EUR 9,500""#,
        r#""note":"Then $9500 more""#,
        r#""qty":10"#,
        r#""quantity":"ten""#,
        r#""fee":"2%""#,
        r#""account":{"balance":9500.50}"#,
        r#""x":9.5e3"#,
        r#""x":"٩٥٠٠""#,
    ] {
        assert_eq!(beside(other), [false; 2], "{other}");
    }
    for other in [
        r#""orderId":4471"#,
        r#""reference":"2026 0042""#,
        r#""note":"Invoice 7, of 12.03.2026""#,
        r#""quantity":1"#,
        r#""note":"Pay 1 EUR""#,
        r#""creditorAccount":{"sort":"200000"}"#,
        r#""ip":"10.0.0.1""#,
        r#""fee":0"#,
        r#""date":"2030-01-01""#,
    ] {
        assert_eq!(beside(other), [true; 2], "{other}");
    }
    for json in [
        r#"{"type":"trade","qty":10,"limit_price":{"amount":1999,"currency":"USD"}}"#,
        r#"{"type":"trade","size":"all","unit_price":{"amount":1999,"currency":"USD"}}"#,
        r#"{"type":"urn:auth0:schemas:authorization-details:v1:x","properties":{"amount":{"value":5},
            "currency":{"value":"X"},"total":{"display":false,"value":900}}}"#,
    ] {
        assert_eq!(lead(json), "||", "{json}");
    }
    let alone = Json::parse(r#"{"type":"t","amount":1,"currency":"X"}"#).unwrap();
    let beside_an_unknown_sum = lay_out(alone, 1);
    assert!(beside_an_unknown_sum.amount.is_none() && beside_an_unknown_sum.has_several_amounts);
}

#[test]
fn details_that_only_look_or_cancel_are_no_payment() {
    let with = |actions| {
        let entry = entry(&format!(
            r#"{{"type":"payment_initiation","actions":{actions},"instructedAmount":{{"amount":5,"currency":"X"}}}}"#
        ));
        (entry.layout, entry.title, entry.amount.is_some())
    };
    assert_eq!(
        with(r#"["status","cancel"]"#),
        (Layout::Other, "Status, Cancel".into(), false)
    );
    for actions in [r#"["status","initiate"]"#, r#"["new_word"]"#, "[]"] {
        assert_eq!(with(actions), (Layout::Payment, "Payment".into(), true));
    }
}

#[test]
fn a_payee_is_a_name_and_an_account_in_any_layout() {
    let payees = |json: &str| payees_of(&Json::parse(json).unwrap());
    for layout in [
        r#"{"type":"t","amount":SUM,"currency":"X","payee":"A","iban":"ACCOUNT","reference":"SUM"}"#,
        r#"{"type":"t","amount":SUM,"payee":{"name":"A","account_number":"ACCOUNT"},"debtorAccount":"SUM"}"#,
        r#"{"type":"bulk","payments":[{"amount":SUM,"creditorName":"A","creditorAccount":{"iban":"ACCOUNT"}}]}"#,
        r#"{"type":"urn:auth0:schemas:authorization-details:v1:x","properties":{"amount":{"value":SUM},"to":{"value":"ACCOUNT"}}}"#,
    ] {
        let paid = |sum, account| payees(&layout.replace("SUM", sum).replace("ACCOUNT", account));
        assert_eq!(paid("5", "1").len(), 1, "{layout}");
        assert_eq!(paid("5", "1"), paid("6", "1"), "{layout}");
        assert_ne!(paid("5", "1"), paid("5", "2"), "{layout}");
    }
    assert!(payees(r#"{"type":"tool_call","arguments":{"to":"a@example.com"}}"#).is_empty());
}

#[test]
fn what_repeats_is_flagged_in_any_layout() {
    for json in [
        r#"{"type":"consent","data":{"creditors":[{"name":"A"}],"recurringConfiguration":{"automatic":{"interval":"MENSAL"}}}}"#,
        r#"{"type":"t","MultiPayment":{"PeriodicSchedule":{"Amount":{"Amount":"3","Currency":"AED"}}}}"#,
        r#"{"type":"plan","price":"9.99","billed":"monthly"}"#,
        r#"{"type":"t","amount":5,"installments":12}"#,
    ] {
        assert_eq!(entry(json).timing, Some(Timing::Repeating), "{json}");
    }
    for json in [
        r#"{"type":"t","amount":5,"frequency":"one-off","outstanding":true}"#,
        r#"{"type":"account_information","recurringIndicator":true}"#,
    ] {
        assert_eq!(entry(json).timing, None, "{json}");
    }
}

#[test]
fn a_look_alike_is_flagged_wherever_it_stands() {
    let found = |json: &str| look_alikes::all_in(&Json::parse(json).unwrap());
    assert_eq!(
        found(r#"{"payments":[{"creditorName":"P\u0430yee Ltd"}]}"#),
        ["P\u{430}yee"]
    );
    assert_eq!(
        found(r#"{"shop":"ex\u0430mple.com/pay"}"#),
        ["ex\u{430}mple.com"]
    );
    assert_eq!(
        found(r#"{"shop":"xn--exmple-4nf.com"}"#),
        ["ex\u{430}mple.com"]
    );
    assert!(found(r#"{"dose":"5 \u03bcg, 10 k\u03a9"}"#).is_empty());
}

#[test]
fn a_schedule_or_a_standing_order_is_flagged() {
    for (members, expected) in [
        (r#""recurring":false"#, None),
        (
            r#""requestedExecutionDate":"2030-01-01""#,
            Some(Timing::Scheduled),
        ),
        (
            r#""payment":{"schedule":{"single":{"date":"2030-01-01"}}}"#,
            Some(Timing::Scheduled),
        ),
        (
            r#""payment":{"schedule":{"monthly":{"quantity":12}}}"#,
            Some(Timing::Repeating),
        ),
        (
            r#""startDate":"2030-01-01","frequency":"Monthly""#,
            Some(Timing::Repeating),
        ),
        (
            r#""Data":{"Initiation":{"Frequency":"EvryDay"}}"#,
            Some(Timing::Repeating),
        ),
    ] {
        let json = format!(r#"{{"type":"payment_initiation",{members}}}"#);
        assert_eq!(entry(&json).timing, expected, "{members}");
    }
}

#[test]
fn only_an_iban_whose_checksum_holds_is_grouped() {
    let is_grouped = |text: &str| matches!(Value::of(Json::String(text.into())), Value::Iban(_));
    assert!(
        ["DE89370400440532013000", "GB82WEST12345698765432"]
            .into_iter()
            .all(is_grouped)
    );
    assert!(
        ![
            "DE89370400440532013001",
            "GB82west12345698765432",
            "AB12CDEF34567890123",
            "DE89 3704004405320130"
        ]
        .into_iter()
        .any(is_grouped)
    );
}

#[test]
fn look_alike_scripts_are_flagged_and_ordinary_names_are_not() {
    assert!(
        ["P\u{430}yee Ltd", "Ex\u{3b1}mple", "Joi\u{578}ery"]
            .into_iter()
            .all(look_alikes::is_mixed)
    );
    for name in [
        "Müller & Söhne",
        "ООО Пример Ltd",
        "ABC見本株式会社",
        "مؤسسة ABC",
        "IT-Сервис",
        "Cafe\u{301} 👩‍💻",
    ] {
        assert!(!look_alikes::is_mixed(name), "{name}");
    }
    let hosts = |text: &str| look_alikes::all_in(&Json::String(text.into()));
    assert_eq!(
        hosts("see https://me@xn--exmple-4nf.com:8/a."),
        ["ex\u{430}mple.com"]
    );
    assert_eq!(
        hosts("<a@\u{441}\u{43e}\u{440}\u{435}.com>"),
        ["\u{441}\u{43e}\u{440}\u{435}.com"]
    );
    assert!(
        hosts("https://münchen.example https://пример.рф a@example.com https://見本.jp").is_empty()
    );
}

#[test]
fn a_fee_does_not_lead_its_total_and_a_deep_schedule_repeats() {
    let entry = |details| {
        let review = review(&format!(r#"{{"authorization_details":{details}}}"#));
        review.entries[0].clone()
    };
    let fee = include_str!("../../../../../tests/fixtures/inputs/fee-leads-the-total.json");
    let weekly =
        include_str!("../../../../../tests/fixtures/inputs/periodic-schedule-not-flagged.json");
    assert_eq!(entry(fee).amount, None);
    assert_eq!(entry(weekly).timing, Some(Timing::Repeating));
}
