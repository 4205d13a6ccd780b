# Sourced by run, run-tests and .ci/run, with $root set to the checkout.

python="$root/.venv/bin/python"

# prepare EXTRAS: make the environment, and install again whenever pyproject.toml has changed.
prepare() {
    local stamp="$root/.venv/installed-${1:-program}" log="$root/.venv/install.log"
    if [ ! -x "$python" ] || [ ! -x "$root/.venv/bin/pip" ]; then
        echo "Making an environment in .venv" >&2
        "$(find_python)" -m venv --clear "$root/.venv" >&2
    fi
    if ! { cat "$root/pyproject.toml"; echo "$root"; } | cmp -s - "$stamp"; then
        echo "Installing Sunflower; the first time takes a minute or two" >&2
        "$python" -m pip install --disable-pip-version-check -e "$root${1:+[$1]}" \
            </dev/null >"$log" 2>&1 || { tail -n 30 "$log" >&2; exit 1; }
        "$python" -m compileall -q "$root/core" "$root/sunflower_gui"
        # If this fails, the first large graph compiles for itself.
        "$python" -m sunflower_core.compiling </dev/null >>"$log" 2>&1 || true
        { cat "$root/pyproject.toml"; echo "$root"; } >"$stamp"
    fi
}

find_python() {
    local name
    for name in ${PYTHON:-python3 python3.14 python3.13 python3.12 python3.11 python}; do
        if "$name" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            echo "$name"
            return
        fi
    done
    echo "Sunflower needs Python 3.11 or newer. Set PYTHON to one." >&2
    echo false
}

# as_administrator COMMAND...: run an install command where no password is needed, else print it.
as_administrator() {
    local sudo=()
    if [ "$(id -u)" != 0 ]; then
        sudo=(sudo -n)
        sudo -n true 2>/dev/null || { echo "Some system packages are missing. Run: sudo $*" >&2; return; }
    fi
    echo "Running: $*" >&2
    if [ "$1" = apt-get ]; then "${sudo[@]}" apt-get update -qq </dev/null >/dev/null || true; fi
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive "$@" </dev/null >/dev/null ||
        echo "That failed. Run it yourself: sudo $*" >&2
}

install_qt_libraries() {
    local command
    command=$("$python" -m sunflower_gui.cli.display)
    # shellcheck disable=SC2086  # the command is meant to split into words
    [ -z "$command" ] || as_administrator $command
}
