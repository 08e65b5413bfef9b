//! The help, in the forms that shells and `man` read.

use std::path::Path;

use assent_device::{Error, ErrorKind};
use clap_complete::Shell;

use crate::io::output::print;

pub(super) fn completions(shell: Shell, mut command: clap::Command) -> Result<(), Error> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "assent", &mut script);
    print(String::from_utf8_lossy(&script))
}

pub(super) fn man_pages(folder: &Path, command: clap::Command) -> Result<(), Error> {
    let written =
        std::fs::create_dir_all(folder).and_then(|()| clap_mangen::generate_to(command, folder));
    written.map_err(|error| {
        Error::new(
            ErrorKind::BadFile,
            format!(
                "Could not write to {}: {error}. Choose another folder.",
                folder.display()
            ),
        )
    })
}
