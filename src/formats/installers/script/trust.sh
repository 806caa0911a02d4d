# gpgv reads binary keys only, so each armored block is decoded.
load_keys() {
  has gpgv || die 1 "The signature cannot be checked: there is no gpgv." "Install gpgv, which is part of GnuPG."
  mkdir -m 700 "$tmp/gnupg"
  : >"$tmp/gnupg/keys.gpg"
  while [ -n "$keys" ]; do
    key=${keys%%"$NL"*} keys=${keys#*"$NL"}
    cat <"$key" >"$tmp/key" || die 2 "The key file \"$key\" cannot be read." "Check the path."
    tr -d '\000\r' <"$tmp/key" | awk '
      /-----BEGIN PGP PUBLIC KEY/ { inside = 1; next }
      /-----END PGP/ { if (inside) print ""; inside = 0 }
      inside && NF == 1 && $1 !~ /^=|:/ { printf "%s", $1 }' >"$tmp/blocks"
    [ -s "$tmp/blocks" ] || cat "$tmp/key" >>"$tmp/gnupg/keys.gpg"
    while read -r block; do
      printf '%s\n' "$block" | decode_base64 >>"$tmp/gnupg/keys.gpg" ||
        die 2 "The key in \"$key\" cannot be decoded." "Get the key again, and check that base64 or openssl is installed."
    done <"$tmp/blocks"
  done
}

decode_base64() {
  if [ "$(echo eA== | base64 -d 2>/dev/null)" = x ]; then base64 -d; else openssl base64 -d -A; fi
}

# gpgv's exit code fails a co-signer that it does not know, and passes expired and revoked keys. Its status lines tell.
check_signature() {
  gpgv --homedir "$tmp/gnupg" --keyring "$tmp/gnupg/keys.gpg" --status-fd 1 "$tmp/files/$1.asc" "$tmp/files/$1" >"$tmp/status" 2>/dev/null || true
  signer=$(awk '
    $1 != "[GNUPG:]" { next }
    $2 == "BADSIG" { bad = 1 }
    $2 ~ /^(NEW|GOOD|BAD|ERR|EXP|EXPKEY|REVKEY)SIG$/ { good = $2 == "GOODSIG" }
    # Hash algorithms 1 to 3 are MD5, SHA-1 and RIPEMD-160.
    $2 == "VALIDSIG" && good && $10 > 3 { signer = $NF }
    END { if (!bad) print signer }' "$tmp/status")
  [ -n "$signer" ] || die 1 "$1 has no good signature by a current key in --key." "Nothing was installed. Check that the key is the publisher's."
  say "$1 is signed by $signer."
}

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
  download "$1" || return 1
  if [ -d "$tmp/gnupg" ]; then
    download "$1.asc" || return 1
    check_signature "$1"
  fi
  hash_source=$1
  read_checksums "$@" >"$tmp/hashes"
  [ -s "$tmp/hashes" ]
}

# Sets asset, hash, hash_source and layout.
find_hash() {
  hash_source='this script' asset=''
  if [ "$version" = "$VERSION" ]; then
    choose_archive "$ARCHIVES"
    [ -d "$tmp/gnupg" ] || return 0
  else
    # Another version most likely names its archive as this one does.
    asset=$(printf '%s\n' "$ARCHIVES" | best_for_target | OLD=$VERSION NEW=$version awk '
      { at = index($2, ENVIRON["OLD"]); name = at ? substr($2, 1, at - 1) ENVIRON["NEW"] substr($2, at + length(ENVIRON["OLD"])) : $2 }
      END { if (NR == 1) print name }')
    foreseen=$asset
  fi
  for source in $CHECKSUM_NAMES ${asset:+"$asset.sha256"}; do
    case $source in "$asset.sha256") bare=$asset ;; *) bare='' ;; esac
    try_checksums "$source" "$bare" || continue
    listed_hash "$asset"
    if [ "$version" = "$VERSION" ]; then
      [ "$listed" = "$hash" ] || die 1 "The signed $source does not give $asset the hash that this script holds." "Do not trust this script or this release."
      return 0
    fi
    hash=$listed layout=guess
    read_manifest
    if [ -z "$hash" ]; then
      listed=$(listed_archives)
      [ -n "$listed" ] || continue
      choose_archive "$listed"
    fi
    if [ -s "$tmp/objects" ]; then read_layout; else check_name; fi
    return 0
  done
  [ ! -d "$tmp/gnupg" ] || die 1 "$(shown_url "$from") has no signed checksum file." "Check the version and the address. With --key, only a signed release is installed."
  die 1 "$(shown_url "$from") has no checksum for $NAME $version." "Check the version and the address."
}

# This product's archives in $tmp/hashes, as choose_archive reads them. Those that differ only in format count once.
listed_archives() {
  PRODUCT=$NAME OBJECTS=$tmp/objects awk '
    function field(key) { return match(object, "\"" key "\":\"[^\"]*") ? substr(object, RSTART + length(key) + 4, RLENGTH - length(key) - 4) : "" }
    BEGIN {
      while ((getline object <ENVIRON["OBJECTS"]) > 0) {
        if (field("kind") == "archive") targets[field("name")] = field("target") == "" ? "any" : field("target")
      }
    }
    match($1, /[.](tar[.]gz|tgz|tar|tar[.]zst|zip)$/) {
      stem = substr($1, 1, RSTART - 1); rank = index(" .tar.gz .tgz .tar .zip .tar.zst ", " " substr($1, RSTART) " ")
      if (!(stem in line)) stems[++n] = stem
      if (!(stem in line) || rank < least[stem]) { line[stem] = $0; least[stem] = rank }
    }
    END {
      for (i = 1; i <= n; i++) {
        label = stems[i]; split(line[label], words, " ")
        if (index(label, ENVIRON["PRODUCT"]) == 1) label = substr(label, length(ENVIRON["PRODUCT"]) + 1)
        else if (!(words[1] in targets)) continue
        sub(/^[-_.]*(v?[0-9]+([.][0-9]+)+[-_.]*)?/, "", label)
        if (words[1] in targets) label = targets[words[1]]
        print (label == "" ? "any" : label), line[stems[i]], "guess"
      }
    }' "$tmp/hashes"
}

# An old release must not pass for the one asked for. Leaves the manifest in $tmp/objects, a JSON object a line.
read_manifest() {
  : >"$tmp/objects"
  listed_hash "$MANIFEST_NAME"
  manifest_hash=$listed
  [ -n "$manifest_hash" ] && download "$MANIFEST_NAME" || return 0
  hash_file "$tmp/files/$MANIFEST_NAME"
  [ "$digest" = "$manifest_hash" ] ||
    die 1 "$MANIFEST_NAME does not have the SHA-256 in $hash_source." "Nothing was installed. If this happens again, tell the publisher."
  tr -d '\000 \t\r\n' <"$tmp/files/$MANIFEST_NAME" >"$tmp/manifest"
  tr '{' '\n' <"$tmp/manifest" >"$tmp/objects"
  # The first object, below any comment or title.
  served=$(sed -n -e 1d -e '/^"/!d' -e 's/.*"version":"\([^"]*\)".*/\1/p' -e q "$tmp/objects")
  [ "$served" = "$version" ] || die 1 "Version $version was asked for, but the release served is ${served:-another}." "Nothing was installed. Check the address."
  # One key may sign several products of a repository, whose versions meet.
  grep -Fq "\"tag\":\"$tag\"" "$tmp/manifest" ||
    die 1 "The release served does not have the tag $tag." "Nothing was installed. Check the address, or use that release's own install.sh."
}

read_layout() {
  case $(grep -F "\"name\":\"$asset\"" "$tmp/objects") in
    *'"topDir":'*) layout=top ;;
    *'"kind":"archive"'*) layout=flat ;;
  esac
}

# Without a manifest, the archive's name must show the version, unless nothing is signed or withheld.
check_name() {
  case -${asset%.tar*} in
    *[-_v]"$version" | *[-_v]"$version".zip | *[-_v]"$version".tgz) return 0 ;;
    *[-_v]"$version"[-_]*)
      # What follows must be a platform, or it may be part of the version, as in 1.2.3-next.4.
      [ "$asset" != "$foreseen" ] || return 0
      word=${asset##*"$version"?}
      if printf '%s\n' "$OS_WORDS" "$ARCH_WORDS" | grep -Eiq "[=,]${word%%[!0-9A-Za-z]*}(,|\$)"; then return 0; fi
      ;;
  esac
  if [ -z "$manifest_hash" ] && [ ! -d "$tmp/gnupg" ] && ! printf '%s\n' "$asset" | grep -q '[0-9][.][0-9]'; then return 0; fi
  die 1 "Nothing shows that $asset is of version $version." "Nothing was installed. Check the address, and that $MANIFEST_NAME is served there."
}
