name: Test

on:
  push:
    branches: [main]
  pull_request:
  # The browser tests follow the newest Home Assistant, which changes without a push.
  schedule:
    - cron: "17 4 * * 1"

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: astral-sh/setup-uv@v7
      - name: Check the shell scripts
        run: git grep -lzE '^#(!/usr/bin/env | shellcheck shell=)bash' -- .ci scripts | xargs -0 shellcheck
      - name: Allow the firmware tests their network namespace
        run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - name: Lint, type-check and test
        run: scripts/test --e2e
        env:
          CHROMIUM: google-chrome
