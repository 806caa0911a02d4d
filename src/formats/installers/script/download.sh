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
  digest=${digest##*= } && digest=${digest%% *}
}

# Of the characters in versions and asset names, only the plus is misread, by object stores.
in_url() {
  case $1 in *+*) printf '%s\n' "$1" | sed 's/+/%2B/g' ;; *) printf '%s\n' "$1" ;; esac
}

shown_url() {
  printf '%s' "$1" | sed 's|//[^/]*@|//|; s/[?#].*//'
}

check_url() {
  case $1 in
    https://?*) return 0 ;;
    http://?*) [ -n "$allow_http" ] || printf '%s\n' "$1" | grep -Eq '^http://(localhost|127(\.[0-9]+){3}|\[::1\])(:[0-9]+)?(/|$)' ;;
    *) return 1 ;;
  esac
}

# One attempt to get the URL $1 into the file $2. Sets status to the last HTTP status, if there was one.
request() {
  outcome=0
  if [ "$downloader" = curl ]; then
    protocols='=https'
    case $1 in http:*) protocols='=http,https' ;; esac
    status=$(curl --fail --silent --show-error --globoff --location --max-redirs "$MAX_REDIRECTS" --proto "$protocols" --proto-redir "$protocols" \
      --connect-timeout 30 --speed-limit 1 --speed-time 60 --write-out '%{http_code}' --output "$2" "$1" 2>"$tmp/log") || outcome=1
    [ "$outcome" = 1 ] || [ "$status" = 200 ] || outcome=1
    return "$outcome"
  fi
  # BusyBox's wget lacks these options.
  if wget --help 2>&1 | grep -q -e --tries; then set -- "$1" "$2" --tries=1 --timeout=60 --max-redirect="$MAX_REDIRECTS"; fi
  url=$1 file=$2
  shift 2
  wget -S "$@" -O "$file" "$url" 2>"$tmp/log" || outcome=1
  status=$(awk '$1 ~ /^HTTP\// { status = $2 } $1 == "HTTP" && $2 ~ /^(ERROR|response)$/ { status = $2 == "ERROR" ? $4 : $3 } END { print status }' "$tmp/log")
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
  die 3 "$1 could not be downloaded from $(shown_url "$from") ($(grep . "$tmp/log" | tail -n 1 | sed 's|//[^/ ]*@|//|'))." \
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
