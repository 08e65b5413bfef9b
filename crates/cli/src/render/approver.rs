use assent_device::{Paired, visible};
use assent_direct::check_code;
use assent_direct::jose::Jwk;
use serde::Serialize;

/// A paired device, without its secrets.
#[derive(Serialize)]
pub(crate) struct Listed {
    pub(crate) id: String,
    pub(crate) name: String,
    pub(crate) device: String,
    pub(crate) relay: String,
    pub(crate) check_code: String,
    pub(crate) paired_at: i64,
    pub(crate) jwk: NamedKey,
}

/// A JWK that also says whose it is, so that a set of them can count people.
#[derive(Serialize)]
pub(crate) struct NamedKey {
    #[serde(flatten)]
    key: Jwk,
    alg: &'static str,
    kid: String,
    approver: String,
}

impl Listed {
    pub(crate) fn of(paired: &Paired, asker: &Jwk) -> Self {
        Self {
            id: device_id(&paired.key),
            name: paired.person.clone(),
            device: visible(&paired.device_name),
            relay: paired.relay.url.to_string(),
            check_code: check_code(asker, &paired.key, &paired.secret),
            paired_at: paired.paired_at,
            jwk: NamedKey {
                key: paired.key.clone(),
                alg: paired.key.algorithm(),
                kid: paired.key.thumbprint(),
                approver: paired.person.clone(),
            },
        }
    }
}

/// No name has a colon, so this can't be taken for one.
pub(crate) fn device_id(key: &Jwk) -> String {
    format!("key:{:.12}", key.thumbprint())
}
