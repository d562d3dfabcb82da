#!/usr/bin/env bash
# licenses.sh DIR [TARGET]: copies into DIR the licence files of all that the bascc binary links, with a
# folder for each crate, one for Rust's standard library and, for Windows, one for MinGW-w64's runtime.
# Fails if any of them has none.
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

# Copies to the folder $1 those of the other arguments that exist, and fails if none does.
copy_existing() {
    local folder=$1 file
    shift
    for file; do
        [[ -f $file ]] || continue
        mkdir -p "$folder"
        cp "$file" "$folder/"
    done
    [[ -d $folder ]]
}

target=${2:-$("${RUSTC:-rustc}" -vV | sed -n 's/^host: //p')}
manifests=$(cargo metadata --locked --format-version 1 --filter-platform "$target" |
    grep -o '"manifest_path":"[^"]*"' | cut -d '"' -f 4)

# The crates of this workspace, which LICENSE covers, are listed with their path after the version.
cargo tree --locked --package bascc --target "$target" --edges normal,no-proc-macro \
    --prefix none --no-dedupe |
    sed -n 's/^\([^ ]*\) v\([^ ]*\)$/\1-\2/p' | sort -u |
    while read -r crate; do
        manifest=$(grep -F "/$crate/Cargo.toml" <<<"$manifests") || fail "no source of $crate"
        # Boost's licence asks for no notice in a binary, so such a crate may come without one.
        ! grep -qx 'license = "BSL-1.0"' "$manifest" || continue
        copy_licenses "$(dirname "$manifest")" "$destination/$crate"
    done

# A Rust from rustup has the first four files, and Debian's the last.
documents=$("${RUSTC:-rustc}" --print sysroot)/share/doc
copy_existing "$destination/rust-std" "$documents/rust/COPYRIGHT-library.html" \
    "$documents"/rust/licenses/{Apache-2.0,MIT,Unicode-3.0}.txt "$documents"/libstd-rust*-dev/copyright ||
    fail "this Rust lacks its notices; use one from rustup"

if [[ $target == *-windows-gnu ]]; then
    copy_existing "$destination/mingw-w64" /usr/share/doc/mingw-w64-common/copyright \
        /usr/share/licenses/mingw*-crt/* ${MINGW_LICENSE:+"$MINGW_LICENSE"} ||
        fail "found no licence of MinGW-w64's runtime; name its file in MINGW_LICENSE"
fi
