name: Release

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    env:
      DEBRIEF_TEST_HOST: desktop
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - name: Let Electron start its sandbox
        if: runner.os == 'Linux'
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0

      # The public logs are not part of the repository. Where this variable gives the address of a .tar.gz of
      # their folder, no scenario may be skipped; without it, those that read them are.
      - name: Fetch the test data
        if: vars.TEST_DATA_URL != ''
        env:
          TEST_DATA_URL: ${{ vars.TEST_DATA_URL }}
        run: |
          mkdir -p ../shared/data
          curl --fail --silent --show-error --location "$TEST_DATA_URL" | tar -xz -C ../shared/data
      - name: Test the app and its package on the Electron that ships
        env:
          HAS_TEST_DATA: ${{ vars.TEST_DATA_URL != '' }}
        run: |
          export CI=$HAS_TEST_DATA
          npm test -- e2e
          npm test -- packaging desktop-package

      # Debian packages must name a home page.
      - run: npm run package -- "-c.extraMetadata.homepage=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
      - uses: actions/upload-artifact@v7
        with:
          name: installers-${{ matrix.os }}
          path: |
            release/*.exe
            release/*.dmg
            release/*.AppImage
            release/*.deb
          if-no-files-found: error
      - uses: actions/upload-artifact@v7
        if: failure()
        with:
          name: test-results-${{ matrix.os }}
          path: test-results

  draft:
    if: github.ref_type == 'tag'
    needs: package
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          pattern: installers-*
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --generate-notes track-debrief-*
        env:
          GH_TOKEN: ${{ github.token }}
