#!/usr/bin/env bash
# Builds dist/bascc-VERSION-TARGET.tar.gz: the binary, its manual pages, shell completions, docs
# and licence notices.
# The archive is laid out like a prefix such as /usr/local.
set -euo pipefail
cd "$(dirname "$0")/.."

stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

cargo install --locked --path compiler --root "$stage/build" --no-track --quiet
bascc=$stage/build/bin/bascc
version=$("$bascc" --version)
target=$("${RUSTC:-rustc}" -vV | sed -n 's/^host: //p')
name=bascc-${version#bascc }-$target

share=$stage/$name/share
mkdir -p "$stage/$name/bin" "$share"/{bash-completion/completions,zsh/site-functions} \
    "$share"/{fish/vendor_completions.d,doc/bascc}
cp "$bascc" "$stage/$name/bin/"
"$bascc" man "$share/man/man1"
"$bascc" completions bash >"$share/bash-completion/completions/bascc"
"$bascc" completions zsh >"$share/zsh/site-functions/_bascc"
"$bascc" completions fish >"$share/fish/vendor_completions.d/bascc.fish"
cp -R README.md LICENSE docs samples "$share/doc/bascc/"
scripts/licenses.sh "$share/doc/bascc/licenses"

mkdir -p dist
tar -czf "dist/$name.tar.gz" -C "$stage" "$name"
echo "dist/$name.tar.gz"
