use assent_device::ErrorKind;

/// Scripts rely on these, so none may ever change.
pub(crate) fn exit_code(kind: ErrorKind) -> i32 {
    match kind {
        ErrorKind::Usage => 2,
        ErrorKind::BadFile => 10,
        ErrorKind::BadPush => 11,
        ErrorKind::BadLink => 12,
        ErrorKind::TooLarge => 13,
        ErrorKind::NoQrCode => 14,
        ErrorKind::NoPushChannel => 15,
        ErrorKind::BadConfig => 16,
        ErrorKind::UnknownFormat => 17,
        ErrorKind::WrongFilePassword => 18,
        ErrorKind::MissingParts => 19,
        ErrorKind::UnknownAccount => 20,
        ErrorKind::AmbiguousAccount => 21,
        ErrorKind::Unsupported => 22,
        ErrorKind::AlreadyEnrolled => 23,
        ErrorKind::DeviceUnknown => 24,
        ErrorKind::TicketRefused => 25,
        ErrorKind::LockRequired => 26,
        ErrorKind::Expired => 30,
        ErrorKind::NoLongerOpen => 31,
        ErrorKind::Unconfirmed => 32,
        ErrorKind::WrongCode => 33,
        ErrorKind::TooManyMisses => 34,
        ErrorKind::Denied => 35,
        ErrorKind::BadIdToken => 36,
        ErrorKind::LoadFailed => 37,
        ErrorKind::DetailsNotConfirmed => 38,
        ErrorKind::WrongChoice => 39,
        ErrorKind::Unreachable => 40,
        ErrorKind::TimedOut => 41,
        ErrorKind::Tls => 42,
        ErrorKind::Insecure => 43,
        ErrorKind::Redirected => 44,
        ErrorKind::ServerBusy => 45,
        ErrorKind::Refused => 46,
        ErrorKind::BadReply => 47,
        ErrorKind::CantListen => 48,
        ErrorKind::BadReceipt => 49,
        ErrorKind::Locked => 50,
        ErrorKind::WrongPassphrase => 51,
        ErrorKind::KeyringUnavailable => 52,
        ErrorKind::KeyLost => 53,
        ErrorKind::HomeDamaged => 54,
        ErrorKind::HomeUnwritable => 55,
        ErrorKind::DiskFull => 56,
        ErrorKind::HomeBusy => 57,
        ErrorKind::HomeTooNew => 58,
        ErrorKind::NotVerified => 59,
        ErrorKind::KeyStoreUnavailable => 60,
        ErrorKind::PinNeeded => 61,
        ErrorKind::WrongPin => 62,
        ErrorKind::PinBlocked => 63,
        ErrorKind::KeyGone => 64,
        ErrorKind::KeyStoreFull => 65,
        _ => 1,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manual_lists_each_exit_code_once() {
        let is_a_row = |line: &&str| {
            line.strip_prefix("| ")
                .is_some_and(|rest| rest.starts_with(char::is_numeric))
        };
        let rows: Vec<_> = include_str!("../../../../docs/reference/exit-codes.md")
            .lines()
            .filter(is_a_row)
            .collect();
        assert_eq!(rows.len(), ErrorKind::ALL.len());
        for (row, kind) in rows.iter().zip(ErrorKind::ALL) {
            let start = format!(
                "| {} | `{}` |",
                exit_code(*kind),
                serde_json::json!(kind).as_str().unwrap()
            );
            assert!(row.starts_with(&start), "{start}");
        }
    }
}
