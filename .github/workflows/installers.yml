# Builds the installers and tries each app image. Untested: this workflow has never run, and neither have the
# Windows and macOS recipes in packaging/build.
name: Installers

on:
  workflow_dispatch:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        include:
          # The oldest Ubuntu on offer, since a .deb needs the C library that it was built against.
          - { os: ubuntu-22.04, launcher: target/dist/Brink/brink, installer: deb }
          # This image has WiX 3, which jpackage 17 needs for an .msi.
          - { os: windows-2022, launcher: target/dist/Brink/brink-cli.exe, installer: msi }
          - { os: macos-latest, launcher: target/dist/Brink.app/Contents/MacOS/Brink, installer: dmg }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y libpangoft2-1.0-0 fontconfig fonts-dejavu-core dpkg-dev
      - run: packaging/build
      - run: packaging/smoke-test "${{ matrix.launcher }}"
      - uses: actions/upload-artifact@v4
        with:
          name: brink-${{ matrix.installer }}
          path: target/dist/*.${{ matrix.installer }}
          if-no-files-found: error
