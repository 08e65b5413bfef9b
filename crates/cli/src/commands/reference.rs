//! The help, in the forms that shells and `man` read.

use std::path::Path;

use assent_device::{Error, ErrorKind};
use clap::CommandFactory;
use clap_complete::Shell;

use crate::Arguments;
use crate::output::print;

pub(super) fn completions(shell: Shell) -> Result<(), Error> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "assent", &mut script);
    print(String::from_utf8_lossy(&script))
}

pub(super) fn man_pages(folder: &Path) -> Result<(), Error> {
    let written =
        std::fs::create_dir_all(folder).and_then(|()| clap_mangen::generate_to(Arguments::command(), folder));
    written.map_err(|error| {
        Error::new(
            ErrorKind::BadFile,
            format!("Could not write to {}: {error}. Choose another folder.", folder.display()),
        )
    })
}
