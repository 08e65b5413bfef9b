//! Checks a decision, at any later time and with no network.

use assent_direct::Error;
use assent_direct::jose::{Jwk, Jws, sha256};
use assent_direct::messages::{Answer, Receipt, Request, Signed};

use crate::tally::{Decision, Tally};

/// A device whose receipts count.
pub struct Trusted {
    /// Whose it is, if that is known.
    pub person: Option<String>,
    /// Its key.
    pub key: Jwk,
}

/// What the signatures show.
pub struct Verified {
    /// The outcome.
    pub answer: Answer,
    /// Who gave it: each person, or the thumbprint of a key whose person is not known.
    pub by: Vec<String>,
    /// What they answered.
    pub request: Request,
    /// The thumbprint of the key that signed the request.
    pub asker: String,
}

/// Believes only the signatures. With `asker`, the request must be that key's. Without, it is enough that a
/// trusted device signed over it, since a device takes requests only from the asker that it paired with.
pub fn verify(
    decision: &Decision,
    asker: Option<&Jwk>,
    trusted: &[Trusted],
) -> Result<Verified, Error> {
    let named = Jws::parse(&decision.request).and_then(|it| it.own_key().cloned());
    let signed = asker
        .or(named.as_ref())
        .and_then(|key| Some((Request::verify(&decision.request, key)?, key.thumbprint())));
    let (request, asker) = signed.ok_or(Error::Invalid(
        "The request was changed, or another asker signed it",
    ))?;

    let (mut tally, request_sha256) = (Tally::new(request.need), sha256(&decision.request));
    for text in decision.receipts.iter().chain([&decision.receipt]) {
        let signer = trusted
            .iter()
            .find_map(|it| Some((it, Receipt::verify(text, &it.key)?)));
        let unknown = "A receipt was changed, or no trusted device signed it";
        let (device, receipt) = signer.ok_or(Error::Invalid(unknown))?;
        if receipt.request_sha256 != request_sha256 {
            return Err(Error::Invalid("A receipt is for another request"));
        }
        let person = match &device.person {
            Some(person) if request.approvers.contains(person) => person.clone(),
            Some(_) => {
                return Err(Error::Invalid(
                    "A receipt is from a person who was not asked",
                ));
            }
            None if request.need > 1 => {
                return Err(Error::Invalid(
                    "Several people had to approve, and a key does not say whose it is",
                ));
            }
            None => device.key.thumbprint(),
        };
        tally.add(&person, receipt.answer);
    }
    match tally.outcome() {
        None => Err(Error::Invalid(
            "Fewer people approved than the request needs",
        )),
        Some(answer) if answer != decision.answer => {
            Err(Error::Invalid("Its answer is not the one that was signed"))
        }
        Some(answer) => Ok(Verified {
            answer,
            by: tally.by(answer),
            request,
            asker,
        }),
    }
}
