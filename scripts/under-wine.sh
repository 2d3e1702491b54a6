#!/usr/bin/env bash
# Runs a command with a throwaway Wine prefix, in a network namespace that has only loopback.
set -euo pipefail

if [[ ${1:-} != --inside ]]; then
  as_root=()
  ((EUID == 0)) || as_root=(--map-root-user)
  exec unshare "${as_root[@]}" --net "$0" --inside "$@"
fi
shift

ip link set lo up
WINEPREFIX=$(mktemp -d)
export WINEPREFIX WINEDEBUG=-all WINEDLLOVERRIDES="mscoree,mshtml=" DO_NOT_TRACK=1 DEEPMERGE_EMULATOR=wine
trap 'wineserver --kill || true; wineserver --wait; rm -rf "$WINEPREFIX"' EXIT
# Kept running, since a server that a test started would hold that test's pipes open.
wineserver --persistent
wine winecfg -v win10 >/dev/null 2>&1

# Wine 8 lacks this library. One that only forwards to the older function for random bytes will do.
printf 'EXPORTS\nProcessPrng = advapi32.SystemFunction036\n' >"$WINEPREFIX/forward.def"
x86_64-w64-mingw32-ld --shared --entry 0 "$WINEPREFIX/forward.def" \
  -o "$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll"

"$@"
