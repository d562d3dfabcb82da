#!/usr/bin/env bash
# Runs tests/cross, or those of its tests that the arguments select.
#
# Cargo builds them as usual, and only runs them through scripts/cross.sh. That may change RUSTC,
# after which Cargo would build everything for this machine again.
set -euo pipefail
cd "$(dirname "$0")/../.."

exec cargo test --locked --test cross \
    --config "target.'cfg(unix)'.runner = ['$PWD/scripts/cross.sh']" -- --show-output "$@"
