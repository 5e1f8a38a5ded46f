name: Desktop

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  # Unpackaged: Playwright attaches through the inspector, which the installers' fuses turn off.
  specs:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - name: Install and build
        run: npm ci
      # The specs fall back to Chromium without the binary, so its absence must fail here.
      - name: Download Electron
        run: |
          node node_modules/electron/install.js
          node -e "import('./scripts/electron-binary.ts').then((found) => process.exit(found.installedElectron() ? 0 : 1))"
      - name: Run the specs on a virtual display
        if: runner.os == 'Linux'
        # Ubuntu restricts user namespaces, so Chromium's sandbox needs its setuid helper.
        run: |
          sudo chown root node_modules/electron/dist/chrome-sandbox
          sudo chmod 4755 node_modules/electron/dist/chrome-sandbox
          xvfb-run --auto-servernum --server-args='-screen 0 1920x1080x24' npx playwright test --project stories
      - name: Run the specs
        if: runner.os != 'Linux'
        run: npx playwright test --project stories
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: test-results-${{ matrix.os }}
          path: test-results

  # npm installs native modules for one system and processor, so each builds its own installer.
  installers:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm run dist
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: 'false'
      - uses: actions/upload-artifact@v4
        with:
          name: installers-${{ matrix.os }}
          if-no-files-found: error
          path: |
            dist/*.exe
            dist/*.dmg
            dist/*.AppImage
            dist/*.deb
