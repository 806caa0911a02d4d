# Exit codes: 1 a hash or signature does not match, 2 wrong options, 3 the network or the disk failed.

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
  case $1 in *[[:cntrl:]]*) set -- "$(printf '%s' "$1" | tr '\000-\037\177' '?')" ;; esac
  printf '%s\n' "$1" >&2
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
  printf '%s\n' "$1" | sed "s/'/'\\\\''/g; s/.*/'&'/"
}

read_options() {
  dir='' bin_dir='' target='' asked='' keys='' from='' allow_http=''
  while [ $# -gt 0 ]; do
    option=${1%%=*}
    case $1 in
      -h | --help) usage && exit 0 ;;
      --allow-http) allow_http=yes && shift && continue ;;
      --*=*) value=${1#*=} ;;
      *) value=${2-} && if [ $# -gt 1 ]; then shift; fi ;;
    esac
    shift
    case $option in
      --dir) dir=$value ;;
      --bin-dir) bin_dir=$value ;;
      --target) target=$value ;;
      --version) asked=$value ;;
      --key) keys=$keys$value$NL ;;
      --from) from=$value ;;
      *) die 2 "There is no option \"$option\"." "Run with --help to see the options." ;;
    esac
    case $value in
      '' | --*) die 2 "$option needs a value." "Run with --help to see the options." ;;
      *[[:cntrl:]]*) die 2 "The value of $option holds a control character." "Type it again." ;;
    esac
  done
}

# Sets version, tag (as it stands in JSON) and from, and for another version the same with or without a "v".
choose_release() {
  version=$VERSION tag=$TAG_JSON tag_path=$TAG_PATH other_tag='' other_from=''
  if [ -n "$asked" ]; then
    version=${asked##*[@/]}
    version=${version#"$TAG_PREFIX_JSON"}
    version=${version#[vV]}
  fi
  if [ "$version" != "$VERSION" ]; then
    case $version in
      '' | [!0-9]* | *[!0-9A-Za-z._+!-]*) die 2 "\"$asked\" is not a version." "Write it like $VERSION." ;;
    esac
    tag=$TAG_PREFIX_JSON$version
    tag_path=$TAG_PREFIX_PATH$(in_url "$version")
    case $TAG_PREFIX_JSON in *v) other_v='' ;; *) other_v=v ;; esac
    other_tag=${TAG_PREFIX_JSON%v}$other_v$version
    [ -n "$from" ] || other_from=$DOWNLOAD_URL/${TAG_PREFIX_PATH%v}$other_v$(in_url "$version")
  fi
  from=${from:-$DOWNLOAD_URL/$tag_path}
  from=${from%/}
  check_url "$from" || die 2 "\"$(shown_url "$from")\" is not an https address." "Use https, or --allow-http on a network that you trust."
}

clean_up() {
  if holds_lock; then recover || true; fi
  [ -z "$tmp" ] || rm -rf ${claim:+"$claim"} "$tmp"
}

# Leaves the checked contents of the archive for $target in $work/new.
prepare() {
  find_archive
  fetch_archive
  take_folder
  unpack
  list_unpacked
  find_programs
  [ "$layout" != guess ] || check_contents
  unmet=''
  [ -z "$is_local" ] || check_loaders
}

main() {
  # zsh splits words and matches patterns in its own way.
  [ -z "${ZSH_VERSION-}" ] || emulate sh
  set -eu
  # Names are bytes, and nothing in the caller's settings may change what the tools do.
  export LC_ALL=C
  unset CDPATH TAR_OPTIONS UNZIP UNZIPOPT GZIP BZIP2 XZ_OPT XZ_DEFAULTS GREP_OPTIONS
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
  here=$(this_machine)
  [ "${target:-auto}" != auto ] || target=$here
  is_local=$(printf '%s\n' "$target" | best_for_target "$here")
  tmp=$(mktemp -d "${TMPDIR:-/tmp}/install.XXXXXX") || die 3 "No temporary folder could be made." "Set TMPDIR to a folder that you can write to."
  case $tmp in /*) ;; *) tmp=$PWD/$tmp ;; esac
  # What a killed run set aside comes back first, whatever becomes of the download.
  if [ -d "$work/old" ]; then take_folder; fi
  [ -z "$keys" ] || load_keys
  prepare
  if [ -n "$unmet" ] && has_musl_build; then
    say "$unmet Taking the build that does without it."
    target=$target-musl
    prepare
  fi
  [ -z "$unmet" ] || say "warning: $unmet It will not start."

  plan_links
  write_record
  set_modes
  keep_own_files
  switch_folder
  link_programs
  say "Installed $NAME $version in $dir."
  path_hint
}
