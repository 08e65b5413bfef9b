//! The search for the primes of the sandbox's RSA key.
//!
//! Generic code is compiled in the crate that uses it. So this is a crate of its own, which even a debug
//! build optimises. Otherwise each sandbox in the tests would cost more than a second.
#![warn(missing_docs)]

use std::num::NonZeroU32;
use std::sync::mpsc::Sender;

pub use crypto_bigint::U1024;
use crypto_primes::hazmat::SmallFactorsSieve;
use crypto_primes::{Flavor, is_prime};

const PRIME_BITS: NonZeroU32 = NonZeroU32::new(1024).unwrap();

/// Sends primes of 1,024 bits. It reports on each candidate, and so learns when nobody wants more.
pub fn search(random_bytes: fn() -> [u8; 128], found: &Sender<Option<U1024>>) -> Option<()> {
    loop {
        let mut start = random_bytes();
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
