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

# Copies the first $1 bytes of its input. OpenBSD's head cannot.
first_bytes() {
  if head -c 1 </dev/null 2>/dev/null; then head -c "$1"; else dd ibs=1 obs=65536 count="$1" 2>/dev/null; fi
}

# save_at_most BYTES FILE COMMAND...
# Saves what the command prints. Fails if the command does, and sets too_long if it printed more.
save_at_most() {
  most=$1 saved=$2 too_long=''
  shift 2
  rm -f "$tmp/failed"
  { "$@" 2>"$tmp/log" || : >"$tmp/failed"; } | first_bytes $((most + 1)) >"$saved" ||
    die 3 "Writing to ${saved%/*} failed." "Check the free space there, and run again."
  [ -z "$(find "$saved" -size "+${most}c")" ] || too_long=yes
  [ -z "$too_long" ] && [ ! -e "$tmp/failed" ]
}

# Prints what the URL $1 holds. curl's own limit on size is of no use here: before 8.4 it trusts Content-Length.
print_url() {
  if [ "$downloader" = curl ]; then
    protocols='=https'
    case $1 in http:*) protocols='=http,https' ;; esac
    curl --fail --silent --show-error --globoff --location --max-redirs "$MAX_REDIRECTS" --proto "$protocols" --proto-redir "$protocols" \
      --connect-timeout 30 --speed-limit 1 --speed-time 60 --dump-header "$tmp/headers" "$1"
  elif wget --help 2>&1 | grep -q -e --tries; then
    wget -S --tries=1 --timeout=60 --max-redirect="$MAX_REDIRECTS" -O - "$1"
  else
    # BusyBox's wget lacks those options.
    wget -S -O - "$1"
  fi
}

# One attempt to get the URL $1 into the file $2, up to $3 bytes. Sets http_status to the last status, if there was one.
request() {
  outcome=0
  : >"$tmp/headers"
  save_at_most "$3" "$2" print_url "$1" || outcome=1
  http_status=$(awk '
    $1 ~ /^HTTP\// { status = $2 + 0 }
    $1 == "HTTP" && $2 ~ /^(ERROR|response)$/ { status = $2 == "ERROR" ? $4 : $3 }
    END { print status }' "$tmp/headers" "$tmp/log")
  case $downloader-$1 in
    curl-*) [ "$http_status" = 200 ] || outcome=1 ;;
    # wget cannot be told to keep to https, so what came another way is thrown away.
    wget-https:*) if grep -Eiq '^ *location: *(http|ftp):' "$tmp/log"; then die 3 "$(shown_url "$1") redirects to plain http." "Name an https address with --from."; fi ;;
  esac
  return "$outcome"
}

# download NAME LIMIT [SIZE]
# Gets a file of the release into $tmp/files. Fails if the server has no such file.
# Any other trouble ends the run: an outage must not change which file is believed.
download() {
  [ -d "$tmp/files" ] || mkdir "$tmp/files"
  for pause in 1 2 4 ''; do
    if request "$from/$(in_url "$1")" "$tmp/files/$1" "${3:-$2}"; then return 0; fi
    rm -f "$tmp/files/$1"
    if [ -n "$too_long" ]; then
      [ -z "${3-}" ] || die 1 "$1 is longer than the $3 bytes that were released." "Nothing was installed. Check the address, or tell the publisher."
      die 2 "$1 is longer than the limit of $2 bytes." "Nothing was installed. Check the address."
    fi
    # Object stores answer 403 for what they do not have.
    case $http_status in 403 | 404 | 410) return 1 ;; 408 | 429) ;; 3?? | 4??) break ;; esac
    [ -n "$pause" ] || break
    say "Getting $1 failed. Trying again in $pause s."
    sleep "$pause"
  done
  cause=$(grep . "$tmp/log" | tail -n 1 | sed 's|//[^/ ]*@|//|')
  die 3 "$1 could not be downloaded from $(shown_url "$from") (${cause:-HTTP $http_status})." "Check the address and the network, and run again."
}

fetch_archive() {
  check_unpacker
  say "Downloading $asset."
  download "$asset" "$MAX_DOWNLOAD" "$size" ||
    die 1 "$(shown_url "$from") has no $asset." "Check --from and --version. For a private repository or bucket, use waybill install."
  hash_file "$tmp/files/$asset"
  [ "$digest" = "$hash" ] || die 1 "$asset has the SHA-256 $digest, but should have $hash." "Nothing was installed. If this happens again, tell the publisher."
  say "Its SHA-256 is the one in $hash_source."
}
