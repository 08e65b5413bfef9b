//! The flags, variables and commands that mend what the library reports.

use assent_device::{Check, Error, Finding, Remedy};

pub(crate) fn advised(error: Error) -> Error {
    let advice = match error.remedy() {
        Some(Remedy::GivePassphrase) => "Set ASSENT_PASSPHRASE.",
        Some(Remedy::GiveDomain) => "Use --domain.",
        Some(Remedy::TypeCode) => "Use --code.",
        Some(Remedy::TrustCa) => "Name its file with --ca or ASSENT_CA_FILE.",
        Some(Remedy::TrustAccountCa) => "Name its file with --account-ca.",
        Some(Remedy::Choose) => "Use --choice, or listen with no flag to be asked.",
        Some(Remedy::SetPassphrase) => "Run `assent lock passphrase`.",
        Some(Remedy::SetUpPush) => {
            "Run `assent fcm setup FILE`. Or give the token of something that receives them with --push-token, or \
             use a link from `assent sandbox`, which ends in push=stream."
        }
        Some(Remedy::UnsetFcmStandIn) => "Unset ASSENT_FCM_HTTP and ASSENT_FCM_MCS.",
        Some(Remedy::NameSandbox) => "Use --sandbox.",
        Some(Remedy::GiveSandboxToken) => "The control token comes from ASSENT_SANDBOX_TOKEN.",
        Some(Remedy::GiveService) => "Use --service for a key, or --domain for a ticket.",
        Some(Remedy::Import) => "`assent import` takes many codes at once.",
        Some(Remedy::GiveFilePassword) => "Set ASSENT_FILE_PASSWORD.",
        Some(Remedy::AllowPartial) => "To add these parts alone, use --partial.",
        Some(Remedy::AllowReplacing) => "To replace it, use --force.",
        Some(Remedy::GivePin) => {
            "Set ASSENT_PIN, and with several hardware tokens ASSENT_PIN_TOKEN, or run this in a terminal."
        }
        Some(Remedy::GiveKey) => "Use --key-file.",
        Some(Remedy::GiveIdentifier) => "Use --identifier.",
        Some(Remedy::GiveUserId) => "Use --user-id.",
        _ => return error,
    };
    error.and(advice)
}

pub(crate) fn advised_check(mut check: Check) -> Check {
    if check.finding == Finding::Failed {
        check.error = check.error.map(advised);
        check.message = check.error.as_ref().map_or(check.message, Error::to_string);
    }
    check.message += match check.finding {
        Finding::KeyInFile => " Run `assent lock passphrase`.",
        Finding::PushStale => " Run `assent listen`.",
        Finding::PushElsewhere => " Pipe them into `assent listen --stdin`.",
        Finding::NotTried => " Set ASSENT_PIN.",
        _ => "",
    };
    check
}
