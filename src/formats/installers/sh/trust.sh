# Prints "NAME HASH" for each line of a checksum file. A bare hash is that of $2.
read_checksums() {
  tr -d '\000\200-\377' <"$tmp/files/$1" | tr '\r' '\n' | BARE=${2-} awk '
    # The tagged forms of BSD and openssl become that of GNU.
    /^ *SHA(2-)?256 ?[(].*[)] ?= ?[^ ]+ *$/ { name = $0; sub(/^[^(]*[(]/, "", name); sub(/[)][^)]*$/, "", name); sub(/.*=/, ""); $0 = $1 " " name }
    # A row of Get-FileHash.
    $1 == "SHA256" { $0 = $2 " " $3 }
    { hash = tolower($1); name = NF == 1 ? ENVIRON["BARE"] : NF == 2 ? $2 : "" }
    # A release has no folders, so any in a name are those of the build machine.
    { sub(/^[*]/, "", name); sub(/.*[\/\\]/, "", name) }
    length(hash) == 64 && hash !~ /[^0-9a-f]/ && name ~ /^[A-Za-z0-9_+][A-Za-z0-9._+-]*$/ && !seen[name " " hash]++ { print name, hash }'
}

listed_hash() {
  listed=$(WANTED=$1 awk '$1 == ENVIRON["WANTED"] { print $2 }' "$tmp/hashes")
  case $listed in *"$NL"*) die 1 "$hash_source gives $1 two different hashes." "Tell the publisher." ;; esac
}

# Gets the checksum file $1 into $tmp/hashes. Fails if it is not to be had, or lacks a signature that is required.
try_checksums() {
  download "$1" "$MAX_CHECKSUMS" || return 1
  if [ -d "$tmp/gnupg" ]; then
    download "$1.asc" "$MAX_SIGNATURE" || return 1
    check_signature "$1"
  fi
  hash_source=$1
  read_checksums "$@" >"$tmp/hashes"
  [ -s "$tmp/hashes" ]
}

# Sets archives to what the release offers, chooses one of them, and sets hash_source.
find_archive() {
  hash_source='this script' archives=$ARCHIVES
  if [ "$version" = "$VERSION" ]; then
    choose_archive
    [ -d "$tmp/gnupg" ] || return 0
    expected=$asset
  else
    # Another version most likely names its archive as this one does.
    best=$(printf '%s\n' "$ARCHIVES" | best_for_target | with_version | awk '{ line = $1 " " $2 } END { if (NR == 1) print line }')
    expected_target=${best% *} expected=${best#* }
  fi
  if search_checksums; then return 0; fi
  # Projects add or drop the "v" of their tags.
  if [ -n "$other_from" ]; then
    first_from=$from from=$other_from other_from='' first_tag=$tag tag=$other_tag
    if search_checksums; then return 0; fi
    from=$first_from tag=$first_tag
  fi
  [ ! -d "$tmp/gnupg" ] ||
    die 1 "$(shown_url "$from") has no signed checksum file that lists $NAME $version." "Check the version and the address. With --key, only a signed release is installed."
  die 1 "$(shown_url "$from") has no checksum for $NAME $version." "Check the version and the address."
}

# Copies its input, with the version asked for in place of the script's own.
with_version() {
  OLD=$VERSION NEW=$version awk '{
    for (i = 1; i <= NF; i++) if (at = index($i, ENVIRON["OLD"])) $i = substr($i, 1, at - 1) ENVIRON["NEW"] substr($i, at + length(ENVIRON["OLD"]))
    print
  }'
}

# Fails if no checksum file in $from lists this product.
search_checksums() {
  for source in $(printf '%s\n' "$CHECKSUM_NAMES" | with_version) ${expected:+"$expected.sha256"}; do
    case $source in "$expected.sha256") bare=$expected ;; *) bare='' ;; esac
    try_checksums "$source" "$bare" || continue
    if [ "$version" = "$VERSION" ]; then
      listed_hash "$asset"
      [ "$listed" = "$hash" ] || die 1 "The signed $source does not give $asset the hash that this script holds." "Do not trust this script or this release."
      return 0
    fi
    read_manifest
    archives=$(archives_in_manifest)
    [ -n "$archives" ] || archives=$(archives_by_name)
    [ -n "$archives" ] || continue
    choose_archive
    listed_hash "$asset"
    [ "${listed:-$hash}" = "$hash" ] || die 1 "$source and $MANIFEST_NAME give $asset different hashes." "Nothing was installed. Tell the publisher."
    [ -s "$tmp/manifest" ] || check_version_in_name
    return 0
  done
  return 1
}
