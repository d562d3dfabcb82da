//! Tells the compiler's build script where this crate's source is, wherever Cargo has put it.

fn main() {
    let root = std::env::var("CARGO_MANIFEST_DIR").expect("Cargo sets CARGO_MANIFEST_DIR");
    println!("cargo::metadata=root={root}");
    // With the whole path here, Cargo runs this again in a checkout that was moved or copied.
    println!("cargo::rerun-if-changed={root}/build.rs");
}
