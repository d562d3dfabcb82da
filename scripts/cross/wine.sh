# shellcheck shell=bash
# A Wine that runs what Rust builds, and says nothing of its own.

# Has Wine keep its C: drive and registry in the folder $1, which this first makes.
use_wine_prefix() {
    export WINEPREFIX=$1 WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
    # Wine reads the names of files in the locale's encoding.
    export LC_ALL=C.UTF-8
    local library=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
    [[ ! -f $library ]] || return 0
    DISPLAY='' wine wineboot --init 9>&-
    wineserver --wait
    # Windows has had this library since version 10, and Wine since 8.15.
    [[ -f $library ]] || x86_64-w64-mingw32-gcc -shared -s -x c -o "$library" - <<'SOURCE'
#include <windows.h>
#include <ntsecapi.h>
__declspec(dllexport) BOOL ProcessPrng(BYTE *bytes, SIZE_T count) { return RtlGenRandom(bytes, count); }
SOURCE
}

# Runs a command with Wine's server and services up. Left to itself, a program starts them, which takes
# a second or more, and they then hold on to its standard streams.
with_wine_server() {
    local status=0
    wineserver --persistent=60 </dev/null &>/dev/null || true
    DISPLAY='' wine cmd /c exit </dev/null &>/dev/null
    "$@" || status=$?
    return "$status"
}
