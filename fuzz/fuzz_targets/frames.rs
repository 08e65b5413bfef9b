#![no_main]

use assent_push::fcm::FrameReader;

fn read(bytes: &[u8], size: usize) -> (Vec<(u8, Vec<u8>)>, bool) {
    let (mut reader, mut frames) = (FrameReader::default(), Vec::new());
    for piece in bytes.chunks(size) {
        reader.feed(piece);
        loop {
            match reader.frame() {
                Ok(Some(frame)) => frames.push(frame),
                Ok(None) => break,
                Err(_) => return (frames, false),
            }
        }
    }
    (frames, true)
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    // How the bytes were split on the way must make no difference.
    if let [size, bytes @ ..] = input {
        assert_eq!(read(bytes, usize::from(*size) + 1), read(bytes, usize::MAX));
    }
});
