//! Runs and times other programs, in a scratch folder under `target`.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crate::Fallible;

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .parent()
        .expect("the benchmark is a folder of the repository")
}

/// An empty folder.
pub fn scratch(name: &str) -> Fallible<PathBuf> {
    let folder = repository().join("benches/target/scratch").join(name);
    if folder.exists() {
        std::fs::remove_dir_all(&folder)?;
    }
    std::fs::create_dir_all(&folder)?;
    Ok(folder)
}

/// A crate named `user` without sources.
pub fn user_crate(name: &str, dependency: &str) -> Fallible<PathBuf> {
    let folder = scratch(name)?;
    let manifest = format!(
        "[workspace]\n[package]\nname = \"user\"\nedition = \"2024\"\n[dependencies]\n{dependency}\n[profile.release]\nstrip = true\n"
    );
    std::fs::write(folder.join("Cargo.toml"), manifest)?;
    std::fs::create_dir(folder.join("src"))?;
    Ok(folder)
}

/// Builds the command `lexgen`, and returns its path.
pub fn release_command() -> Fallible<PathBuf> {
    let mut build = cargo(
        repository(),
        &["build", "--release", "--package", "lexgen-cli"],
    );
    if !build.status()?.success() {
        return Err("cannot build the command".into());
    }
    Ok(repository().join("target/release/lexgen"))
}

pub fn cargo(folder: &Path, arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command
        .args(arguments)
        .arg("--quiet")
        .current_dir(folder)
        .env("CARGO_TARGET_DIR", folder.join("target"));
    command
}

/// A command that takes longer than this many seconds is stopped, and counts as taking this long.
pub const PATIENCE: f64 = 60.0;

/// The seconds that a command takes. Fails if it does.
pub fn seconds(command: &mut Command) -> Fallible<f64> {
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(command, 0);
    let start = Instant::now();
    let mut child = command.stdout(Stdio::null()).spawn()?;
    while start.elapsed().as_secs_f64() < PATIENCE {
        match child.try_wait()? {
            Some(status) if status.success() => return Ok(start.elapsed().as_secs_f64()),
            Some(_) => return Err(format!("{command:?} failed").into()),
            None => std::thread::sleep(Duration::from_micros(500)),
        }
    }
    // Stopping cargo alone would leave its compiler running.
    Command::new("kill")
        .args(["--", &format!("-{}", child.id())])
        .status()
        .map(drop)
        .or_else(|_| child.kill())?;
    child.wait()?;
    Ok(PATIENCE)
}
