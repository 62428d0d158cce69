# shellcheck shell=bash
# For the scripts that need more than Rust. They install nothing unless CI is set, since that changes the system.

# A script that cannot get its tools exits with this.
SKIP_STATUS=77

# Says that the check $1 is left out, for the reason $2. `.ci/run` repeats it at its end, from the file $SKIP_LOG.
skip() {
    echo "SKIPPED $1: $2" | tee -a "${SKIP_LOG:-/dev/null}" >&2
}

# Succeeds if the tools for the check $1 are there or have been installed, and otherwise calls `skip`.
# Each further argument is a Debian package, or PROGRAM=PACKAGE if any PROGRAM on the path will do.
needs() {
    local check=$1 tool missing=()
    for tool in "${@:2}"; do
        is_present "$tool" || missing+=("${tool#*=}")
    done
    if [ "${#missing[@]}" = 0 ]; then
        return 0
    elif [ -z "${CI:-}" ]; then
        skip "$check" "it needs Debian's ${missing[*]}. Install what is missing, or set CI=true to have that done."
    elif install_packages "${missing[@]}"; then
        return 0
    else
        skip "$check" "Debian's ${missing[*]} could not be installed."
    fi
    return 1
}

# The same for a program of conda-forge, since Debian's is too old. The command $2 tells whether a version that will do
# is on the path, $3 says which that is, and $4 is its package.
needs_recent() {
    local check=$1 is_there=$2 wanted=$3 package=$4
    "$is_there" || { [ -n "${CI:-}" ] && from_conda "${package%%>*}" "$package" && "$is_there"; } && return 0
    skip "$check" "it needs $wanted."
    return 1
}

needs_node() {
    needs_recent "$1" has_node "npm, and Node.js 20.19 or later" 'nodejs>=22.13'
}

has_node() {
    command -v npm >/dev/null && printf '%s\n' v20.19 "$(node --version)" | sort --version-sort --check=quiet
}

# Installs packages of conda-forge in the folder target/$1, and puts their programs first on the path.
from_conda() {
    local prefix=$PWD/target/$1
    command -v micromamba >/dev/null && micromamba create --quiet --yes --prefix "$prefix" --channel conda-forge "${@:2}" &&
        export PATH="$prefix/bin:$PATH"
}

is_present() {
    case $1 in
    *=*) command -v "${1%=*}" >/dev/null ;;
    *) [ "$(dpkg-query --show --showformat='${db:Status-Status}' "$1" 2>/dev/null)" = installed ] ;;
    esac
}

install_packages() {
    command -v apt-get >/dev/null || return
    echo "Installing $*"
    if [[ $* == *:arm64* ]]; then
        as_root dpkg --add-architecture arm64 || return
    fi
    as_root apt-get update --quiet || return
    # Without --no-remove, rustc-web would replace a compiler that the system has.
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install --quiet --yes --no-remove --no-install-recommends "$@"
}

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo --non-interactive "$@"; fi
}
