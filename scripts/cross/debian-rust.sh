# shellcheck shell=bash
# A rustc with standard libraries for other targets, where rustup cannot fetch those.
#
# Debian's rustc-web comes with the source of `std`. It is unpacked into a folder, so that it does not
# displace the usual Rust, and builds that source for each target.

# Sets RUSTC to the one in the folder $1, which this first makes with the targets that follow.
use_debian_rust() {
    local folder=$1 target
    shift
    [[ -x $folder/rustc ]] || unpack_debian_rust "$folder"
    export RUSTC=$folder/rustc
    for target; do
        has_target "$target" || build_standard_library "$folder" "$target"
    done
}

unpack_debian_rust() {
    local folder=$1 library archive
    update_package_list
    library=$(dependencies_like libstd-rust-web-dev 'libstd-rust-web-[0-9.]*')
    install_packages "$(dependencies_like "$library" 'libllvm[0-9]*')"
    mkdir -p "$folder/packages"
    (cd "$folder/packages" &&
        apt-get download -qq -o APT::Sandbox::User="$(id -un)" \
            rustc-web rust-web-src libstd-rust-web-dev "$library")
    for archive in "$folder"/packages/*.deb; do
        dpkg --extract "$archive" "$folder"
    done
    rm -r "$folder/packages"
    cat >"$folder/rustc" <<WRAPPER
#!/bin/sh
LD_LIBRARY_PATH="$folder/usr/lib/$(cc -print-multiarch)" exec "$folder/usr/bin/rustc" "\$@"
WRAPPER
    chmod +x "$folder/rustc"
}

build_standard_library() {
    local folder=$1 target=$2 project=$1/build-$2 libraries part
    echo "Building Rust's standard library for $target, which takes a minute or two."
    libraries=$("$RUSTC" --print target-libdir --target "$target")
    mkdir -p "$project/src" "$project/lib" "$(dirname "$libraries")"
    cat >"$project/Cargo.toml" <<'MANIFEST'
cargo-features = ["profile-rustflags"]
package = { name = "empty", edition = "2021" }
workspace = {}
# rustc links this crate only if it was itself built to abort.
profile.release.package.panic_abort.rustflags = ["-Cpanic=abort"]
MANIFEST
    : >"$project/src/lib.rs"
    # bascc builds its runtime with link-time optimisation, which needs the bitcode. Unless the
    # library's own dependencies are marked as unstable, they clash with a project's crates.
    RUSTC_BOOTSTRAP=1 RUSTFLAGS='-Cembed-bitcode=yes -Zforce-unstable-if-unmarked' \
        CARGO_TARGET_DIR=$project/target CARGO_PROFILE_RELEASE_INCREMENTAL=false \
        cargo build --quiet --release --manifest-path "$project/Cargo.toml" --target "$target" \
        -Zbuild-std=std,panic_abort,panic_unwind,test
    rm "$project/target/$target"/release/deps/libempty-*
    cp "$project/target/$target"/release/deps/*.{rlib,rmeta} "$project/lib"
    if [[ $target == *-windows-gnu ]]; then
        for part in rsbegin rsend; do
            RUSTC_BOOTSTRAP=1 "$RUSTC" --target "$target" --emit=obj -O -o "$project/lib/$part.o" \
                "$folder/usr/lib/rustlib/src/rust/library/rtstartup/$part.rs"
        done
    fi
    mv -T "$project/lib" "$libraries"
    rm -r "$project"
}
