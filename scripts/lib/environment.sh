# shellcheck shell=bash
# The virtual environments. A script sources this file and calls one use_* function.

source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
source scripts/lib/python.sh

# Usage: use_test_environment NAME [REQUIREMENTS_FILE...]
# The oldest supported Home Assistant, with its pytest plugin, the linters and the
# board makers' libraries.
use_test_environment() {
  local name=$1
  shift
  find_python
  use_environment "$name" "" install_test_requirements \
    requirements_makers.txt requirements_test.txt "$@"
}

# Usage: use_live_environment NAME [REQUIREMENTS_FILE...]
# The newest Home Assistant, complete enough to start offline.
use_live_environment() {
  local name=$1 implied
  shift
  find_python
  implied=$(
    cksum <scripts/support/requirements.py
    "$PYTHON" -m scripts.support.requirements --declared
  )
  use_environment "$name" "$implied" install_live_requirements requirements_demo.txt "$@"
}

# ESPHome's command line, whose requirements clash with Home Assistant's.
use_firmware_environment() {
  find_python
  use_environment firmware "" install_requirements requirements_firmware.txt
}

install_requirements() {
  local file options=()
  for file; do options+=(--requirement "$file"); done
  "$UV" pip install --quiet --python "$VIRTUAL_ENV" "${options[@]}"
}

# Usage: install_test_requirements FILE_WITHOUT_DEPENDENCIES REQUIREMENTS_FILE...
install_test_requirements() {
  "$UV" pip install --quiet --python "$VIRTUAL_ENV" --no-deps --requirement "$1"
  shift
  install_requirements "$@"
}

install_live_requirements() {
  local implied=$VIRTUAL_ENV/requirements.txt
  install_requirements "$@"
  "$VIRTUAL_ENV/bin/python" -m scripts.support.requirements >"$implied"
  cp "$VIRTUAL_ENV"/lib/*/site-packages/homeassistant/package_constraints.txt "$VIRTUAL_ENV"
  install_requirements "$implied"
}

# A few packages, rpi-ws281x among them, come without a wheel.
ensure_compiler() {
  has cc && has c++ && return
  apt_install gcc g++ libc6-dev ||
    say "warning: no C and C++ compiler was found; some packages may fail to build"
}

# Usage: lock DESCRIPTOR EX|SH
# macOS has no flock(1). The lock outlives Python because this shell shares the file.
lock() {
  "$PYTHON" - "$@" <<'PYTHON'
import fcntl, sys
descriptor, mode = int(sys.argv[1]), getattr(fcntl, f"LOCK_{sys.argv[2]}")
try:
    fcntl.flock(descriptor, mode | fcntl.LOCK_NB)
except BlockingIOError:
    print("Waiting for another script that has this environment open", file=sys.stderr)
    fcntl.flock(descriptor, mode)
PYTHON
}

# Usage: use_environment NAME OTHER_INPUTS INSTALLER REQUIREMENTS_FILE...
# Activate .venvs/NAME, building it first unless it was built from the same inputs.
use_environment() {
  local name=$1 other_inputs=$2 installer=$3 inputs
  shift 3
  export VIRTUAL_ENV=$VENVS/$name
  inputs=$(
    printf '%s\n' "$PYTHON" "$VIRTUAL_ENV" "$other_inputs"
    grep -hvE '^(#|$)' "$@"
  )

  # Lock 8 admits one builder at a time. Lock 9 is shared by every script that is
  # using the environment, so that it is not rebuilt under their feet.
  exec 8>"$VIRTUAL_ENV.build.lock" 9>"$VIRTUAL_ENV.use.lock"
  lock 8 EX
  if [[ $inputs != "$(cat "$VIRTUAL_ENV/inputs" 2>/dev/null)" ]]; then
    lock 9 EX
    say "Building .venvs/$name"
    find_uv
    ensure_compiler
    rm -rf "$VIRTUAL_ENV"
    "$UV" venv --quiet --no-project --python "$PYTHON" "$VIRTUAL_ENV"
    "$installer" "$@"
    # Written last, so that an interrupted build is done again.
    printf '%s\n' "$inputs" >"$VIRTUAL_ENV/inputs"
  fi
  lock 9 SH
  exec 8>&-
  PATH=$VIRTUAL_ENV/bin:$PATH
}
