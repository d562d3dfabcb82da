# shellcheck shell=bash
# A Wine that runs what Rust builds, and says nothing of its own.

# Has Wine keep its C: drive, its registry and its server's socket in the folder $1.
use_wine_in() {
    export WINEPREFIX=$1/prefix WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
    # Wine reads the names of files in the locale's encoding.
    export LC_ALL=C.UTF-8
    [[ -x $1/bin/wine ]] || set_up_wine "$1" 9>&-
    export PATH=$1/bin:$PATH
}

set_up_wine() {
    local library=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
    mkdir -p "$1/bin"
    TMPDIR=$1 DISPLAY='' wine wineboot --init
    TMPDIR=$1 wineserver --wait
    # Windows has had this library since version 10, and Wine 8.0 lacks it.
    [[ -f $library ]] || x86_64-w64-mingw32-gcc -shared -s -x c -o "$library" - <<'SOURCE'
#include <windows.h>
#include <ntsecapi.h>
__declspec(dllexport) BOOL ProcessPrng(BYTE *bytes, SIZE_T count) { return RtlGenRandom(bytes, count); }
SOURCE
    # Debian's Wine starts another server for each TMPDIR.
    printf '#!/bin/sh\nTMPDIR="%s" exec "%s" "$@"\n' "$1" "$(command -v wine)" >"$1/bin/wine"
    chmod +x "$1/bin/wine"
}

# Keeps Wine's server and services up for as long as this process lives. Left to itself, each program
# starts them, which takes a second or more, and they then hold on to its standard streams.
keep_wine_up() {
    ({ tail --pid=$$ -f /dev/null | DISPLAY='' wine cmd; } </dev/null &>/dev/null &)
    DISPLAY='' wine cmd /c exit </dev/null &>/dev/null
}
