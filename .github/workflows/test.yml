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
        os: [ubuntu-latest, macos-latest, windows-latest]
        node: [20, 24]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - run: npm ci
      - name: Lint and check types
        if: runner.os == 'Linux'
        run: npm run lint && npm run typecheck && npx publint --strict
      - name: Make a second drive and a share
        if: runner.os == 'Windows'
        run: |
          $folder = New-Item -ItemType Directory "$env:RUNNER_TEMP\elsewhere"
          subst X: $folder.FullName
          New-SmbShare -Name art -Path $folder.FullName -FullAccess Everyone
          Add-Content $env:GITHUB_ENV 'POLYMER_TEST_DRIVE=X:\'
          Add-Content $env:GITHUB_ENV 'POLYMER_TEST_SHARE=\\localhost\art'
      - run: npm test
