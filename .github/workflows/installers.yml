name: Installers

on:
  push:
    branches: [main]
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: windows-latest, app: installers/win-unpacked/Waveloom.exe }
          - { os: macos-15, app: installers/mac-arm64/Waveloom.app/Contents/MacOS/Waveloom }
          - { os: macos-15-intel, app: installers/mac/Waveloom.app/Contents/MacOS/Waveloom }
          - { os: ubuntu-24.04, app: installers/linux-unpacked/waveloom, display: xvfb-run }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - run: npm ci
      # They are optional, so npm goes on without one that it cannot build.
      - name: Check that the addons are there
        run: node -e "require('naudiodon/build/Release/naudiodon.node'); require('midi')"
      # A deb must name a home page.
      - run: npm pkg set homepage=${{ github.server_url }}/${{ github.repository }}
      - run: npm run installers
      - name: Launch the packaged app
        run: ${{ matrix.display }} npx vitest run tests/e2e/launch.test.ts
        env:
          WAVELOOM_APP: ${{ matrix.app }}
      - uses: actions/upload-artifact@v4
        with:
          name: waveloom-${{ matrix.os }}
          if-no-files-found: error
          path: |
            installers/*.exe
            installers/*.dmg
            installers/*.AppImage
            installers/*.deb
