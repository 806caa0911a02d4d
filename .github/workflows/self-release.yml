# Waybill's own release, made with the Waybill of the commit that is being released.
name: Release

on:
  push:
    tags: ["v*.*.*"]

permissions: {}

jobs:
  release:
    uses: ./.github/workflows/release.yml
    permissions:
      contents: write
      id-token: write
      attestations: write
    with:
      name: waybill
      # The tag is what `uses:` runs, so the committed bundle must be the one that its source gives.
      build: |
        version=$(node -p 'require("./package.json").version')
        if [ "v$version" != "$GITHUB_REF_NAME" ]; then
          echo "::error::package.json has the version $version, which is not the tag's."
          exit 1
        fi
        npm ci --ignore-scripts
        npm run bundle
        if git status --porcelain | grep .; then
          echo "::error::The committed bundle is stale. Run npm run bundle, commit, and tag that commit."
          exit 1
        fi
        npm pack
      path: .
      include: |
        /action.yml
        /action/
        /dist/
        /docs/
        /schemas/
        /package.json
        /LICENSE
        /README.md
      top-dir: "{stem}"
      assets: waybill-*.tgz
      generate-notes: true
      require-signature: true
      sigstore: true
      attest: true
      sbom: true
    secrets:
      signing-key: ${{ secrets.WAYBILL_SIGNING_KEY }}
      passphrase: ${{ secrets.WAYBILL_PASSPHRASE }}
