disk_failed() {
  die 3 "Writing to $dir or beside it failed." "Check the free space and that you may write there, or name another --dir."
}

# A path made absolute, with its links resolved.
absolute() {
  case $1 in
    \~ | \~/*) known=${HOME:?}${1#?} ;;
    /*) known=$1 ;;
    *) known=$PWD/$1 ;;
  esac
  rest='' hops=0
  until [ -d "${known:-/}" ]; do
    # A link to the folder dangles after a kill between the two renames.
    if [ -h "$known" ] && [ $((hops += 1)) -le 40 ]; then
      step=$(readlink "$known")
      case $step in /*) known=$step ;; *) known=${known%/*}/$step ;; esac
      continue
    fi
    case ${known##*/} in
      '' | .) ;;
      ..) die 2 "\"$1\" leads through a folder that does not exist." "Write the path without \"..\"." ;;
      *) rest=/${known##*/}$rest ;;
    esac
    known=${known%/*}
  done
  known=$(cd -P "${known:-/}" && pwd -P) || die 2 "\"$1\" cannot be reached." "Check that you may enter its folders."
  known=${known%/}$rest
  printf '%s\n' "${known:-/}"
}

choose_folders() {
  if [ -z "$dir" ]; then
    [ -n "${HOME-}" ] || die 2 "HOME is not set, so there is no default folder." "Name one with --dir."
    dir=$HOME/.local/opt/$NAME bin_dir=${bin_dir:-$HOME/.local/bin}
  fi
  dir=$(absolute "$dir")
  [ -z "$bin_dir" ] || bin_dir=$(absolute "$bin_dir")
  # Windows has no links that programs can be started through.
  case $kernel in MINGW* | MSYS* | CYGWIN*) bin_dir='' ;; esac
  case $(pwd -P)/ in "${dir%/}"/*) die 2 "$dir is replaced as a whole, so it cannot hold the working directory." "Run from outside it, or name another --dir." ;; esac
  work=${dir%/*}/.${dir##*/}.waybill-work
  record=$dir/$RECORD_NAME
}

# Sets format, product and installed from the lines above the record's paths.
read_record() {
  format='' product='' installed=''
  while read -r field value; do
    value=${value%,} && value=${value#\"} && value=${value%\"}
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
  [ -d "${dir%/*}/" ] || mkdir -p "${dir%/*}/" || disk_failed
  printf '%s' "${dir##*/}" | tr '[:upper:]' '[:lower:]' >"$tmp/text"
  hash_file "$tmp/text"
  scope=${dir%/*}/.waybill-lock.$(printf '%.8s' "$digest")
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
  pid=${1#"$scope.$machine."}
  if [ "$pid" = "$1" ]; then
    [ -n "$(find "$1" -mmin -1 2>/dev/null)" ]
  else
    [ "${pid%%.*}" != $$ ] && { kill -0 "${pid%%.*}" 2>/dev/null || [ -d "/proc/${pid%%.*}" ]; }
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
  (cd "$1" && find . -name '*[[:cntrl:]]*' -exec echo \; -o ! -name . ! -path "./$RECORD_NAME" -print) >"$tmp/found" || disk_failed
  awk '$0 == "" { exit 1 } { print substr($0, 3) }' "$tmp/found" >"$3" ||
    die 2 "A name in $2 holds a control character." "Use waybill install, which can handle such names."
}

# Lists what was unpacked in $tmp/paths. An archive that was made of an installed folder holds that folder's record.
list_unpacked() {
  rm -rf "${work:?}/new/$RECORD_NAME"
  list_paths "$work/new" "$asset" "$tmp/paths"
}

# Prints the items of the list $1 in the installed record.
recorded() {
  [ ! -f "$record" ] || sed -e "/^  \"$1\": \\[\$/,/^  ]/!d" -e '/^    "/!d; s/^    "//; s/",\{0,1\}$//; s/\\\(.\)/\1/g' "$record"
}

json_items() {
  sort -u "$1" | sed 's/[\\"]/\\&/g; s/.*/    "&",/; $s/,$//'
}

write_record() {
  {
    printf '{\n  "installVersion": %s,\n' "$RECORD_VERSION" &&
      printf '  "%s": "%s",\n' name "$NAME" version "$version" tag "$tag" asset "$asset" hash "$hash" &&
      printf '  "paths": [\n' && json_items "$tmp/paths" &&
      if [ -s "$tmp/new-links" ]; then printf '  ],\n  "links": [\n' && json_items "$tmp/new-links"; fi &&
      printf '  ]\n}\n'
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
  recorded paths >"$tmp/ours"
  OURS=$tmp/ours awk 'BEGIN { while ((getline path <ENVIRON["OURS"]) > 0) ours[path] } !($0 in ours)' "$tmp/present" >"$tmp/theirs"
  copied=/
  while IFS= read -r own; do
    case $own in "$copied"/*) continue ;; esac
    new=$work/new/$own
    if [ -d "$dir/$own" ] && [ ! -h "$dir/$own" ] && [ -d "$new" ] && [ ! -h "$new" ]; then continue; fi
    if [ -e "$new" ] || [ -h "$new" ] || ! mkdir -p "${new%/*}"; then
      die 2 "$dir/$own was not installed by this installer, and $NAME $version needs its place." "Move it away and run again."
    fi
    cp -pPRl "$dir/$own" "$new" 2>/dev/null || { rm -rf "$new" && cp -pPR "$dir/$own" "$new"; } || disk_failed
    copied=$own around=$own
    while [ "${around%/*}" != "$around" ]; do
      around=${around%/*}
      copy_mode "$dir/$around" "$work/new/$around"
    done
    say "Kept $own, which is not part of $NAME."
  done <"$tmp/theirs"
}
