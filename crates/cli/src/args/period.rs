/// A number of days or minutes, or no end.
#[derive(Clone, Copy)]
pub(crate) struct Period(pub(crate) Option<u32>);

pub(crate) fn days(text: &str) -> Result<Period, &'static str> {
    period(text, "always").ok_or("give a number of days, or \"always\"")
}

pub(crate) fn minutes(text: &str) -> Result<Period, &'static str> {
    period(text, "never").ok_or("give a number of minutes, or \"never\"")
}

fn period(text: &str, endless: &str) -> Option<Period> {
    match text.parse() {
        Ok(count @ 1..) => Some(Period(Some(count))),
        _ => (text == endless).then_some(Period(None)),
    }
}
