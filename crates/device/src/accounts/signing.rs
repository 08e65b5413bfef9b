//! From an account's reference to its key, to a handle that signs.

use std::sync::Arc;

use assent_guardian::{DeviceKey, Enrollment, Error as GuardianError, Secret};
use assent_keys::{Signer, SoftwareKey};
use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use zeroize::Zeroizing;

use crate::accounts::account::unknown;
use crate::accounts::store;
use crate::context::Context;
use crate::error::Error;
use crate::format::account::{AccountRecord, KeyReference};
use crate::home::records::Records;

/// All that a signed call to a Guardian server needs.
pub(crate) struct Caller {
    pub(crate) enrollment: Enrollment,
    pub(crate) key: DeviceKey,
}

impl Caller {
    pub(crate) fn load(records: &Records<'_>, account: &AccountRecord) -> Result<Self, Error> {
        let guardian = account.guardian()?;
        Ok(Self {
            enrollment: guardian.enrollment(),
            key: DeviceKey::from_signer(signer(records, account)?),
        })
    }

    pub(crate) async fn of(context: &Context, id: &str) -> Result<Self, Error> {
        let wanted = id.to_owned();
        let loaded = context
            .view(move |records| Self::load(records, &store::load(records, &wanted)?).map(Some));
        loaded.await?.ok_or_else(|| unknown(id))
    }
}

/// Takes an account's signer out of memory, and gives it so that its key can be destroyed.
pub(crate) fn withdraw(records: &Records<'_>, account: &AccountRecord) -> Option<Arc<dyn Signer>> {
    let KeyReference::Software { id } = account.key()?;
    let signer = signer(records, account).ok();
    records.signers().remove(id);
    signer
}

pub(crate) fn encode(pkcs8: &[u8]) -> Secret {
    BASE64.encode(pkcs8).into()
}

pub(crate) fn signer(
    records: &Records<'_>,
    account: &AccountRecord,
) -> Result<Arc<dyn Signer>, Error> {
    let no_key = || Error::other("an account has no key");
    let KeyReference::Software { id } = account.key().ok_or_else(no_key)?;
    if let Some(signer) = records.signers().get(id) {
        return Ok(signer.clone());
    }
    let stored = store::secrets(records, &account.id)?
        .private_key
        .ok_or_else(no_key)?;
    let pkcs8 = Zeroizing::new(BASE64.decode(stored.expose()).map_err(Error::other)?);
    let signer = Arc::new(SoftwareKey::from_pkcs8(&pkcs8).map_err(GuardianError::from)?);
    records.signers().insert(id.clone(), signer.clone());
    Ok(signer)
}
