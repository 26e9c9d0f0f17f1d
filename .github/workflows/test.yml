name: Test

on: [push, pull_request]

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      # Installs QEMU and the Rust targets, then tests on the host and on both emulated boards.
      - run: tests/run
