# Builds and packs on the caller's runners, then merges, signs and publishes in one job that runs none of the caller's
# code. docs/workflow.md describes it, and src/fronts/action/workflow has what the steps "workflow ..." do.
name: Release with Waybill

on:
  workflow_call:
    # "npm run generate" writes the inputs, from src/fronts/action/workflow/inputs.ts.
    inputs:
      build:
        description: Bash commands that fill path. They get WAYBILL_TARGET, WAYBILL_VERSION and WAYBILL_TAG.
        type: string
      setup:
        description: "What runs before build: the ./folder of a composite action of yours, an action as owner/repo@ref, or
          Bash commands."
        type: string
      from-artifact:
        description: A workflow artifact from an earlier job, to download into path.
        type: string
      packs:
        description: Names or globs of workflow artifacts that your own jobs made with the command pack. One per line.
        type: string
      targets:
        description: A JSON array with one object for each job that packs. Each has a target, and may have its own
          runs-on, setup, build, from-artifact, path, formats, assets, add and executable.
        type: string
      runs-on:
        description: "The runner that builds and packs: a label, or JSON for several labels or a group."
        type: string
        default: ubuntu-latest
      publish-runs-on:
        description: The runner for all other jobs, in the same form.
        type: string
        default: ubuntu-latest
      timeout-minutes:
        description: How long each job may take.
        type: number
        default: 360
      ref:
        description: "The tag, branch or commit to build. A tag is released as if it had been pushed. Default: the one
          that started the run."
        type: string
      fetch-depth:
        description: How many commits the build gets. 0 is all, with all tags.
        type: number
        default: 1
      lfs:
        description: Check out Git LFS files before the build.
        type: boolean
      submodules:
        description: true or recursive, to check out submodules before the build.
        type: string
        default: "false"
      environment:
        description: The GitHub environment of the publishing job, with its secrets and protection rules.
        type: string
      retention-days:
        description: "How many days the workflow artifacts are kept. Default: 7 for the packs, and the repository's
          setting for the release."
        type: string
      config:
        description: "A YAML file of options, or none. A flag or an input wins over it. Default: waybill.yml, if there is one."
        type: string
      path:
        description: The folder or file to pack. Without it, only assets are released.
        type: string
      name:
        description: "The name of what is released. \"@scope/pkg\" becomes \"scope-pkg\". Default: the repository's name,
          else the folder's."
        type: string
      version:
        description: "The version, such as 1.2.3, 2026.01.05 or 1.0rc1. Default: from the tag."
        type: string
      tag:
        description: "The tag of the release. One that holds no version, such as nightly, needs version beside it.
          Default: the tag being built, else v{version}."
        type: string
      target:
        description: The system and CPU that the files are for, such as linux-amd64 or x86_64-unknown-linux-gnu; auto is
          this machine.
        type: string
      formats:
        description: "What to write: tar.gz, tgz, tar, tar.xz, tar.zst, zip, deb, rpm or npm. auto is zip for Windows and
          tar.gz for the rest. With none, only assets are released. Default: tar.gz,zip. One per line."
        type: string
      level:
        description: "Compression, from 0 (none) to 9 (smallest). Default: about the size of gzip -6."
        type: string
      name-template:
        description: "The archives' name, without the extension. It may hold {name}, {version}, {target}, {os}, {arch},
          {build}, {date} and {hash}. Default: {name}-{version}, plus -{target} if there is one."
        type: string
      build-id:
        description: "The value of {build} in templates. Default: the short commit."
        type: string
      top-dir:
        description: Wrap the contents in a folder of this name. It takes the placeholders of name-template, and {stem}
          for the archive name.
        type: string
      ignore-file:
        description: Ignore files to use in place of .artifactignore, looked for in the folder, then in the working
          directory. Later files override earlier ones. One per line.
        type: string
      exclude:
        description: Patterns to leave out, applied after all ignore files. One per line.
        type: string
      include:
        description: Keep only what matches one of these patterns. One per line.
        type: string
      add:
        description: Files or folders from elsewhere to pack too, such as LICENSE or docs/man=man. One per line.
        type: string
      executable:
        description: Patterns of files that get mode 755, whatever their mode is. One per line.
        type: string
      follow-symlinks:
        description: Take what links point to, instead of the links.
        type: boolean
      allow-secret:
        description: Patterns of files to pack though they look like credentials. One per line.
        type: string
      assets:
        description: Existing files to release as they are. !glob leaves earlier matches out, and path=name renames one
          file. One per line.
        type: string
      embed-catalog:
        description: Put a waybill-catalog.json in the archives, so that check works on the unpacked files.
        type: boolean
      meta:
        description: Facts to record in the manifest and the catalog. One per line.
        type: string
      stamp:
        description: Record the branch, author, host, OS and real time. The release is then not reproducible.
        type: boolean
      manifest-name:
        description: "The manifest's name. Default: release-manifest.json."
        type: string
      checksums-name:
        description: "The name of the checksum file, with the placeholders of name-template. Each further name gets a
          copy. Default: SHA256SUMS. One per line."
        type: string
      sbom:
        description: Add a CycloneDX list of the packages in each packed tree, as <archive name>.cdx.json.
        type: boolean
      installer:
        description: Add an install.sh, and an install.ps1 for Windows, that download, check and unpack the right archive.
        type: boolean
      download-url:
        description: "Where the installers, Homebrew and Scoop download from. They append /<tag>/<asset>. Default: the
          destination, else the GitHub release."
        type: string
      require-signature:
        description: Fail unless there is a signing key or sigstore is set, so that a missing secret cannot lead to an
          unsigned release.
        type: boolean
      sigstore:
        description: "Sign the manifest and checksums with the run's own identity, without a key. Needs the permission
          id-token: write."
        type: boolean
      attest:
        description: "Write signed SLSA provenance for the assets, and store it on GitHub. Needs id-token: write and
          attestations: write."
        type: boolean
      to:
        description: "Where to publish: github (this repository), github:owner/repo, gitea:https://host/owner/repo,
          s3://bucket/prefix, or a folder. Default: github in the Action, else the folder releases. One per line."
        type: string
      title:
        description: "The title of the release on GitHub or Gitea. Default: the tag."
        type: string
      notes:
        description: The notes of the release on GitHub or Gitea.
        type: string
      notes-file:
        description: A file that holds notes.
        type: string
      changelog:
        description: A changelog. Its section for this version is added to the notes.
        type: string
      generate-notes:
        description: Add the notes that GitHub generates from pull requests.
        type: boolean
      previous-tag:
        description: "The tag at which commit notes and generated notes start. Default: the highest lower version among
          the tags with the same prefix."
        type: string
      notes-mode:
        description: "What to do when the release already has notes. Values: keep, append, prepend, replace. Default: keep."
        type: string
      notes-checksums:
        description: "End the notes with the downloads, the install commands, the checksums and how to verify them. Default: true."
        type: boolean
        default: true
      draft:
        description: Upload and confirm everything, but do not make the release public.
        type: boolean
      prerelease:
        description: "Mark the release as a prerelease. Default: what the version says."
        type: string
      latest:
        description: "Make this the latest release. Default: only if it is the highest stable version."
        type: string
      discussion-category:
        description: Start a GitHub discussion in this category.
        type: string
      overwrite:
        description: Replace the files that differ in an existing release, and move a tag that is not a version, such as nightly.
        type: boolean
      app:
        description: The spec of an app or block, to release once the release is live.
        type: string
      deployment:
        description: A deployment of that app, to deploy last.
        type: string
      values:
        description: A YAML file of variables for the templates.
        type: string
      param:
        description: A variable for the templates, as text. It wins over the values file. One per line.
        type: string
      metrics:
        description: A folder of Cube YAML. Its zip joins the release, and goes to Peak once all else has succeeded.
        type: string
      namespace:
        description: "The namespace of the metrics on Peak. Default: default."
        type: string
      stage:
        description: "Which of Peak's installations to call. Values: prod, dev, latest, beta, test, parvati. Default: the
          variable STAGE, else prod."
        type: string
      peak-url:
        description: "One address for all of Peak's APIs, such as a gateway's. Default: $WAYBILL_PEAK_URL, else the stage's hosts."
        type: string

    secrets:
      signing-key:
        description: The private OpenPGP key.
      passphrase:
        description: Its passphrase.
      token:
        description: A token to publish with in place of GITHUB_TOKEN, as for another repository.
      tap-token:
        description: A token that may write to the Homebrew tap and the Scoop bucket.
      peak-token:
        description: The token for Peak, with app, deployment or metrics.
      # An environment fills in only a secret that the caller passes under the same name, which cannot hold a hyphen.
      WAYBILL_SIGNING_KEY:
        description: Stands in for signing-key. Pass it under this name, and set it in the environment.
      WAYBILL_PASSPHRASE:
        description: Stands in for passphrase, in the same way.
      WAYBILL_TAP_TOKEN:
        description: Stands in for tap-token, in the same way.
      GITEA_TOKEN:
        description: The token for a Gitea or Forgejo destination.
      AWS_ACCESS_KEY_ID:
        description: The access key for an S3 destination.
      AWS_SECRET_ACCESS_KEY:
        description: Its secret.
      AWS_SESSION_TOKEN:
        description: Its session token, if the key is a temporary one.

    outputs:
      version:
        description: The release's version.
        value: ${{ jobs.publish.outputs.version }}
      tag:
        description: The release's tag.
        value: ${{ jobs.publish.outputs.tag }}
      fingerprint:
        description: The signing key's fingerprint; empty when the release is unsigned.
        value: ${{ jobs.publish.outputs.fingerprint }}
      identity:
        description: Who signed through Sigstore; empty without sigstore or attest.
        value: ${{ jobs.publish.outputs.identity }}
      artifact-id:
        description: The id of the workflow artifact that holds the whole release.
        value: ${{ jobs.publish.outputs.artifact-id }}
      artifact-url:
        description: The URL of that artifact.
        value: ${{ jobs.publish.outputs.artifact-url }}
      published:
        description: true if the release is live, else false.
        value: ${{ jobs.publish.outputs.published }}
      url:
        description: The release's page.
        value: ${{ jobs.publish.outputs.url }}
      id:
        description: GitHub's number for the release.
        value: ${{ jobs.publish.outputs.id }}
      upload-url:
        description: GitHub's URL for uploading more assets to the release.
        value: ${{ jobs.publish.outputs.upload-url }}
      assets:
        description: The published files, as a JSON array.
        value: ${{ jobs.publish.outputs.assets }}

# There are no permissions here or on publish, so that publish gets what the caller grants. GitHub refuses to start a
# call that asks for more, and only some callers grant id-token. Every other job must name its own.
jobs:
  plan:
    runs-on: ${{ fromJSON((startsWith(inputs.publish-runs-on, '[') || startsWith(inputs.publish-runs-on, '{')) && inputs.publish-runs-on || toJSON(inputs.publish-runs-on)) }}
    timeout-minutes: ${{ inputs.timeout-minutes }}
    permissions:
      contents: read
    outputs:
      plan: ${{ steps.plan.outputs.plan }}
    steps:
      - uses: actions/checkout@de0fac2e4500dabe0009e67214ff5f5447ce83dd # v6.0.2
        with:
          persist-credentials: false
          ref: ${{ inputs.ref }}

      - id: plan
        name: Check the options and list the targets
        uses: $/action
        with:
          command: workflow plan
        env:
          WAYBILL_INPUTS: ${{ toJSON(inputs) }}
          WAYBILL_HAS_KEY: ${{ secrets.signing-key != '' || secrets.WAYBILL_SIGNING_KEY != '' }}

  pack:
    name: pack ${{ matrix.target }}
    needs: plan
    if: fromJSON(needs.plan.outputs.plan).jobs[0]
    strategy:
      # Targets that succeed keep their packs, so "Re-run failed jobs" builds only the others.
      fail-fast: false
      matrix:
        include: ${{ fromJSON(needs.plan.outputs.plan).jobs }}
    runs-on: ${{ matrix.runsOn }}
    timeout-minutes: ${{ inputs.timeout-minutes }}
    permissions:
      contents: read
    env:
      WAYBILL_TARGET: ${{ matrix.target }}
      WAYBILL_VERSION: ${{ fromJSON(needs.plan.outputs.plan).version }}
      WAYBILL_TAG: ${{ fromJSON(needs.plan.outputs.plan).tag }}
    steps:
      - uses: actions/checkout@de0fac2e4500dabe0009e67214ff5f5447ce83dd # v6.0.2
        with:
          persist-credentials: false
          ref: ${{ fromJSON(needs.plan.outputs.plan).ref }}
          fetch-depth: ${{ inputs.fetch-depth }}
          lfs: ${{ inputs.lfs }}
          submodules: ${{ inputs.submodules }}
        env:
          # Git on Windows would write CRLF, and a file that all targets share would differ among their packs.
          GIT_CONFIG_COUNT: 2
          GIT_CONFIG_KEY_0: core.autocrlf
          GIT_CONFIG_VALUE_0: "false"
          GIT_CONFIG_KEY_1: core.eol
          GIT_CONFIG_VALUE_1: lf

      - if: matrix.download
        uses: actions/download-artifact@3e5f45b2cfb9172054b4087a40e8e0b5a5461e7c # v8.0.1
        with:
          name: ${{ matrix.download.name }}
          path: ${{ matrix.download.path }}

      # "uses" takes no expression, so an action in a fixed place calls the caller's. In .git, it is never packed.
      - name: Prepare the setup action
        if: matrix.setupAction
        shell: bash
        env:
          WAYBILL_SETUP: ${{ matrix.setupAction }}
        run: mkdir -p .git/waybill-setup && printenv WAYBILL_SETUP > .git/waybill-setup/action.yml

      - name: Set up with an action
        if: matrix.setupAction
        uses: ./.git/waybill-setup

      - name: Set up
        if: matrix.setupIsCommands
        shell: bash
        env:
          WAYBILL_SETUP: ${{ matrix.setup || inputs.setup }}
        run: eval "$WAYBILL_SETUP"

      - name: Build
        if: matrix.build || inputs.build
        shell: bash
        env:
          WAYBILL_BUILD: ${{ matrix.build || inputs.build }}
        run: eval "$WAYBILL_BUILD"

      - name: Pack
        uses: $/action
        with:
          command: workflow pack
        env:
          WAYBILL_INPUTS: ${{ toJSON(inputs) }}
          WAYBILL_PLAN: ${{ needs.plan.outputs.plan }}
          WAYBILL_JOB: ${{ matrix.artifact }}

  publish:
    needs: [plan, pack]
    # pack is skipped when the caller's own jobs made all the packs.
    if: ${{ !cancelled() && needs.plan.result == 'success' && (needs.pack.result == 'success' || needs.pack.result == 'skipped') }}
    runs-on: ${{ fromJSON(needs.plan.outputs.plan).publishRunsOn }}
    timeout-minutes: ${{ inputs.timeout-minutes }}
    environment: ${{ fromJSON(needs.plan.outputs.plan).environment }}
    concurrency:
      group: waybill-publish-${{ fromJSON(needs.plan.outputs.plan).publishGroup }}
      cancel-in-progress: false
    outputs:
      version: ${{ steps.publish.outputs.version }}
      tag: ${{ steps.publish.outputs.tag }}
      fingerprint: ${{ steps.publish.outputs.fingerprint }}
      identity: ${{ steps.publish.outputs.identity }}
      artifact-id: ${{ steps.publish.outputs.artifact-id }}
      artifact-url: ${{ steps.publish.outputs.artifact-url }}
      published: ${{ steps.publish.outputs.published }}
      url: ${{ steps.publish.outputs.url }}
      id: ${{ steps.publish.outputs.id }}
      upload-url: ${{ steps.publish.outputs.upload-url }}
      assets: ${{ steps.publish.outputs.assets }}
    steps:
      - name: Check out waybill.yml and the notes
        uses: actions/checkout@de0fac2e4500dabe0009e67214ff5f5447ce83dd # v6.0.2
        with:
          persist-credentials: false
          ref: ${{ fromJSON(needs.plan.outputs.plan).ref }}
          fetch-depth: ${{ fromJSON(needs.plan.outputs.plan).publishDepth }}

      - id: publish
        name: Merge, sign and publish
        uses: $/action
        with:
          command: workflow publish
          token: ${{ secrets.token || github.token }}
          signing-key: ${{ secrets.signing-key || secrets.WAYBILL_SIGNING_KEY }}
          # The key's own passphrase comes first: "secrets: inherit" also passes an unrelated PASSPHRASE.
          passphrase: ${{ secrets.signing-key && secrets.passphrase || secrets.WAYBILL_PASSPHRASE || secrets.passphrase }}
        env:
          WAYBILL_INPUTS: ${{ toJSON(inputs) }}
          WAYBILL_PLAN: ${{ needs.plan.outputs.plan }}
          WAYBILL_TAP_TOKEN: ${{ secrets.tap-token || secrets.WAYBILL_TAP_TOKEN }}
          GITEA_TOKEN: ${{ secrets.GITEA_TOKEN }}
          AWS_ACCESS_KEY_ID: ${{ secrets.AWS_ACCESS_KEY_ID }}
          AWS_SECRET_ACCESS_KEY: ${{ secrets.AWS_SECRET_ACCESS_KEY }}
          AWS_SESSION_TOKEN: ${{ secrets.AWS_SESSION_TOKEN }}

  # A job of its own, because the templates in an app's files are the caller's code.
  deploy:
    needs: [plan, publish]
    if: ${{ !cancelled() && needs.publish.result == 'success' && needs.publish.outputs.published == 'true' && fromJSON(needs.plan.outputs.plan).deployGroup }}
    runs-on: ${{ fromJSON(needs.plan.outputs.plan).publishRunsOn }}
    timeout-minutes: ${{ inputs.timeout-minutes }}
    permissions:
      contents: read
    concurrency:
      group: waybill-deploy-${{ fromJSON(needs.plan.outputs.plan).deployGroup }}
      cancel-in-progress: false
    steps:
      - uses: actions/checkout@de0fac2e4500dabe0009e67214ff5f5447ce83dd # v6.0.2
        with:
          persist-credentials: false
          ref: ${{ fromJSON(needs.plan.outputs.plan).ref }}
          lfs: ${{ inputs.lfs }}
          submodules: ${{ inputs.submodules }}

      - name: Release and deploy the app, and publish the metrics
        uses: $/action
        with:
          command: workflow deploy
          peak-token: ${{ secrets.peak-token }}
        env:
          WAYBILL_INPUTS: ${{ toJSON(inputs) }}
          WAYBILL_PLAN: ${{ needs.plan.outputs.plan }}
