#![no_main]

use assent_codes::exports::{self, File};

// An encrypted file is only read: deriving its key would take all the time, and what it holds goes to
// the same readers as a plain one.
libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(File::Plain(_, contents)) = exports::read(text)
        && !contents.entries.is_empty()
    {
        let Ok(File::Plain(_, again)) = exports::read(&exports::write_links(&contents.entries))
        else {
            panic!("its links can't be read");
        };
        assert_eq!(again.entries.len(), contents.entries.len());
        for (first, second) in contents.entries.iter().zip(&again.entries) {
            assert_eq!(first.generator, second.generator);
            assert_eq!(
                first.generator.code(59).len(),
                first.generator.digits() as usize
            );
        }
    }
});
