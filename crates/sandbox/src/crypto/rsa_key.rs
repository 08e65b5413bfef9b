//! Makes the tenant's RSA key, which is most of the wait for a first token.

use std::error::Error;
use std::num::NonZeroU32;
use std::sync::mpsc;

use crypto_bigint::U1024;
use crypto_primes::hazmat::SmallFactorsSieve;
use crypto_primes::{Flavor, is_prime};
use rsa::pkcs1::EncodeRsaPrivateKey;
use rsa::{BoxedUint, PrivateKey};

use crate::crypto::random::random_bytes;

const PRIME_BITS: NonZeroU32 = NonZeroU32::new(1024).unwrap();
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
        std::thread::Builder::new().spawn(move || search(&found))?;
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

/// Reports on each candidate, and so learns when nobody wants more.
fn search(found: &mpsc::Sender<Option<U1024>>) -> Option<()> {
    loop {
        let mut start = random_bytes::<128>();
        // Two primes that start so have a product of the full length.
        start[0] |= 0b1100_0000;
        for candidate in
            SmallFactorsSieve::new(U1024::from_be_slice(&start), PRIME_BITS, false).ok()?
        {
            let prime = is_prime(Flavor::Any, &candidate).then_some(candidate);
            found.send(prime).ok()?;
            // The next must not be its neighbour, or their product would be easy to factor.
            if prime.is_some() {
                break;
            }
        }
    }
}
