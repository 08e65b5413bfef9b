//! Makes the tenant's RSA key, which is most of the wait for a first token.

use std::error::Error;
use std::sync::mpsc;

use assent_primes::search;
use rsa::pkcs1::EncodeRsaPrivateKey;
use rsa::{BoxedUint, PrivateKey};

use crate::crypto::random::random_bytes;

const MOST_THREADS: usize = 4;

/// 2,048 bits, as PKCS #1. `rsa` would look for one prime after the other, with slower numbers that
/// live on the heap.
pub(crate) fn generate() -> Result<Vec<u8>, Box<dyn Error + Send + Sync>> {
    let (found, primes) = mpsc::channel();
    for _ in 0..std::thread::available_parallelism()
        .map_or(1, usize::from)
        .min(MOST_THREADS)
    {
        let found = found.clone();
        std::thread::Builder::new().spawn(move || search(random_bytes, &found))?;
    }
    drop(found);
    let mut primes = primes.iter().flatten().map(BoxedUint::from);
    while let (Some(p), Some(q)) = (primes.next(), primes.next()) {
        // About one pair in 30,000 does not go with this exponent.
        if let Ok(key) = PrivateKey::from_p_q(p, q, 65_537_u32.into()) {
            return Ok(key.to_pkcs1_der()?.as_bytes().to_vec());
        }
    }
    Err("the search for primes stopped".into())
}
