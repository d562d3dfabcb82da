#!/usr/bin/env bash
# licenses.sh DIR: copies into DIR the licence files of all that the bascc binary links, with a
# folder for each crate and one for Rust's standard library. Fails if any of them has none.
set -euo pipefail
mkdir -p "${1:?name the folder to fill}"
destination=$(realpath "$1")
cd "$(dirname "$0")/.."

fail() {
    echo "licenses.sh: $1" >&2
    exit 1
}

# Copies the licence files at any depth under $1 to $2. A crate may bundle C code that has its own.
copy_licenses() {
    local file
    while IFS= read -r file; do
        mkdir -p "$2/$(dirname "$file")"
        cp "$1/$file" "$2/$file"
    done < <(cd "$1" && find . -type f | grep -iE '/((un)?licen[cs]e|copying|copyright|notice)[^/]*$')
    [[ -d $2 ]] || fail "no licence file in $1"
}

target=$("${RUSTC:-rustc}" -vV | sed -n 's/^host: //p')
manifests=$(cargo metadata --locked --format-version 1 --filter-platform "$target" |
    grep -o '"manifest_path":"[^"]*"' | cut -d '"' -f 4)

# The crates of this workspace, which LICENSE covers, are listed with their path after the version.
cargo tree --locked --package bascc --edges normal,no-proc-macro --prefix none --no-dedupe |
    sed -n 's/^\([^ ]*\) v\([^ ]*\)$/\1-\2/p' | sort -u |
    while read -r crate; do
        manifest=$(grep -F "/$crate/Cargo.toml" <<<"$manifests") || fail "no source of $crate"
        copy_licenses "$(dirname "$manifest")" "$destination/$crate"
    done

rust=$("${RUSTC:-rustc}" --print sysroot)/share/doc/rust
mkdir -p "$destination/rust-std"
cp "$rust/COPYRIGHT-library.html" "$rust"/licenses/{Apache-2.0,MIT,Unicode-3.0}.txt \
    "$destination/rust-std/" || fail "this Rust lacks its notices; use one from rustup"
