pub(crate) fn on_or_off(is_on: bool) -> String {
    if is_on { "on" } else { "off" }.into()
}
