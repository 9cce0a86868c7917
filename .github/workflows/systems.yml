name: Systems

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  projects:
    name: it/ on ${{ matrix.system }} with Maven ${{ matrix.maven }}
    runs-on: ${{ matrix.system }}
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, macos-latest, windows-latest]
        maven: [3.9.16, 4.0.0-rc-5]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: mvn --batch-mode --no-transfer-progress verify -DskipTests "-Dit.maven=${{ matrix.maven }}"
        shell: bash
