pub(crate) fn random_id(prefix: &str) -> String {
    format!(
        "{prefix}{}",
        data_encoding::HEXLOWER.encode(&random_bytes::<16>())
    )
}

/// As Auth0 names a device or another authenticator.
pub(crate) fn authenticator_id() -> String {
    random_id("dev_")[..20].into()
}

#[expect(
    clippy::expect_used,
    reason = "with no random numbers, nothing here is safe to serve"
)]
pub(crate) fn random_bytes<const N: usize>() -> [u8; N] {
    let mut bytes = [0; N];
    getrandom::fill(&mut bytes).expect("the system gives random numbers");
    bytes
}
