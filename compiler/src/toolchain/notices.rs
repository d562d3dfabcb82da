//! The licence notices that must go with a program's executable.
//!
//! Their texts are those of the runtime crate and of the Rust toolchain that built this bascc.

use super::embedded;

const INTRODUCTION: &str = "\
Beside the BASIC program's own code, an executable built here holds the works below. Hand on
this file with it, and NOTICES-rust.html if that is present.";

const STANDARD_LIBRARY: &str = "\
Copyright The Rust Project Developers, under the MIT licence or the Apache License 2.0, at your
option. Its character tables are under the Unicode License v3. The notices of its parts and of the
crates that it uses are in COPYRIGHT-library.html, which comes with Rust. NOTICES-rust.html is that
file, from the Rust that built bascc.";

/// The licence of the crate that it comes from is the runtime's, after this.
const FONT: &str = "\
Only in a GW-BASIC program that draws, or that was compiled with --picture. It comes from the crate
ibm437, which has the characters of IBM's display cards of 1981.

MIT License

Copyright (c) 2020-2026 Sebastien Bechet";

/// The name and text of each file of notices.
pub(super) fn files() -> impl Iterator<Item = (&'static str, String)> {
    let mut text = format!("{INTRODUCTION}\n");
    let terms = embedded::RUNTIME_LICENSE.find("Permission is hereby").unwrap_or_default();
    let font = format!("{FONT}\n\n{}", &embedded::RUNTIME_LICENSE[terms..]);
    let works = [
        ("The bascc runtime", embedded::RUNTIME_LICENSE),
        ("The Rust standard library", STANDARD_LIBRARY),
        ("The font", &font),
    ];
    for (title, body) in works.iter().chain(embedded::RUST_LICENSES) {
        text += &format!("\n==== {title}\n\n{}\n", body.trim_end());
    }
    let rust = embedded::RUST_COPYRIGHT.map(|page| ("NOTICES-rust.html", page.into()));
    [("NOTICES.txt", text)].into_iter().chain(rust)
}
