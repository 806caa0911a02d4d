# Written by "npm run generate" from the tables of options in src/.
name: Waybill
description: Pack a folder, checksum and sign it, upload everything, and only then publish the release.
branding:
  icon: package
  color: blue
inputs:
  command:
    description: "One of: release, pack, ls, merge, sign, publish, verify, install, uninstall, catalog, check, app plan, app
      release, app deploy, app set, app status, app rollback, metrics check, metrics publish, metrics list, metrics
      query, metrics delete, metrics collection create, metrics collection delete."
    default: release
  path:
    description: The command's arguments, one per line. For release and pack, the folder to pack.
  name:
    description: "(release, pack, ls) The name of what is released. \"@scope/pkg\" becomes \"scope-pkg\". Default: the
      repository's name, else the folder's. (verify, install) The product that the release must be. Give it where one
      key signs several products. (app plan, app release) The name or id of the spec, for a file that has only release
      and config. Default: metadata.name in the file. (app deploy) The deployment's name or id. Default: metadata.name
      in the file. (metrics publish) Whose metrics these are. Only a publication made under this name is replaced.
      Default: the repository's name, else that of the folder around the model; for a collection, its id. (metrics
      collection create) The collection's name."
  version:
    description: "(release, pack, ls) The version, such as 1.2.3, 2026.01.05 or 1.0rc1. Default: from the tag."
  version-file:
    description: (release, pack, ls) A package.json, Cargo.toml, pyproject.toml or one-line file that gives the version. A
      tag must agree with it.
  tag:
    description: "(release, pack, ls) The tag of the release. One that holds no version, such as nightly, needs version
      beside it. Default: the tag being built, else v{version}. (verify, install) The tag that the release must have. In
      a folder of releases, it also picks one. Default: the one in the source, else the latest."
  target:
    description: "(release, pack, ls) The system and CPU that the files are for, such as linux-amd64 or
      x86_64-unknown-linux-gnu; auto is this machine. (install) The system and CPU to install for, such as linux-amd64.
      Default: this machine."
  targets:
    description: "(release, pack, ls) Several targets to pack in one run. {target}, {os} and {arch} in path, add and assets
      stand for each. Default: those that a path with placeholders finds on disk. One per line."
  commit:
    description: "(release, pack, ls) The commit being built. On GitHub and Gitea, a new tag is made there, and an existing
      tag must point at it. Default: the workspace's HEAD, else GITHUB_SHA. (publish) The commit being built. On GitHub
      and Gitea, a new tag is made there, and an existing tag must point at it. Default: the one recorded at packing:
      the workspace's HEAD, else GITHUB_SHA."
  build-id:
    description: "(release, pack, ls) The value of {build} in templates. Default: the short commit."
  formats:
    description: "(release, pack, ls) What to write: tar.gz, tgz, tar, tar.xz, tar.zst, zip, deb, rpm or npm. auto is zip
      for Windows and tar.gz for the rest. With none, only assets are released. Default: tar.gz,zip. One per line."
  name-template:
    description: "(release, pack, ls) The archives' name, without the extension. It may hold {name}, {version}, {target},
      {os}, {arch}, {build}, {date} and {hash}. Default: {name}-{version}, plus -{target} if there is one."
  level:
    description: "(release, pack) Compression, from 0 (none) to 9 (smallest). Default: about the size of gzip -6."
  top-dir:
    description: (release, pack) Wrap the contents in a folder of this name. It takes the placeholders of name-template, and
      {stem} for the archive name.
  ignore-file:
    description: (release, pack, ls, catalog) Ignore files to use in place of .artifactignore, looked for in the folder,
      then in the working directory. Later files override earlier ones. One per line. (check) Ignore files whose matches
      are not reported as extra. One per line.
  exclude:
    description: (release, pack, ls, catalog) Patterns to leave out, applied after all ignore files. One per line. (check)
      Patterns that are not reported as extra. One per line.
  include:
    description: (release, pack, ls, catalog) Keep only what matches one of these patterns. One per line. (check) Report as
      extra only what matches one of these patterns. One per line.
  follow-symlinks:
    description: (release, pack, ls, catalog, check) Take what links point to, instead of the links.
  add:
    description: (release, pack, ls) Files or folders from elsewhere to pack too, such as LICENSE or docs/man=man. One per line.
  executable:
    description: (release, pack, ls) Patterns of files that get mode 755, whatever their mode is. One per line.
  allow-secret:
    description: (release, pack, ls, merge, app plan, app release, metrics check, metrics publish, metrics collection
      create) Patterns of files to pack though they look like credentials. One per line.
  embed-catalog:
    description: (release, pack) Put a waybill-catalog.json in the archives, so that check works on the unpacked files.
  stamp:
    description: (release, pack) Record the branch, author, host, OS and real time. The release is then not reproducible.
      (catalog) Record the branch, author, host, OS and real time.
  sbom:
    description: (release, pack) Add a CycloneDX list of the packages in each packed tree, as <archive name>.cdx.json.
  snapshot:
    description: "(release, pack) Try it out: pack as version 0.0.0-g<commit>, with no tag needed, and sign and publish nothing."
  description:
    description: (release, pack, publish) What the product does, for packages, Homebrew and Scoop. The first line is the
      summary. (metrics collection create) What the collection holds.
  homepage:
    description: (release, pack, publish) The product's web page, for packages, Homebrew and Scoop.
  license:
    description: (release, pack, publish) The product's licence, such as MIT, for packages, Homebrew and Scoop.
  depends:
    description: '(release, pack, publish) What a deb or an rpm needs, such as "git >= 2.30". With deb:, rpm:, homebrew: or
      scoop: in front, it is for that one only. One per line.'
  maintainer:
    description: (release, pack) Who maintains the packages, as "Name <mail>".
  system-file:
    description: (release, pack) A file that a deb or an rpm puts at an absolute path, such as a unit or a man page. Under
      /etc, an upgrade keeps changes to it. One per line.
  npm-name:
    description: "(release, pack) The npm package that users install. Each platform gets one more, such as
      @scope/name-linux-x64. Default: name, if it has a scope."
  out:
    description: "(release, pack, ls, merge) The folder for the files of the release. It is never packed. Default: release-assets."
  assets:
    description: (release, pack, merge) Existing files to release as they are. !glob leaves earlier matches out, and
      path=name renames one file. One per line.
  meta:
    description: (release, pack, merge) Facts to record in the manifest and the catalog. One per line. (catalog) Facts to
      record in the catalog. One per line.
  manifest-name:
    description: "(release, pack, sign, publish) The manifest's name. Default: release-manifest.json. (merge) The manifest's
      name. Default: as in the packs. (verify, install) A manifest to look for before release-manifest.json."
  checksums-name:
    description: "(release, pack) The name of the checksum file, with the placeholders of name-template. Each further name
      gets a copy. Default: SHA256SUMS. One per line. (merge) The name of the checksum file, with the placeholders of
      name-template. Each further name gets a copy. Default: as in the packs. One per line. (verify, install) A checksum
      file to look for before the usual ones. One per line."
  sidecars:
    description: "(release, pack) Write a .sha256 file for each asset and for the manifest. Default: true. (merge) Write a
      .sha256 file for each asset and for the manifest. Default: as in the packs."
  installer:
    description: "(release, pack) Add an install.sh, and an install.ps1 for Windows, that download, check and unpack the
      right archive. (merge) Add an install.sh, and an install.ps1 for Windows, that download, check and unpack the
      right archive. Default: if a pack has one."
  download-url:
    description: "(release, pack) Where the installers, Homebrew and Scoop download from. They append /<tag>/<asset>.
      Default: the destination, else the GitHub release. (merge) Where the installers, Homebrew and Scoop download from.
      They append /<tag>/<asset>. Default: as in the packs, else the GitHub release. (publish) Where Homebrew and Scoop
      download from. They append /<tag>/<asset>. Default: the installer's, else the GitHub or Gitea release."
  signing-key:
    description: '(release, pack, merge, sign) The private OpenPGP key to sign with, as "gpg --armor --export-secret-keys"
      prints it, or that in base64. Default: $WAYBILL_SIGNING_KEY.'
  signing-key-file:
    description: (release, pack, merge, sign) A file that holds the private key. It takes precedence over signing-key.
  passphrase:
    description: "(release, pack, merge, sign) The private key's passphrase. Default: $WAYBILL_PASSPHRASE."
  sigstore:
    description: "(release, pack, merge, sign) Sign the manifest and checksums with the run's own identity, without a key.
      Needs the permission id-token: write."
  attest:
    description: "(release, pack, merge, sign) Write signed SLSA provenance for the assets, and store it on GitHub. Needs
      id-token: write and attestations: write."
  sigstore-config:
    description: "(release, pack, merge, sign) The signing config of a Sigstore instance, or \"public\" to use the public
      one even for a private repository. Default: the public instance for a public repository, else GitHub's."
  sigstore-root:
    description: "(release, pack, merge, sign, publish) The trusted root of a private Sigstore instance, to check the
      release's bundles against. (verify, install) The Sigstore trusted root to verify against. Default: the current one
      for a remote source, else the built-in one."
  require-signature:
    description: (release, pack, merge) Fail unless there is a signing key or sigstore is set, so that a missing secret
      cannot lead to an unsigned release. (publish) Fail unless the release is signed.
  sign-assets:
    description: "(release, pack) Also write a detached OpenPGP signature, <asset>.asc, for every asset. (merge) Also write
      a detached OpenPGP signature, <asset>.asc, for every asset. Default: as in the packs."
  overwrite:
    description: (release, publish) Replace the files that differ in an existing release, and move a tag that is not a
      version, such as nightly. (pack, merge) Replace files in out that Waybill did not write. (verify, install) Replace
      files in download-dir that have different contents. (catalog) Replace a file at output that is not a catalog.
  config:
    description: "(release, pack, ls, merge, sign, publish) A YAML file of options, or none. A flag or an input wins over
      it. Default: waybill.yml, if there is one."
  dry-run:
    description: (release, pack, merge, sign, publish, install, uninstall, catalog, app release, app deploy, app set, app
      rollback, metrics publish, metrics collection create) Check everything and print the plan, but write nothing.
  to:
    description: "(release, publish) Where to publish: github (this repository), github:owner/repo,
      gitea:https://host/owner/repo, s3://bucket/prefix, or a folder. Default: github in the Action, else the folder
      releases. One per line."
  token:
    description: "The token for GitHub, by default the job's own. Publishing needs the permission contents: write. Give
      another token here: the variables GITHUB_TOKEN and GH_TOKEN do not replace the default."
    default: ${{ github.token }}
  title:
    description: "(release, publish) The title of the release on GitHub or Gitea. Default: the tag."
  notes:
    description: (release, publish) The notes of the release on GitHub or Gitea.
  notes-file:
    description: (release, publish) A file that holds notes.
  changelog:
    description: (release, publish) A changelog. Its section for this version is added to the notes.
  commit-notes:
    description: (release, publish) Add the commits since the previous tag, grouped by Conventional Commits.
  generate-notes:
    description: (release, publish) Add the notes that GitHub generates from pull requests.
  previous-tag:
    description: "(release, publish) The tag at which commit notes and generated notes start. Default: the highest lower
      version among the tags with the same prefix."
  notes-mode:
    description: "(release, publish) What to do when the release already has notes. Values: keep, append, prepend, replace.
      Default: keep."
  notes-checksums:
    description: "(release, publish) End the notes with the downloads, the install commands, the checksums and how to verify
      them. Default: true."
  draft:
    description: (release, publish) Upload and confirm everything, but do not make the release public.
  prerelease:
    description: "(release, publish) Mark the release as a prerelease. Default: what the version says."
  latest:
    description: "(release, publish) Make this the latest release. Default: only if it is the highest stable version."
  discussion-category:
    description: (release, publish) Start a GitHub discussion in this category.
  environment:
    description: (release, publish) Record a GitHub Deployment to this environment, with its status.
  homebrew:
    description: "(release, publish) Once the release is live, commit a formula to this tap: owner/repo on GitHub, or a
      folder that starts with . or /."
  scoop:
    description: "(release, publish) Once the release is live, commit a manifest to this bucket: owner/repo on GitHub, or a
      folder that starts with . or /."
  tap-token:
    description: "(release, publish) A token that may write the contents of the tap and the bucket. A workflow's own token
      cannot write to another repository. Default: $WAYBILL_TAP_TOKEN."
  app:
    description: (release) The spec of an app or block, to release once the release is live.
  deployment:
    description: (release) A deployment of that app, to deploy last. (app plan) A deployment or revision whose values to apply.
  values:
    description: (release, app plan, app release, app deploy, app set, metrics publish, metrics query) A YAML file of
      variables for the templates.
  param:
    description: (release, app plan, app release, app deploy, app set, metrics publish, metrics query) A variable for the
      templates, as text. It wins over the values file. One per line.
  platform:
    description: "(release, app release, app deploy, app set, app status, app rollback) Where apps are released and
      deployed: peak, or a folder on this machine. Default: platform. (app plan) A platform folder to look in for the
      other blocks. Default: platform."
  peak-token:
    description: "(release, app release, app deploy, app set, app status, app rollback, metrics publish, metrics list,
      metrics query, metrics delete, metrics collection create, metrics collection delete) A personal access token or an
      API key of the Peak tenant. Default: $PEAK_AUTH_TOKEN."
  stage:
    description: "(release, app release, app deploy, app set, app status, app rollback, metrics publish, metrics list,
      metrics query, metrics delete, metrics collection create, metrics collection delete) Which of Peak's installations
      to call. Values: prod, dev, latest, beta, test, parvati. Default: the variable STAGE, else prod."
  peak-url:
    description: "(release, app release, app deploy, app set, app status, app rollback, metrics publish, metrics list,
      metrics query, metrics delete, metrics collection create, metrics collection delete) One address for all of Peak's
      APIs, such as a gateway's. Default: $WAYBILL_PEAK_URL, else the stage's hosts."
  activate:
    description: (release, app deploy, app set, app rollback) On a folder, a shell command that starts the new revision. Its
      failure undoes the switch.
  timeout:
    description: "(release, app deploy, app set, app rollback) How many seconds to wait for a revision on Peak, or for
      activate. Default: 1800."
  metrics:
    description: (release) A folder of Cube YAML. Its zip joins the release, and goes to Peak once all else has succeeded.
  namespace:
    description: "(release, metrics publish, metrics list, metrics query) The namespace of the metrics on Peak. Default: default."
  namespace-description:
    description: (release, metrics publish) A description to give the namespace.
  explain:
    description: (ls) Name the rule behind each path, and list those left out too.
  print:
    description: "(ls) In place of the list, show what the archives would be called, or their content hash. Values: name, hash."
  key:
    description: (verify, install) Trust the public keys in this file or folder. Makes a signature required. One per line.
  trusted-key:
    description: (verify, install) A primary key's full fingerprint. Only these keys are trusted, wherever they come from.
      Makes a signature required. One per line.
  keyserver:
    description: (verify, install) Fetch the keys of trusted-key from this HKP server.
  min-signatures:
    description: "(verify, install) How many distinct trusted keys must have signed. Makes a signature required. Default: 1."
  allow-expired:
    description: (verify, install) Accept a signature by an expired key, if the key was still valid when it signed.
  at:
    description: "(verify, install) Check keys and signatures as of this ISO date or time. Default: now."
  source-repo:
    description: (verify, install) Require a Sigstore signature or provenance from a GitHub Actions run of this repository.
  signer-workflow:
    description: (verify, install) With source-repo, also require that this workflow signed.
  certificate-identity:
    description: (verify, install) Require a Sigstore signature by exactly this mail address or workflow's URL.
  certificate-oidc-issuer:
    description: (verify, install) The identity provider of certificate-identity.
  mirror:
    description: (verify, install) Another copy of the release. Fail if its manifest or checksum files differ from the
      source's. One per line.
  require-all-mirrors:
    description: (verify, install) Fail if a mirror cannot be reached or lacks a checksum file.
  asset:
    description: (verify, install) The file to take, or a glob such as tool-server-* to choose among.
  allow-http:
    description: (verify, install) Allow plain http to other machines than this one.
  only:
    description: (verify) Check only the files that match this glob or target. One per line.
  ignore-missing:
    description: (verify) Skip files that are absent. At least one must still be checked.
  signatures-only:
    description: (verify) Check the signatures, and no file.
  download-dir:
    description: (verify) Keep the files that passed in this folder. (install) Keep the verified archive and its proof in
      this folder.
  dir:
    description: "(install) The folder to install into: a new or empty one, or an earlier installation. Default:
      ~/.local/opt/NAME. (uninstall) The folder that it was installed into. Default: ~/.local/opt/NAME."
  bin-dir:
    description: "(install) Where to link the programs. The Action puts it on the PATH. Default: ~/.local/bin, or nowhere if
      dir is given. (uninstall) Where to look for its links, if its record lists none. Default: ~/.local/bin, or nowhere
      if dir is given."
  output:
    description: "(catalog) Where to write the catalog. Default: waybill-catalog.json in the folder."
  against:
    description: "(check) The record: a catalog, a checksum file, an archive, Cataloger's catalog.cat or binary-artifact's
      manifest. Default: waybill-catalog.json in the folder."
  fail-on:
    description: "(check) The differences that fail the check. The others are only reported. Values: changed, missing,
      extra, none. Default: changed,missing,extra. One per line. (app status) The kinds of drift that fail. The others
      are only reported. Values: changed, missing, extra, none. Default: changed,missing,extra. One per line."
  block:
    description: (app plan) The spec of a block that the app or the deployment names by id. One per line.
  artifact-path:
    description: (metrics publish, metrics collection create) The folder of Cube YAML, as Peak's own tool takes it.
  collection-id:
    description: (metrics publish) A collection to publish, in place of a folder.
  type:
    description: "(metrics list) List only things of this type. Values: cube, view, measure, dimension, segment, all."
  publication-id:
    description: (metrics list) List only what this publication holds. (metrics delete) The publication, as "metrics list" shows it.
  search-term:
    description: (metrics list) List only what Peak finds for this term.
  measures:
    description: (metrics query) The measures to calculate. One per line.
  dimensions:
    description: (metrics query) The dimensions to group by. One per line.
  segments:
    description: (metrics query) The segments to filter by. One per line.
  filters:
    description: (metrics query) Filters, each as {dimension, operator, values} in JSON or YAML. One per line.
  time-dimensions:
    description: (metrics query) Time dimensions, each as {dimension, granularity, dateRange} in JSON or YAML. One per line.
  order:
    description: "(metrics query) The order of the rows, as {member: asc or desc} in JSON or YAML."
  limit:
    description: (metrics query) The most rows to give.
  offset:
    description: (metrics query) How many rows to skip.
  generate-sql:
    description: (metrics query) Ask for the SQL of the query.
  drill:
    description: (metrics query) Ask for the rows behind the cell that has these values. measures=<member> picks the cell's
      measure. One per line.
  model:
    description: (metrics query) The folder of Cube YAML that holds the drill members.
  print-query:
    description: (metrics query) Show the JSON that Peak would get, in place of running the query.
  scope:
    description: "(metrics collection create) A public collection can be published by every tenant. Values: private, public.
      Default: private."
  upload-artifact:
    description: "Also upload the files of the release as a workflow artifact. Default: true, where the runner has an
      artifact service."
  artifact-name:
    description: "The workflow artifact's name. Default: {name}-{version}, plus -{target}, with pack- in front for pack."
  retention-days:
    description: "How many days the workflow artifact is kept. Default: the repository's setting."
  from-artifacts:
    description: "For merge: names or globs of this run's workflow artifacts to fetch and merge. Each must match. One per line."
outputs:
  version:
    description: (release, pack, merge, publish, verify, install) The release's version. (uninstall) The version that was
      removed. (app release) The version of the app or block.
  tag:
    description: (release, pack, merge, publish, verify, install) The release's tag.
  out:
    description: (release, pack, merge) The folder that holds the files of the release.
  archives:
    description: (release, pack, merge) The paths of the archives, one per line.
  manifest:
    description: (release, pack, merge) The path of the manifest.
  checksums:
    description: (release, pack, merge) The path of the checksum file.
  content-hash:
    description: (release, pack, ls, merge) The hash of the packed tree, whatever archive holds it. (catalog) The hash of
      the recorded tree.
  fingerprint:
    description: (release, pack, merge, sign) The signing key's fingerprint; empty without a key. (verify, install) The
      fingerprints of the trusted keys that signed, one per line.
  identity:
    description: (release, pack, merge, sign) The Sigstore identity that signed, which is the workflow's URL with its ref;
      empty without sigstore or attest. (verify, install) The Sigstore identities that signed, one per line.
  published:
    description: (release, publish) true if the release is live at every destination, else false.
  url:
    description: (release, publish) The release's page on GitHub or Gitea, else the URL of its folder.
  id:
    description: (release, publish) The release's number on GitHub or Gitea. (app release) The id of its spec.
  upload-url:
    description: (release, publish) GitHub's URL for uploading more assets to the release.
  assets:
    description: (release, publish) The published files, as a JSON array of {name, size, sha256, url}.
  deployment:
    description: (release, app deploy, app set, app status, app rollback) The deployment's name.
  revision:
    description: (release, app deploy, app set, app status, app rollback) The number of the live revision.
  publication-id:
    description: (release, metrics publish) The id of the publication that holds the metrics.
  dir:
    description: (install, uninstall) The folder that holds the installed files.
  bin-dir:
    description: (install) The folder that was put on the PATH.
  catalog:
    description: (catalog) The path of the catalog.
  changed:
    description: (check) The paths that differ from the record, as a JSON list.
  missing:
    description: (check) The recorded paths that are gone, as a JSON list.
  extra:
    description: (check) The paths that the record lacks, as a JSON list.
  rows:
    description: (metrics query) The query's rows, as JSON.
  collection-id:
    description: (metrics collection create) The id of the collection.
  artifact-id:
    description: The workflow artifact's number.
  artifact-url:
    description: The workflow artifact's page.
runs:
  using: node24
  main: dist/action.js
