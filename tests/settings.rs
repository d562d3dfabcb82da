//! What the random tests take from outside: numbers in the environment, and files of the checkout.

use std::env;
use std::path::{Path, PathBuf};

/// The number in the environment variable `name`, if that is set.
pub fn setting(name: &str) -> Option<u64> {
    let value = env::var(name).ok()?;
    Some(value.parse().unwrap_or_else(|_| panic!("{name} must be a number")))
}

/// `path`, taken from the root of the checkout.
pub fn in_checkout(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}
