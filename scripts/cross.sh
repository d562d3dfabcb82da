#!/usr/bin/env bash
# Runs a command where bascc and Cargo can build for Windows and for ARM Linux, and where `wine` and
# `qemu-aarch64` run the results:
#
#     scripts/cross.sh bascc run hello.bas --target windows --runner wine
#
# It is for Debian and its relatives. It installs the packages that are missing, which needs root, and
# keeps all else in a cache. Users of bascc need only `rustup target add` and a cross compiler.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
cache=${BASCC_CROSS_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/bascc-cross}
windows=x86_64-pc-windows-gnu
arm=aarch64-unknown-linux-gnu

# shellcheck source=scripts/cross/packages.sh
source "$here/cross/packages.sh"
# shellcheck source=scripts/cross/debian-rust.sh
source "$here/cross/debian-rust.sh"
# shellcheck source=scripts/cross/wine.sh
source "$here/cross/wine.sh"

has_target() {
    compgen -G "$("${RUSTC:-rustc}" --print target-libdir --target "$1")/libstd-*.rlib" >/dev/null
}

has_targets() {
    has_target $windows && has_target $arm
}

provide_targets() {
    has_targets && return
    if [[ ! -d $cache/rust ]] && rustup target add $windows $arm 2>/dev/null && has_targets; then
        return
    fi
    use_debian_rust "$cache/rust" $windows $arm
}

if (($# == 0)); then
    echo "usage: scripts/cross.sh COMMAND..." >&2
    exit 2
fi

mkdir -p "$cache"
{
    flock 9
    install_packages gcc-mingw-w64-x86-64-win32 wine wine64 \
        gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user make zip
    provide_targets
    use_wine_in "$cache/wine"
} 9>"$cache/lock" >&2 </dev/null

export QEMU_LD_PREFIX=/usr/aarch64-linux-gnu
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER=qemu-aarch64
export CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUNNER=wine
keep_wine_up
exec "$@"
