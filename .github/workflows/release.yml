name: Release

on:
  release:
    types: [published]

permissions:
  contents: write

jobs:
  attach:
    runs-on: ubuntu-latest
    env:
      TAG: ${{ github.event.release.tag_name }}
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - name: Check the tag against the manifest
        run: |
          version=$(jq -r .version custom_components/led_driver/manifest.json)
          if [[ ${TAG#v} != "$version" ]]; then
            echo "::error::The tag is $TAG, but the manifest's version is $version"
            exit 1
          fi
      - name: Build the zip
        run: scripts/package
      - name: Attach it to the release
        run: gh release upload "$TAG" dist/led_driver.zip --clobber
        env:
          GH_TOKEN: ${{ github.token }}
