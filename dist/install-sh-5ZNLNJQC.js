const require=process.getBuiltinModule;
import{MEANINGFUL_FOLDER,NOT_A_PROGRAM,folderName}from"./chunk-PE5T2IWK.js";import{checkUrl,displayUrl}from"./chunk-VHR72WH2.js";import{MAC_ATTRIBUTES}from"./chunk-NTGVJTJR.js";import{ARCH_FALLBACKS,ARCH_WORDS,LIBC_WORDS,LIMITS,OS_WORDS,RECORD_NAME,defineErrors,quote,shellWord}from"./chunk-XRCFOJNR.js";import"./chunk-UQT6AZCE.js";var fail=defineErrors({INSTALLER_URL_INVALID:["input","The download-url is not the plain, public address of a folder."]});var SCRIPT_BODY=`# Exit codes: 1 a hash or signature does not match, 2 wrong options, 3 the network or the disk failed.

usage() {
  cat <<USAGE
Installs $NAME $VERSION after checking its SHA-256.

  --dir FOLDER       Where the contents land. Default: ~/.local/opt/$NAME
  --bin-dir FOLDER   Where to link the programs. Default: ~/.local/bin, or nowhere with --dir
  --target TARGET    Install for this target, such as linux-amd64. Default: this machine
  --version VERSION  Install this version, even if a newer one is installed
  --key FILE         Require a good signature by a key in this file. May be repeated
  --from URL         The release's folder, if it is served elsewhere
  --allow-http       Accept plain http from other machines

Through a pipe: curl -fsSL URL | sh -s -- --dir FOLDER
USAGE
}

say() {
  case $1 in *[[:cntrl:]]*) set -- "$(printf '%s' "$1" | tr '\\000-\\037\\177' '?')" ;; esac
  printf '%s\\n' "$1" >&2
}

# die CODE CAUSE REMEDY
die() {
  say "error: $2"
  say "  $3"
  exit "$1"
}

has() {
  command -v "$1" >/dev/null 2>&1
}

shell_word() {
  printf '%s\\n' "$1" | sed "s/'/'\\\\\\\\''/g; s/.*/'&'/"
}

read_options() {
  dir='' bin_dir='' target='' asked='' keys='' from='' allow_http=''
  while [ $# -gt 0 ]; do
    option=\${1%%=*}
    case $1 in
      -h | --help) usage && exit 0 ;;
      --allow-http) allow_http=yes && shift && continue ;;
      --*=*) value=\${1#*=} ;;
      *) value=\${2-} && if [ $# -gt 1 ]; then shift; fi ;;
    esac
    shift
    case $option in
      --dir) dir=$value ;;
      --bin-dir) bin_dir=$value ;;
      --target) target=$value ;;
      --version) asked=$value ;;
      --key) keys=$keys$value$NL ;;
      --from) from=$value ;;
      *) die 2 "There is no option \\"$option\\"." "Run with --help to see the options." ;;
    esac
    case $value in
      '' | --*) die 2 "$option needs a value." "Run with --help to see the options." ;;
      *[[:cntrl:]]*) die 2 "The value of $option holds a control character." "Type it again." ;;
    esac
  done
}

# Sets version, tag (as it stands in JSON) and from.
choose_release() {
  version=$VERSION tag=$TAG_JSON tag_path=$TAG_PATH
  if [ -n "$asked" ]; then
    version=\${asked##*[@/]}
    version=\${version#"$TAG_PREFIX_JSON"}
    version=\${version#[vV]}
  fi
  if [ "$version" != "$VERSION" ]; then
    case $version in
      '' | [!0-9]* | *[!0-9A-Za-z.+-]*) die 2 "\\"$asked\\" is not a version." "Write it like $VERSION." ;;
    esac
    tag=$TAG_PREFIX_JSON$version
    tag_path=$TAG_PREFIX_PATH$(in_url "$version")
  fi
  from=\${from:-$DOWNLOAD_URL/$tag_path}
  from=\${from%/}
  check_url "$from" || die 2 "\\"$(shown_url "$from")\\" is not an https address." "Use https, or --allow-http on a network that you trust."
}

clean_up() {
  if holds_lock; then recover || true; fi
  [ -z "$tmp" ] || rm -rf \${claim:+"$claim"} "$tmp"
}

main() {
  set -eu
  # Names are bytes, and nothing in the caller's settings may change what the tools do.
  export LC_ALL=C
  unset CDPATH TAR_OPTIONS UNZIP UNZIPOPT GZIP GREP_OPTIONS
  NL='
'
  tmp='' claim='' locked='' kernel=$(uname -s)
  trap clean_up EXIT
  trap 'exit 129' HUP
  trap 'exit 130' INT
  trap 'exit 143' TERM

  read_options "$@"
  choose_release
  find_tools
  choose_folders
  check_folder
  [ "\${target:-auto}" != auto ] || target=$(this_machine)
  tmp=$(mktemp -d "\${TMPDIR:-/tmp}/install.XXXXXX") || die 3 "No temporary folder could be made." "Set TMPDIR to a folder that you can write to."
  case $tmp in /*) ;; *) tmp=$PWD/$tmp ;; esac
  # What a killed run set aside comes back first, whatever becomes of the download.
  if [ -d "$work/old" ]; then take_folder; fi
  [ -z "$keys" ] || load_keys
  find_hash
  fetch_archive

  take_folder
  unpack
  check_links
  write_record
  set_modes
  keep_own_files
  switch_folder
  link_programs
  say "Installed $NAME $version in $dir."
  path_hint
}

this_machine() {
  system=$kernel cpu=$(uname -m) libc=''
  case $system in
    MINGW* | MSYS* | CYGWIN* | Windows*) system=windows ;;
    Darwin)
      # Under Rosetta, uname speaks of the emulated processor.
      if [ "$(PATH=$PATH:/usr/sbin sysctl -n hw.optional.arm64 2>/dev/null)" = 1 ]; then cpu=arm64; fi
      ;;
    Linux)
      if [ "$(uname -o 2>/dev/null)" = Android ]; then system=android; fi
      if has ldd; then libc=$(ldd --version 2>&1 || true); elif grep -q ld-musl /bin/sh 2>/dev/null; then libc=musl; fi
      case $libc in *musl*) libc=-musl ;; *) libc='' ;; esac
      # A 64-bit kernel may run a 32-bit system.
      case $cpu-$(getconf LONG_BIT 2>/dev/null || true) in
        x86_64-32) cpu=i686 ;;
        aarch64-32) cpu=armv7 ;;
      esac
      ;;
  esac
  printf '%s\\n' "$system-$cpu$libc" | tr '[:upper:]' '[:lower:]'
}

# Reads lines that start with a target, and prints those that suit $target best.
best_for_target() {
  TARGET=$target OSES=$OS_WORDS ARCHES=$ARCH_WORDS LIBCS=$LIBC_WORDS FALLBACKS=$ARCH_FALLBACKS awk '
    # A table is rows of "name=word,word". Gives the first name that has a word in the text.
    function find(table, text,    rows, row, words, n, m, i, j) {
      n = split(table, rows, " ")
      for (i = 1; i <= n; i++) {
        split(rows[i], row, "=")
        m = split(row[2], words, ",")
        for (j = 1; j <= m; j++) if (index(text, " " words[j] " ")) return row[1]
      }
      return ""
    }
    function parse(text) {
      text = " " tolower(text) " "
      gsub(/x86[-_]64/, "amd64", text)
      gsub(/arm[-_]64(bit)?/, "arm64", text)
      gsub("arm[-_/]v", "armv", text)
      gsub(/[^a-z0-9]+/, " ", text)
      os = find(ENVIRON["OSES"], text); arch = find(ENVIRON["ARCHES"], text); libc = find(ENVIRON["LIBCS"], text)
      if (os == "" && libc == "musl") os = "linux"
      if (os != "linux") libc = ""
    }
    BEGIN {
      parse(ENVIRON["TARGET"]); my_os = os; arches = "," arch ","
      libcs = libc == "musl" ? ",musl,," : ",gnu,,musl,"
      n = split(ENVIRON["FALLBACKS"], rows, " ")
      for (i = 1; i <= n; i++) { split(rows[i], row, "="); if (row[1] == os "-" arch) arches = arches row[2] "," }
      arches = arches ","
    }
    {
      parse($1)
      if (arch == "universal" && os != "darwin") arch = ""
      if (tolower($1) == tolower(ENVIRON["TARGET"])) rank = 0
      else if ($1 == "any") rank = 9999
      else if (os == "" || os != my_os || !index(arches, "," arch ",") || !index(libcs, "," libc ",")) next
      else rank = 20 * index(arches, "," arch ",") + index(libcs, "," libc ",")
      if (best == "" || rank < least) { best = $0; least = rank } else if (rank == least) best = best "\\n" $0
    }
    END { if (best != "") print best }'
}

# Sets asset, hash and layout from the one line of "TARGET NAME HASH LAYOUT" in $1 that suits this machine.
choose_archive() {
  best=$(printf '%s\\n' "$1" | best_for_target)
  case $best in
    '' | *"$NL"*)
      offered=$(printf '%s\\n' "\${best:-$1}" | awk 'NF { printf "%s%s", comma, $1; comma = ", " }')
      [ -z "$best" ] || die 2 "Several archives suit $target: $offered." "Name one of them with --target."
      die 2 "$NAME $version has no archive for $target. It has: \${offered:-none}." "Name a target that runs here with --target."
      ;;
  esac
  best=\${best#* } && asset=\${best%% *}
  best=\${best#* } && hash=\${best%% *} layout=\${best#* }
}

# Succeeds if version $1 comes before version $2.
is_older() {
  A=$1 B=$2 awk '
    function order(a, b, absent,    x, y, n, m, i, p, q) {
      n = split(a, x, "."); m = split(b, y, ".")
      for (i = 1; i <= n || i <= m; i++) {
        p = i <= n ? x[i] : absent; q = i <= m ? y[i] : absent
        if (kind(p) != kind(q)) return kind(p) - kind(q)
        if (kind(p) == 1) { if (p + 0 != q + 0) return p - q } else if (p "" != q "") return p "" < q "" ? -1 : 1
      }
      return 0
    }
    function kind(part) { return part == "" ? 0 : part ~ /^[0-9]+$/ ? 1 : 2 }
    function read(text) {
      sub(/[+].*/, "", text)
      if (text ~ /^[0-9]+-[0-9][0-9]-[0-9][0-9]/) { sub(/-/, ".", text); sub(/-/, ".", text) }
      core = text; sub(/-.*/, "", core); pre = substr(text, length(core) + 2)
    }
    BEGIN {
      read(ENVIRON["A"]); a_core = core; a_pre = pre; read(ENVIRON["B"])
      by = order(a_core, core, "0")
      if (by == 0 && a_pre != pre) by = a_pre == "" ? 1 : pre == "" ? -1 : order(a_pre, pre, "")
      exit by >= 0
    }'
}

find_tools() {
  # The curl of a snap cannot write outside its own folders.
  case $(command -v curl || true) in
    '' | /snap/*) if has wget; then downloader=wget; else downloader=curl; fi ;;
    *) downloader=curl ;;
  esac
  has "$downloader" || die 2 "Neither curl nor wget is installed." "Install one of them."
  # A tool counts only if it gives the right answer for no input.
  for hasher in sha256sum shasum openssl; do
    hash_file /dev/null 2>/dev/null
    case $digest in e3b0c44298fc1c149afbf4c8996fb924*) return ;; esac
  done
  die 1 "The download cannot be checked: there is no sha256sum, shasum or openssl." "Install one of them."
}

# Sets digest to the SHA-256 of the file $1, or to nothing.
hash_file() {
  case $hasher in
    sha256sum) digest=$(sha256sum <"$1") ;;
    shasum) digest=$(shasum -a 256 <"$1") ;;
    openssl) digest=$(openssl dgst -sha256 <"$1") ;;
  esac || digest=''
  digest=\${digest##*= } && digest=\${digest%% *}
}

# Of the characters in versions and asset names, only the plus is misread, by object stores.
in_url() {
  case $1 in *+*) printf '%s\\n' "$1" | sed 's/+/%2B/g' ;; *) printf '%s\\n' "$1" ;; esac
}

shown_url() {
  printf '%s' "$1" | sed 's|//[^/]*@|//|; s/[?#].*//'
}

check_url() {
  case $1 in
    https://?*) return 0 ;;
    http://?*) [ -n "$allow_http" ] || printf '%s\\n' "$1" | grep -Eq '^http://(localhost|127(\\.[0-9]+){3}|\\[::1\\])(:[0-9]+)?(/|$)' ;;
    *) return 1 ;;
  esac
}

# One attempt to get the URL $1 into the file $2. Sets status to the last HTTP status, if there was one.
request() {
  outcome=0
  if [ "$downloader" = curl ]; then
    protocols='=https'
    case $1 in http:*) protocols='=http,https' ;; esac
    status=$(curl --fail --silent --show-error --globoff --location --max-redirs "$MAX_REDIRECTS" --proto "$protocols" --proto-redir "$protocols" \\
      --connect-timeout 30 --speed-limit 1 --speed-time 60 --write-out '%{http_code}' --output "$2" "$1" 2>"$tmp/log") || outcome=1
    [ "$outcome" = 1 ] || [ "$status" = 200 ] || outcome=1
    return "$outcome"
  fi
  # BusyBox's wget lacks these options.
  if wget --help 2>&1 | grep -q -e --tries; then set -- "$1" "$2" --tries=1 --timeout=60 --max-redirect="$MAX_REDIRECTS"; fi
  url=$1 file=$2
  shift 2
  wget -S "$@" -O "$file" "$url" 2>"$tmp/log" || outcome=1
  status=$(awk '$1 ~ /^HTTP\\// { status = $2 } $1 == "HTTP" && $2 ~ /^(ERROR|response)$/ { status = $2 == "ERROR" ? $4 : $3 } END { print status }' "$tmp/log")
  # wget cannot be told to keep to https, so what came another way is thrown away.
  case $url in
    https:*) if grep -Eiq '^ *location: *(http|ftp):' "$tmp/log"; then die 3 "$(shown_url "$url") redirects to plain http." "Name an https address with --from."; fi ;;
  esac
  return "$outcome"
}

# Gets the release's file $1 into $tmp/files. Fails if the server has no such file.
# Any other trouble ends the run: an outage must not change which file is believed.
download() {
  [ -d "$tmp/files" ] || mkdir "$tmp/files"
  for pause in 1 2 4 ''; do
    if request "$from/$(in_url "$1")" "$tmp/files/$1"; then return 0; fi
    rm -f "$tmp/files/$1"
    # Object stores answer 403 for what they do not have.
    case $status in 403 | 404 | 410) return 1 ;; 408 | 429) ;; 3?? | 4??) break ;; esac
    [ -n "$pause" ] || break
    say "Getting $1 failed. Trying again in $pause s."
    sleep "$pause"
  done
  die 3 "$1 could not be downloaded from $(shown_url "$from") ($(grep . "$tmp/log" | tail -n 1 | sed 's|//[^/ ]*@|//|'))." \\
    "Check the network and run again."
}

# Gets the file $1, and stops unless it has the SHA-256 $2.
download_checked() {
  download "$1" ||
    die 1 "$(shown_url "$from") has no $1." "Check --from and --version. For a private repository, use waybill install."
  hash_file "$tmp/files/$1"
  [ "$digest" = "$2" ] || die 1 "$1 has the SHA-256 $digest, but should have $2." "Nothing was installed. If this happens again, tell the publisher."
}

fetch_archive() {
  case $asset in
    *.zip) needed=unzip ;;
    *.zst) needed=zstd ;;
    *) needed=tar ;;
  esac
  has "$needed" || die 2 "Unpacking $asset needs $needed." "Install $needed."
  say "Downloading $asset."
  download_checked "$asset" "$hash"
  say "Its SHA-256 is the one in $hash_source."
}

# gpgv reads binary keys only, so each armored block is decoded.
load_keys() {
  has gpgv || die 1 "The signature cannot be checked: there is no gpgv." "Install gpgv, which is part of GnuPG."
  mkdir -m 700 "$tmp/gnupg"
  : >"$tmp/gnupg/keys.gpg"
  while [ -n "$keys" ]; do
    key=\${keys%%"$NL"*} keys=\${keys#*"$NL"}
    cat <"$key" >"$tmp/key" || die 2 "The key file \\"$key\\" cannot be read." "Check the path."
    tr -d '\\000\\r' <"$tmp/key" | awk '
      /-----BEGIN PGP PUBLIC KEY/ { inside = 1; next }
      /-----END PGP/ { if (inside) print ""; inside = 0 }
      inside && NF == 1 && $1 !~ /^=|:/ { printf "%s", $1 }' >"$tmp/blocks"
    [ -s "$tmp/blocks" ] || cat "$tmp/key" >>"$tmp/gnupg/keys.gpg"
    while read -r block; do
      printf '%s\\n' "$block" | decode_base64 >>"$tmp/gnupg/keys.gpg" ||
        die 2 "The key in \\"$key\\" cannot be decoded." "Get the key again, and check that base64 or openssl is installed."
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
  tr -d '\\000\\200-\\377' <"$tmp/files/$1" | tr '\\r' '\\n' | BARE=\${2-} awk '
    # The tagged forms of BSD and openssl become that of GNU.
    /^ *SHA(2-)?256 ?[(].*[)] ?= ?[^ ]+ *$/ { name = $0; sub(/^[^(]*[(]/, "", name); sub(/[)][^)]*$/, "", name); sub(/.*=/, ""); $0 = $1 " " name }
    # A row of Get-FileHash.
    $1 == "SHA256" { $0 = $2 " " $3 }
    { hash = tolower($1); name = NF == 1 ? ENVIRON["BARE"] : NF == 2 ? $2 : "" }
    # A release has no folders, so any in a name are those of the build machine.
    { sub(/^[*]/, "", name); sub(/.*[\\/\\\\]/, "", name) }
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
    asset=$(printf '%s\\n' "$ARCHIVES" | best_for_target | OLD=$VERSION NEW=$version awk '
      { at = index($2, ENVIRON["OLD"]); name = at ? substr($2, 1, at - 1) ENVIRON["NEW"] substr($2, at + length(ENVIRON["OLD"])) : $2 }
      END { if (NR == 1) print name }')
    foreseen=$asset
  fi
  for source in $CHECKSUM_NAMES \${asset:+"$asset.sha256"}; do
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
    function field(key) { return match(object, "\\"" key "\\":\\"[^\\"]*") ? substr(object, RSTART + length(key) + 4, RLENGTH - length(key) - 4) : "" }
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
  tr -d '\\000 \\t\\r\\n' <"$tmp/files/$MANIFEST_NAME" >"$tmp/manifest"
  tr '{' '\\n' <"$tmp/manifest" >"$tmp/objects"
  # The first object, below any comment or title.
  served=$(sed -n -e 1d -e '/^"/!d' -e 's/.*"version":"\\([^"]*\\)".*/\\1/p' -e q "$tmp/objects")
  [ "$served" = "$version" ] || die 1 "Version $version was asked for, but the release served is \${served:-another}." "Nothing was installed. Check the address."
  # One key may sign several products of a repository, whose versions meet.
  grep -Fq "\\"tag\\":\\"$tag\\"" "$tmp/manifest" ||
    die 1 "The release served does not have the tag $tag." "Nothing was installed. Check the address, or use that release's own install.sh."
}

read_layout() {
  case $(grep -F "\\"name\\":\\"$asset\\"" "$tmp/objects") in
    *'"topDir":'*) layout=top ;;
    *'"kind":"archive"'*) layout=flat ;;
  esac
}

# Without a manifest, the archive's name must show the version, unless nothing is signed or withheld.
check_name() {
  case -\${asset%.tar*} in
    *[-_v]"$version" | *[-_v]"$version".zip | *[-_v]"$version".tgz) return 0 ;;
    *[-_v]"$version"[-_]*)
      # What follows must be a platform, or it may be part of the version, as in 1.2.3-next.4.
      [ "$asset" != "$foreseen" ] || return 0
      word=\${asset##*"$version"?}
      if printf '%s\\n' "$OS_WORDS" "$ARCH_WORDS" | grep -Eiq "[=,]\${word%%[!0-9A-Za-z]*}(,|\\$)"; then return 0; fi
      ;;
  esac
  if [ -z "$manifest_hash" ] && [ ! -d "$tmp/gnupg" ] && ! printf '%s\\n' "$asset" | grep -q '[0-9][.][0-9]'; then return 0; fi
  die 1 "Nothing shows that $asset is of version $version." "Nothing was installed. Check the address, and that $MANIFEST_NAME is served there."
}

disk_failed() {
  die 3 "Writing to $dir or beside it failed." "Check the free space and that you may write there, or name another --dir."
}

# A path made absolute, with its links resolved.
absolute() {
  case $1 in
    \\~ | \\~/*) known=\${HOME:?}\${1#?} ;;
    /*) known=$1 ;;
    *) known=$PWD/$1 ;;
  esac
  rest='' hops=0
  until [ -d "\${known:-/}" ]; do
    # A link to the folder dangles after a kill between the two renames.
    if [ -h "$known" ] && [ $((hops += 1)) -le 40 ]; then
      step=$(readlink "$known")
      case $step in /*) known=$step ;; *) known=\${known%/*}/$step ;; esac
      continue
    fi
    case \${known##*/} in
      '' | .) ;;
      ..) die 2 "\\"$1\\" leads through a folder that does not exist." "Write the path without \\"..\\"." ;;
      *) rest=/\${known##*/}$rest ;;
    esac
    known=\${known%/*}
  done
  known=$(cd -P "\${known:-/}" && pwd -P) || die 2 "\\"$1\\" cannot be reached." "Check that you may enter its folders."
  known=\${known%/}$rest
  printf '%s\\n' "\${known:-/}"
}

choose_folders() {
  if [ -z "$dir" ]; then
    [ -n "\${HOME-}" ] || die 2 "HOME is not set, so there is no default folder." "Name one with --dir."
    dir=$HOME/.local/opt/$NAME bin_dir=\${bin_dir:-$HOME/.local/bin}
  fi
  dir=$(absolute "$dir")
  [ -z "$bin_dir" ] || bin_dir=$(absolute "$bin_dir")
  # Windows has no links that programs can be started through.
  case $kernel in MINGW* | MSYS* | CYGWIN*) bin_dir='' ;; esac
  case $(pwd -P)/ in "\${dir%/}"/*) die 2 "$dir is replaced as a whole, so it cannot hold the working directory." "Run from outside it, or name another --dir." ;; esac
  work=\${dir%/*}/.\${dir##*/}.waybill-work
  record=$dir/$RECORD_NAME
}

# Sets format, product and installed from the lines above the record's paths.
read_record() {
  format='' product='' installed=''
  while read -r field value; do
    value=\${value%,} && value=\${value#\\"} && value=\${value%\\"}
    case $field in
      '"installVersion":') format=$value ;;
      '"name":') product=$value ;;
      '"version":') installed=$value ;;
      '"paths":') break ;;
    esac
  done <"$record"
}

check_folder() {
  if [ ! -f "$record" ]; then
    if [ ! -e "$dir" ] && [ ! -h "$dir" ]; then return 0; fi
    if [ -d "$dir" ] && [ -r "$dir" ] && [ -z "$(ls -A "$dir")" ]; then return 0; fi
    die 2 "$dir holds files that this installer did not put there." "Name a new or empty folder with --dir."
  fi
  read_record
  if [ "$format" != "$RECORD_VERSION" ] || [ "$(tail -n 1 "$record")" != '}' ]; then
    die 2 "$record is damaged, or has an installVersion above $RECORD_VERSION." "Use a newer installer, or remove the folder."
  fi
  [ "$product" = "$NAME" ] || die 2 "$dir holds $product, not $NAME." "Name another folder with --dir."
  if [ -z "$asked" ] && [ -n "$installed" ] && is_older "$version" "$installed"; then
    die 1 "$NAME $installed is installed, which is newer than $version." "To go back, add --version $version."
  fi
}

# The lock that waybill install takes: leave a claim, and step back if there is another that lives.
lock() {
  [ -d "\${dir%/*}/" ] || mkdir -p "\${dir%/*}/" || disk_failed
  printf '%s' "\${dir##*/}" | tr '[:upper:]' '[:lower:]' >"$tmp/text"
  hash_file "$tmp/text"
  scope=\${dir%/*}/.waybill-lock.$(printf '%.8s' "$digest")
  { uname -n && readlink /proc/self/ns/pid; } >"$tmp/text" 2>/dev/null || true
  hash_file "$tmp/text"
  machine=$(printf '%.12s' "$digest")
  printf '%s' "$tmp" >"$tmp/text"
  hash_file "$tmp/text"
  mine=$scope.$machine.$$.0.$(printf '%.8s' "$digest")
  round=0
  while true; do
    claim=$mine locked='' busy=''
    touch "$claim" || disk_failed
    for rival in "$scope".*; do
      [ "$rival" != "$claim" ] || continue
      if is_alive "$rival"; then busy=yes; else rm -f "$rival"; fi
    done
    [ -n "$busy" ] || break
    rm -f "$claim"
    [ "$round" != 0 ] || say "Waiting for another run to finish with $dir."
    [ "$round" -lt 300 ] || die 3 "Another run is still using $dir." "Wait for it to end, and run again."
    round=$((round + 1))
    sleep $((1 + $$ / round % 3))
  done
  locked=yes
}

# A run whose process cannot be seen from here lives as long as its claim is fresh.
is_alive() {
  pid=\${1#"$scope.$machine."}
  if [ "$pid" = "$1" ]; then
    [ -n "$(find "$1" -mmin -1 2>/dev/null)" ]
  else
    [ "\${pid%%.*}" != $$ ] && { kill -0 "\${pid%%.*}" 2>/dev/null || [ -d "/proc/\${pid%%.*}" ]; }
  fi
}

holds_lock() {
  [ -n "$locked" ] && [ -e "$claim" ]
}

# After a failure or a kill, the old contents come back unless the new ones are in place.
recover() {
  [ -e "$work" ] || return 0
  if [ -d "$work/old" ]; then
    # While the new contents are still here, a folder in their place was made by someone else. It may go if it is empty.
    [ ! -d "$work/new" ] || [ ! -e "$dir" ] || rmdir "$dir" || return 1
    if [ -e "$dir" ]; then rm -rf "$work/discarded" && mv "$work/old" "$work/discarded"; else mv "$work/old" "$dir"; fi || return 1
  fi
  rm -rf "$work"
}

take_folder() {
  if holds_lock; then touch "$claim"; else lock; fi
  recover || disk_failed
  check_folder
}

switch_folder() {
  holds_lock || die 3 "Another run has taken over $dir." "Run again."
  touch "$claim"
  if [ -e "$dir" ]; then mv "$dir" "$work/old" || disk_failed; fi
  mv "$work/new" "$dir" || disk_failed
}

# Writes the paths in the folder $1 to the file $3, one a line, each folder before its contents.
list_paths() {
  # A name with a line break would pass for two. Such a name makes find print an empty line.
  (cd "$1" && find . -name '*[[:cntrl:]]*' -exec echo \\; -o ! -name . ! -path "./$RECORD_NAME" -print) >"$tmp/found" || disk_failed
  awk '$0 == "" { exit 1 } { print substr($0, 3) }' "$tmp/found" >"$3" ||
    die 2 "A name in $2 holds a control character." "Use waybill install, which can handle such names."
}

write_record() {
  rm -rf "\${work:?}/new/$RECORD_NAME"
  list_paths "$work/new" "$asset" "$tmp/paths"
  {
    printf '{\\n  "installVersion": %s,\\n' "$RECORD_VERSION" &&
      printf '  "%s": "%s",\\n' name "$NAME" version "$version" tag "$tag" asset "$asset" hash "$hash" &&
      printf '  "paths": [\\n' &&
      sort "$tmp/paths" | sed 's/[\\\\"]/\\\\&/g; s/.*/    "&",/; $s/,$//' &&
      printf '  ]\\n}\\n'
  } >"$work/new/$RECORD_NAME" || disk_failed
}

# Under root, tar keeps set-user-ID and world-writable modes. And a folder that its owner has closed to others stays so.
set_modes() {
  chmod -R u+rwX,go-w,a-s "$work/new" || disk_failed
  [ ! -d "$dir" ] || copy_mode "$dir" "$work/new"
}

copy_mode() {
  mode=$(stat -c %a "$1" 2>/dev/null || stat -f %Lp "$1" 2>/dev/null) || return 0
  { chmod "$mode" "$2" && chmod u+rwx "$2"; } || disk_failed
}

# What was added to the folder since it was installed is not ours to delete, so it moves along.
keep_own_files() {
  [ -f "$record" ] || return 0
  list_paths "$dir" "$dir" "$tmp/present"
  sed '/^    "/!d; s/^    "//; s/",\\{0,1\\}$//; s/\\\\\\(.\\)/\\1/g' "$record" >"$tmp/ours"
  OURS=$tmp/ours awk 'BEGIN { while ((getline path <ENVIRON["OURS"]) > 0) ours[path] } !($0 in ours)' "$tmp/present" >"$tmp/theirs"
  copied=/
  while IFS= read -r path; do
    case $path in "$copied"/*) continue ;; esac
    new=$work/new/$path
    if [ -d "$dir/$path" ] && [ ! -h "$dir/$path" ] && [ -d "$new" ] && [ ! -h "$new" ]; then continue; fi
    if [ -e "$new" ] || [ -h "$new" ] || ! mkdir -p "\${new%/*}"; then
      die 2 "$dir/$path was not installed by this installer, and $NAME $version needs its place." "Move it away and run again."
    fi
    cp -pPRl "$dir/$path" "$new" 2>/dev/null || { rm -rf "$new" && cp -pPR "$dir/$path" "$new"; } || disk_failed
    copied=$path around=$path
    while [ "\${around%/*}" != "$around" ]; do
      around=\${around%/*}
      copy_mode "$dir/$around" "$work/new/$around"
    done
    say "Kept $path, which is not part of $NAME."
  done <"$tmp/theirs"
}

refuse_entry() {
  die 1 "$asset holds \\"$1\\", which leads out of the folder." "Nothing was installed. Tell the publisher."
}

# Writes the names in $archive to $tmp/members, and their lines of a long listing to $tmp/details.
list_archive() {
  case $archive in
    *.zip)
      row='^ *\\([0-9][0-9]*\\)  *[-0-9]*  *[0-9]*:[0-9]*   '
      unzip -l "$archive" >"$tmp/listing" && sed -n "s/$row//p" "$tmp/listing" >"$tmp/members" &&
        sed -n "s|$row.*|- 0/0 \\\\1|p" "$tmp/listing" >"$tmp/details"
      ;;
    *.zst) zstd -dq "$archive" -o "$tmp/archive.tar" && archive=$tmp/archive.tar && list_archive ;;
    *.tar) tar -tf "$archive" >"$tmp/members" && tar -tvf "$archive" >"$tmp/details" ;;
    *) tar -tzf "$archive" >"$tmp/members" && tar -tvzf "$archive" >"$tmp/details" ;;
  esac
}

# Prints what speaks against unpacking, if anything. Not every tar refuses to write or to link outside its folder.
judge_entries() {
  DETAILS=$tmp/details LOG=$tmp/log awk -v max_entries="$MAX_ENTRIES" -v max_bytes="$MAX_BYTES" '
    function refuse(verdict) { print verdict; refused = 1; exit }
    {
      if ((getline line <ENVIRON["DETAILS"]) <= 0 || $0 ~ "^/|(^|/)[.][.](/|$)") refuse("outside " $0)
      # bsdtar lists the owner and the group in columns of their own.
      split(line, column, " "); bytes += index(column[2], "/") ? column[3] : column[5]
      if (NR > max_entries + 0 || bytes > max_bytes + 0) refuse("large")
      names[NR] = $0
      if (line ~ /^d/ || $0 ~ /\\/$/) next
      # A hard link may only name an earlier entry.
      original = line ~ /^l/ ? "" : after(line, $0 (line ~ /^h/ ? " link to " : " -> "))
      if (original ~ /^\\// || (original != "" && !(walk(original) in leaves))) refuse("outside " $0)
      leaves[walk($0)] = 1
    }
    END {
      if (refused) exit
      # BusyBox lists a name without the part that leads outside, and a line break as it is.
      while ((getline line <ENVIRON["LOG"]) > 0) {
        split(after(line, "removing leading "), quoted, "\\047")
        if (quoted[2] != "" && quoted[2] != "./") refuse("outside " quoted[2])
      }
      if ((getline line <ENVIRON["DETAILS"]) > 0) refuse("garbled")
      for (i = 1; i <= NR; i++) if (walk(names[i], 1) == "") refuse("outside " names[i])
      for (leaf in leaves) exit
      print "empty"
    }
    function after(text, mark) { return index(text, mark) ? substr(text, index(text, mark) + length(mark)) : "" }
    # A name in one spelling. If wary, nothing for one that lies below an entry that is no folder.
    function walk(name, wary,    parts, count, path, j) {
      count = split(name, parts, "/"); path = "."
      for (j = 1; j <= count; j++) {
        if (parts[j] == "" || parts[j] == ".") continue
        if (wary && path in leaves) return ""
        path = path "/" parts[j]
      }
      return path
    }' "$tmp/members"
}

# Fills $work/new.
unpack() {
  archive=$tmp/files/$asset
  mkdir -p "$work/unpacked" || disk_failed
  list_archive 2>"$tmp/log" || die 1 "$asset cannot be read as an archive ($(tail -n 1 "$tmp/log"))." "Check that tar and gzip are installed, or tell the publisher."
  verdict=$(judge_entries)
  case $verdict in
    outside*) refuse_entry "\${verdict#outside }" ;;
    large) die 2 "$asset holds more than $MAX_ENTRIES entries or $MAX_BYTES bytes." "If it is the right file, unpack it with another tool." ;;
    garbled) die 2 "A link in $asset holds a control character." "Use waybill install, which can handle such names." ;;
    empty) die 1 "$asset holds no files." "Tell the publisher." ;;
  esac
  # In the C locale, bsdtar and unzip would spoil names outside ASCII.
  case $kernel in Darwin) utf8=en_US.UTF-8 ;; *) utf8=C.UTF-8 ;; esac
  (
    cd "$work/unpacked" && case $archive in
      *.zip) LC_ALL=$utf8 unzip -q -o "$archive" ;;
      *.tar) LC_ALL=$utf8 tar -xof "$archive" ;;
      *) LC_ALL=$utf8 tar -xozf "$archive" ;;
    esac
  ) </dev/null || die 3 "$asset could not be unpacked." "Check the free space beside $dir, and run again."

  top=$(ls -A "$work/unpacked")
  [ "$layout" != guess ] || top=$(printf '%s\\n' "$top" | grep -Ev "$MAC_ATTRIBUTES" || true)
  # Without a manifest, a lone folder is a wrapper unless its name gives it a meaning.
  if [ "$layout" = guess ] && ! printf '%s\\n' "$top" | grep -Eq "$MEANINGFUL_FOLDER"; then layout=top; fi
  if [ "$layout" != top ] || [ ! -d "$work/unpacked/$top" ] || [ -h "$work/unpacked/$top" ]; then top=''; fi
  mv "$work/unpacked\${top:+/$top}" "$work/new" || disk_failed

  # Devices and pipes are left out.
  (cd "$work/new" && find . -type l -print -o ! -type f ! -type d -exec rm -f {} +) >"$tmp/links" || disk_failed
  while IFS= read -r link; do
    stays_inside "$link" || refuse_entry "\${link#./}"
  done <"$tmp/links"
}

# Follows the link $1 of $work/new step by step, as the system would.
stays_inside() {
  ahead=$1/ behind='' hops=0
  while [ -n "$ahead" ]; do
    step=\${ahead%%/*} ahead=\${ahead#*/}
    case $step in
      '' | .) ;;
      ..) [ -n "$behind" ] || return 1; behind=\${behind%/*} ;;
      *)
        if [ ! -h "$work/new$behind/$step" ]; then behind=$behind/$step && continue; fi
        hops=$((hops + 1))
        ahead=$(readlink "$work/new$behind/$step")/$ahead
        case $ahead in /*) return 1 ;; esac
        # A loop leads nowhere.
        [ "$hops" -le 40 ] || return 0
        ;;
    esac
  done
}

is_our_link() {
  [ -h "$1" ] && case $(readlink "$1") in "$dir/\${1##*/}" | "$dir/bin/\${1##*/}") true ;; *) false ;; esac
}

# Finds the programs: the executables in bin, or else at the top. Stops if a link to one would replace something.
check_links() {
  if [ -d "$work/new/bin" ]; then home=/bin; else home=''; fi
  for program in "$work/new$home"/*; do
    if [ -f "$program" ] && [ -x "$program" ]; then printf '%s\\n' "\${program##*/}"; fi
  done | { grep -Eiv "$NOT_A_PROGRAM" || true; } >"$tmp/programs"
  [ "$bin_dir" != "$dir$home" ] || bin_dir=''
  [ -n "$bin_dir" ] && [ -s "$tmp/programs" ] || return 0
  case $bin_dir/ in "$dir"/*) die 2 "--bin-dir lies inside $dir, whose programs are in $dir$home." "Name that folder, or one outside." ;; esac
  while IFS= read -r program; do
    if { [ -e "$bin_dir/$program" ] || [ -h "$bin_dir/$program" ]; } && ! is_our_link "$bin_dir/$program"; then
      die 2 "$bin_dir/$program exists, and this installer did not put it there." "Move it away, or name another --bin-dir."
    fi
  done <"$tmp/programs"
  { mkdir -p "$bin_dir" && [ -w "$bin_dir" ]; } || die 2 "$bin_dir cannot be written to." "Name another --bin-dir."
}

link_programs() {
  [ -n "$bin_dir" ] || return 0
  while IFS= read -r program; do
    [ "$(readlink "$bin_dir/$program" || true)" != "$dir$home/$program" ] || continue
    { rm -f "$bin_dir/$program" && ln -s "$dir$home/$program" "$bin_dir/$program"; } ||
      die 3 "$bin_dir/$program could not be made." "Check the disk and run again."
  done <"$tmp/programs"
  for link in "$bin_dir"/*; do
    if [ ! -f "$link" ] && is_our_link "$link"; then rm -f "$link"; fi
  done
}

path_hint() {
  if [ ! -s "$tmp/programs" ]; then
    [ -z "$bin_dir" ] || say "Nothing was linked: there is no executable file in $dir$home."
    return 0
  fi
  place=\${bin_dir:-$dir$home}
  program=$(head -n 1 "$tmp/programs")
  found=$(command -v -- "$program" 2>/dev/null || true)
  case $found in /*) [ "$(absolute "\${found%/*}/")" != "$place" ] || return 0 ;; esac
  [ -z "$found" ] || say "Another $program comes first on your PATH: $found."
  say "To run $program by name, add this line to your shell's profile:"
  say "  export PATH=$(shell_word "$place"):\\"\\$PATH\\""
}
`;function checkDownloadUrl(downloadUrl){let url=checkUrl(downloadUrl,!0);if(url.href===url.origin+url.pathname)return url.href.replace(/\/+$/,"");let message=`The download-url ${quote(displayUrl(url))} has a password, a query or a fragment.`;throw fail("INSTALLER_URL_INVALID",message,"Give the public address of a folder: everyone can read install.sh.")}function installerScript(request){let{version,
tag,downloadUrl}=request,tagPrefix=tag.endsWith(version)?tag.slice(0,-version.length):"v",values={NAME:folderName(request.name),VERSION:version,TAG_JSON:inJson(tag),TAG_PATH:inUrl(tag),TAG_PREFIX_JSON:inJson(tagPrefix),TAG_PREFIX_PATH:inUrl(tagPrefix),DOWNLOAD_URL:checkDownloadUrl(downloadUrl),ARCHIVES:archiveLines(request).join(`
`),MANIFEST_NAME:request.manifestName,CHECKSUM_NAMES:[...new Set([...request.checksums,"SHA256SUMS","SHA256SUMS.txt"])].join(" "),RECORD_NAME,RECORD_VERSION:String(1),MAX_REDIRECTS:String(LIMITS.redirects.max),MAX_ENTRIES:String(LIMITS.archiveEntries.max),MAX_BYTES:String(LIMITS.unpackedBytes.max),MEANINGFUL_FOLDER:MEANINGFUL_FOLDER.source,MAC_ATTRIBUTES:MAC_ATTRIBUTES.source,NOT_A_PROGRAM:NOT_A_PROGRAM.
source,OS_WORDS:rows(OS_WORDS),ARCH_WORDS:rows(ARCH_WORDS),LIBC_WORDS:rows(LIBC_WORDS),ARCH_FALLBACKS:rows(ARCH_FALLBACKS)};return["#!/bin/sh","# Downloads this release, checks it and unpacks it. Run it with --help for the options. Written by Waybill.","# A shell runs nothing between the braces before it has read the last one, so a copy that is cut short does nothing.","{",...Object.entries(values).
map(([name,value])=>`${name}=${shellWord(value)}`),"",SCRIPT_BODY,'main "$@"',`}
`].join(`
`)}function archiveLines({targets,assets}){return Object.entries(targets).map(([target,{asset,integrity}])=>{let wrapped=assets.some(({name,topDir})=>name===asset.name&&topDir!==void 0);return[target.replace(/\s/g,"-"),asset.name,integrity.sha256,wrapped?"top":"flat"].join(" ")})}function rows(table){return Object.entries(table).map(([name,words])=>`${name}=${words.join(",")}`).join(`
  `)}function inJson(text){return JSON.stringify(text).slice(1,-1)}function inUrl(tag){return tag.split("/").map(encodeURIComponent).join("/")}export{checkDownloadUrl,installerScript};
