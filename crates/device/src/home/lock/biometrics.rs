use std::sync::Arc;

use crate::blocking::aside;
use crate::error::{Error, ErrorKind};

/// The system's check that the device's owner is present: a fingerprint, a face, or the screen lock.
pub trait Biometrics: Send + Sync {
    /// Asks, and blocks until there is an answer. An error says the cause in a few words.
    fn verify(&self) -> Result<(), String>;
}

/// Only [`verify`] makes one.
pub(crate) struct Verified(());

pub(crate) async fn verify(biometrics: Option<Arc<dyn Biometrics>>) -> Result<Verified, Error> {
    let ask = move || biometrics.ok_or("this program has no way to ask")?.verify();
    let answer = aside(move || Ok(ask())).await?;
    answer.map(Verified).map_err(|cause| {
        let next = "Try again, and check that the device has a screen lock";
        Error::new(
            ErrorKind::NotVerified,
            format!("The device did not confirm its owner ({cause}). {next}."),
        )
    })
}
