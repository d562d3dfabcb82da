#!/usr/bin/env bash
# release.sh [TARGET]: builds an archive of bascc in dist/, with its docs, samples and licence notices.
#
# TARGET is a triple or `windows`, and by default this machine's. For Unix the archive is a .tar.gz that
# is laid out like a prefix such as /usr/local, with manual pages and shell completions. For Windows it
# is a .zip with bascc.exe at the top.
set -euo pipefail
cd "$(dirname "$0")/.."

host=$("${RUSTC:-rustc}" -vV | sed -n 's/^host: //p')
target=${1:-$host}
[[ $target != windows ]] || target=x86_64-pc-windows-gnu

stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

version=$(cargo pkgid --locked --package bascc)
name=bascc-${version##*[@#]}-$target

# Puts bascc into the folder $1/bin. The other arguments are for Cargo.
install_bascc() {
    cargo install --locked --path compiler --no-track --quiet --root "$@"
}

add_documents() {
    mkdir -p "$1"
    cp -R README.md LICENSE docs samples "$1/"
    scripts/licenses.sh "$1/licenses" "$target"
}

pack_for_windows() {
    add_documents "$stage/$name"
    cp "$stage/build/bin/bascc.exe" "$stage/$name/"
    rm -f "dist/$name.zip"
    (cd "$stage" && zip -qr "$OLDPWD/dist/$name.zip" "$name")
    echo "dist/$name.zip"
}

pack_for_unix() {
    local bascc=$stage/build/bin/bascc share=$stage/$name/share
    mkdir -p "$stage/$name/bin" "$share"/{bash-completion/completions,zsh/site-functions} \
        "$share/fish/vendor_completions.d"
    cp "$bascc" "$stage/$name/bin/"
    # The pages and completions take a bascc that runs here.
    if [[ $target != "$host" ]]; then
        BASCC_DEFER_RUNTIME=1 install_bascc "$stage/host" --debug --target-dir "$stage/host/target"
        bascc=$stage/host/bin/bascc
    fi
    "$bascc" man "$share/man/man1"
    "$bascc" completions bash >"$share/bash-completion/completions/bascc"
    "$bascc" completions zsh >"$share/zsh/site-functions/_bascc"
    "$bascc" completions fish >"$share/fish/vendor_completions.d/bascc.fish"
    add_documents "$share/doc/bascc"
    tar -czf "dist/$name.tar.gz" -C "$stage" "$name"
    echo "dist/$name.tar.gz"
}

install_bascc "$stage/build" --target "$target"
mkdir -p dist
if [[ $target == *-windows-* ]]; then pack_for_windows; else pack_for_unix; fi
