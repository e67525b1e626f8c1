#!/usr/bin/env bash
# Runs the Windows smoke test on Linux, with Debian's Wine and conda-forge's Node for Windows.
# If this machine lacks them and cannot install them, it says so and succeeds.
set -euo pipefail

skip() {
  echo "Skipped the Windows smoke test: $1."
  exit 0
}

[ "$(uname -sm)" = 'Linux x86_64' ] || skip 'it needs Linux on x86-64. On Windows, run "node test/windows/run.js"'
command -v micromamba >/dev/null || skip 'install micromamba, which fetches Node for Windows'
if ! command -v wine >/dev/null || ! command -v ld >/dev/null; then
  [ "$(id -u)" = 0 ] && command -v apt-get >/dev/null || skip 'install Wine and binutils, or run this as root on Debian'
  export DEBIAN_FRONTEND=noninteractive
  apt-get update -qq && apt-get install -y -qq --no-install-recommends wine wine64 binutils >/dev/null ||
    skip 'apt-get could not install Wine and binutils'
fi

work=$(mktemp -d)
export WINEPREFIX=$work/wine WINEDEBUG=-all
# Otherwise Wine offers to download .NET and a browser engine.
export WINEDLLOVERRIDES='mscoree,mshtml='
# `wineserver -k` stops only the programs of this WINEPREFIX.
trap 'wineserver -k 2>/dev/null || true; rm -rf "$work"' EXIT

micromamba create --quiet --yes --prefix "$work/node" --platform win-64 --override-channels --channel conda-forge \
  nodejs=22 >/dev/null || skip 'micromamba could not install Node for Windows'

# Node refuses to start on Windows 7, which is Wine 8's default.
wine winecfg -v win10 </dev/null >"$work/wine.log" 2>&1 || {
  cat "$work/wine.log"
  exit 1
}

# oxc-resolver takes random bytes from a Windows 10 library that Wine 8 lacks. This one forwards to an older function.
library=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
if [ ! -e "$library" ]; then
  printf 'LIBRARY bcryptprimitives.dll\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n' >"$work/library.def"
  ld -m i386pep --shared --entry 0 -o "$library" "$work/library.def" || skip 'this ld cannot link a Windows library'
fi

node "$(dirname "$0")/run.js" --wine "$work/node/node.exe"
