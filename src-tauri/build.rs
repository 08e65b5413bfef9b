//! Builds `ui/` too, so that `cargo build` and `cargo install` need no other step.

use std::error::Error;
use std::path::Path;
use std::process::Command;
use std::time::SystemTime;

const SOURCES: [&str; 5] = [
    "src",
    "../crates/device/locales",
    "index.html",
    "package-lock.json",
    "vite.config.ts",
];

fn main() -> Result<(), Box<dyn Error>> {
    let ui = Path::new("../ui");
    for source in SOURCES {
        println!("cargo::rerun-if-changed={}", ui.join(source).display());
    }
    // A build for two targets runs this twice at once, and Vite refuses that.
    let turn = std::fs::File::open("build.rs")?;
    turn.lock()?;
    if newest(&ui.join("node_modules/.package-lock.json")) < newest(&ui.join("package-lock.json")) {
        npm(ui, &["ci", "--include=dev"])?;
    }
    if SOURCES
        .iter()
        .any(|source| newest(&ui.join(source)) > newest(&ui.join("dist/index.html")))
    {
        npm(ui, &["run", "build"])?;
    }
    drop(turn);
    tauri_build::build();
    Ok(())
}

fn newest(path: &Path) -> Option<SystemTime> {
    let inside = std::fs::read_dir(path)
        .into_iter()
        .flatten()
        .flatten()
        .filter_map(|entry| newest(&entry.path()));
    inside.max().max(path.metadata().ok()?.modified().ok())
}

fn npm(folder: &Path, arguments: &[&str]) -> Result<(), Box<dyn Error>> {
    let program = if cfg!(windows) { "npm.cmd" } else { "npm" };
    let status = Command::new(program)
        .args(arguments)
        .current_dir(folder)
        .stdout(std::io::stderr())
        .status();
    match status.map_err(|error| {
        format!("npm could not be run: {error}. Install Node.js 20.19 or newer.")
    })? {
        status if status.success() => Ok(()),
        status => Err(format!("`npm {}` failed in ui/: {status}", arguments.join(" ")).into()),
    }
}
