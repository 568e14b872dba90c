# shellcheck shell=bash
# Finds uv and a Python that can run Home Assistant, fetching them if need be.

# Set UV, taking it from PyPI if it is not installed.
find_uv() {
  UV=$(command -v uv) && return
  UV=$VENVS/uv
  [[ -x $UV ]] && return

  say "Installing uv"
  local python scratch
  scratch=$(mktemp -d "$VENVS/uv.XXXXXX")
  for python in python3 python3.14; do
    has "$python" || continue
    # Distributions leave out either pip or venv, so try both.
    if "$python" -m pip --version &>/dev/null; then
      PIP_ROOT_USER_ACTION=ignore PIP_USER=0 \
        "$python" -m pip install --quiet --target "$scratch" uv && break
    else
      "$python" -m venv "$scratch" && "$scratch/bin/pip" install --quiet uv && break
    fi
  done
  # A rename is atomic, so a script running alongside never sees half a file.
  [[ -x $scratch/bin/uv ]] && mv -f "$scratch/bin/uv" "$UV"
  rm -rf "$scratch"
  [[ -x $UV ]] || die "could not install uv with pip. Install it, then try again."
}

# Set PYTHON to the given interpreter, if it is recent enough.
accept_python() {
  PYTHON=$("$1" -c '
import os, sys
if sys.version_info < (3, 14, 2):
    sys.exit(1)
print(os.path.realpath(sys._base_executable))' 2>/dev/null)
}

accept_python_from_uv() {
  accept_python "$("$UV" python find --system --no-project '>=3.14.2,<3.15' 2>/dev/null)"
}

# Set PYTHON. The choice is remembered: later runs need no network, and a change of
# PATH does not rebuild the environments.
find_python() {
  accept_python "$VENVS/python" && return
  if ! accept_python python3.14 && ! accept_python python3; then
    find_uv
    accept_python_from_uv || fetch_python
  fi
  # Fails only if a script running alongside has just made the same link.
  ln -sfn "$PYTHON" "$VENVS/python" 2>/dev/null || [[ -L $VENVS/python ]]
}

fetch_python() {
  local log=$VENVS/python-install.log
  say "Installing Python 3.14"
  # No retries: where the download is out of reach, there is another way to try.
  UV_HTTP_RETRIES=0 UV_PYTHON_INSTALL_BIN=0 "$UV" python install 3.14 &>"$log" &&
    accept_python_from_uv && return
  if [[ -r /etc/debian_version ]]; then
    scripts/lib/debian-python "$VENVS/debian" &&
      accept_python "$VENVS/debian/usr/bin/python3.14" && return
  fi
  die "Python 3.14.2 or later is needed. Put python3.14 on PATH, then try again. See $log"
}
