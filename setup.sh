#!/bin/sh
# Installs what is missing: SWI-Prolog, Python's venv module and, for the tests, tmux and git or a browser.
# Usage: setup.sh [test | browser]
set -eu

python=${PYTHON:-python3}
missing=""
swipl -q -f none -g 'use_module(library(time)), use_module(library(process))' -t halt \
    </dev/null >/dev/null 2>&1 || missing="$missing swi-prolog-nox"
"$python" -c 'import ensurepip, venv' >/dev/null 2>&1 || missing="$missing python3-venv"
if [ "${1:-}" = test ]; then
    for program in tmux git; do
        command -v "$program" >/dev/null || missing="$missing $program"
    done
fi
if [ "${1:-}" = browser ]; then
    command -v chromium >/dev/null || missing="$missing chromium"
    command -v chromedriver >/dev/null || missing="$missing chromium-driver"
fi
[ -n "$missing" ] || exit 0

explain() {
    cat >&2 <<END
Paribus needs:$missing
They could not be installed from here. On Debian or Ubuntu, type

    sudo apt-get update && sudo apt-get install$missing

and run make again. On macOS, SWI-Prolog comes with: brew install swi-prolog
END
    exit 1
}

command -v apt-get >/dev/null || explain
if [ "$(id -u)" = 0 ]; then
    as_root=""
elif ! command -v sudo >/dev/null; then
    explain
elif [ -t 0 ]; then
    as_root="sudo"
else
    as_root="sudo -n"
fi

echo "Installing$missing"
$as_root apt-get update -qq || true
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing || explain
