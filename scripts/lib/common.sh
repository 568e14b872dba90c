# shellcheck shell=bash
# What every script needs. Written for bash 3.2, which is what macOS ships.

cd "$(dirname "${BASH_SOURCE[0]}")/../.." || exit

# Holds all that the scripts install. Delete it to start afresh.
VENVS=$(pwd -P)/.venvs
mkdir -p "$VENVS"

say() {
  printf '%s\n' "$*" >&2
}

die() {
  say "error: $*"
  exit 1
}

has() {
  command -v "$1" >/dev/null
}

# Install system packages. Fails where that takes a password or there is no apt.
apt_install() {
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
  has apt-get || return
  if ((EUID != 0)); then
    sudo -n true 2>/dev/null || return
    apt=(sudo -n "${apt[@]}")
  fi
  say "Installing system packages: $*"
  "${apt[@]}" update && "${apt[@]}" install -y --no-install-recommends "$@" >/dev/null
}
