//! The benchmark's baseline: the milliseconds that `ring` takes for an approval's two RSA signatures.

use assent_guardian::{DeviceKey, KeyKind};
use ring::signature::{RSA_PKCS1_SHA256, RsaKeyPair};

fn main() -> Result<(), String> {
    let key = DeviceKey::generate(KeyKind::Rs256).map_err(|error| error.to_string())?;
    let key = RsaKeyPair::from_pkcs8(key.pkcs8()).map_err(|error| error.to_string())?;
    let (random, started) = (ring::rand::SystemRandom::new(), std::time::Instant::now());
    for _ in 0..2 * 1000 {
        key.sign(&RSA_PKCS1_SHA256, &random, &[0; 400], &mut [0; 256])
            .map_err(|error| error.to_string())?;
    }
    println!("{}", started.elapsed().as_secs_f64());
    Ok(())
}
