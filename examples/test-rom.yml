# Tests your own ROM on GitHub at every push. Copy this to .github/workflows/test-rom.yml, and change the
# three marked lines.
name: Test the ROM

on: [push, pull_request]

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - name: Build the ROM
        run: make # CHANGE: install your assembler or compiler, and build
      - uses: actions/checkout@v4
        with:
          repository: OWNER/halfcarry # CHANGE: where you got Halfcarry; add `ref:` to pin a version
          path: .halfcarry
      - name: Build Halfcarry
        run: |
          sudo apt-get update
          sudo apt-get install -y gcc cmake ninja-build pkg-config libpng-dev zlib1g-dev libarchive-dev libjansson-dev
          cmake -S .halfcarry -B .halfcarry/build -G Ninja -DHALFCARRY_DESKTOP=OFF
          cmake --build .halfcarry/build --target halfcarry
      - name: Test the ROM
        run: |
          tests=tests/tests.ini # CHANGE: your manifest, test ROM or folder of them
          .halfcarry/build/halfcarry test "$tests" --junit report.xml --pictures failures
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: failures
          path: |
            report.xml
            failures/
