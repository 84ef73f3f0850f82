name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - name: Install and build
        run: node scripts/prepare.js
      - name: Download Electron
        run: npm run electron
      - name: Lint and check types
        if: runner.os == 'Linux'
        run: npm run lint && npm run typecheck
      - name: Test on Linux, with every program that the tests use
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y --no-install-recommends coinor-cbc libreoffice-calc poppler-utils xvfb
          # Ubuntu bars the user namespaces that Chromium's sandbox needs.
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
          xvfb-run -a -s '-screen 0 1920x1200x24' npm test
        env:
          LOTWISE_MAY_LACK: shared
      - name: Test on Windows or macOS
        if: runner.os != 'Linux'
        run: npm test
        env:
          LOTWISE_MAY_LACK: shared cbc soffice pdftotext chromium
      - name: Keep the screenshots
        if: always()
        uses: actions/upload-artifact@v4
        with:
          name: screenshots-${{ runner.os }}
          path: test-results
          if-no-files-found: ignore
