refuse_entry() {
  die 1 "$asset holds \"$1\", which leads out of the folder." "Nothing was installed. Tell the publisher."
}

# Sets container to tar, zip or nothing, and compressor to the program that undoes the compression of the file $1.
read_format() {
  container='' compressor='' tar_flag=''
  case $1 in
    *.zip) container=zip ;;
    *.tar | *.tar.* | *.tgz | *.txz | *.tbz | *.tbz2) container=tar ;;
  esac
  case $1 in
    *.gz | *.tgz) compressor=gzip tar_flag=z ;;
    *.xz | *.txz) compressor=xz tar_flag=J ;;
    *.bz2 | *.tbz | *.tbz2) compressor=bzip2 tar_flag=j ;;
    *.zst) compressor=zstd ;;
  esac
}

check_unpacker() {
  read_format "$asset"
  case $container in zip) needed=unzip ;; *) needed=$container ;; esac
  # Other tars have gzip, xz and bzip2 built in, and macOS comes without xz.
  if [ -z "$container" ] || [ -z "$tar_flag" ] || tar --version 2>/dev/null | grep -q 'GNU tar'; then needed="$needed $compressor"; fi
  for tool in $(printf '%s\n' "$needed"); do
    has "$tool" || die 2 "Unpacking $asset needs $tool." "Install $tool, or use waybill install."
  done
}

# In the C locale, bsdtar and unzip refuse or spoil names outside ASCII.
in_utf8() {
  case $kernel in Darwin) LC_ALL=en_US.UTF-8 "$@" ;; *) LC_ALL=C.UTF-8 "$@" ;; esac
}

refuse_size() {
  die 2 "$asset holds more than $MAX_ENTRIES entries or $MAX_BYTES bytes." "If it is the right file, unpack it with another tool."
}

refuse_unreadable() {
  die 1 "$asset cannot be read as an archive ($(tail -n 1 "$tmp/log"))." "Nothing was installed. Tell the publisher."
}

# Replaces $archive with the file $1, which holds the same without compression.
decompress() {
  if ! save_at_most "$MAX_BYTES" "$1" "$compressor" -dc "$archive"; then
    if [ -n "$too_long" ]; then refuse_size; else refuse_unreadable; fi
  fi
  archive=$1
}

# Writes the names in $archive to $tmp/members, and their lines of a long listing to $tmp/details.
list_archive() {
  if [ "$container" = zip ]; then
    row='^ *\([0-9][0-9]*\)  *[-0-9]*  *[0-9]*:[0-9]*   '
    in_utf8 unzip -l "$archive" >"$tmp/listing" && sed -n "s/$row//p" "$tmp/listing" >"$tmp/members" &&
      sed -n "s|$row.*|- 0/0 \\1|p" "$tmp/listing" >"$tmp/details"
  else
    in_utf8 tar "-t${tar_flag}f" "$archive" >"$tmp/members" && in_utf8 tar "-tv${tar_flag}f" "$archive" >"$tmp/details"
  fi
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
      if (line ~ /^d/ || $0 ~ /\/$/) next
      # A hard link may only name an earlier entry.
      original = line ~ /^l/ ? "" : after(line, $0 (line ~ /^h/ ? " link to " : " -> "))
      if (original ~ /^\// || (original != "" && !(walk(original) in leaves))) refuse("outside " $0)
      leaves[walk($0)] = 1
    }
    END {
      if (refused) exit
      # BusyBox lists a name without the part that leads outside, and a line break as it is.
      while ((getline line <ENVIRON["LOG"]) > 0) {
        split(after(line, "removing leading "), quoted, "\047")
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
  if [ -z "$container" ]; then unpack_program; else unpack_archive; fi
}

# A program that comes by itself is stored under its short name.
unpack_program() {
  program=$asset
  if [ -n "$compressor" ]; then
    decompress "$work/program"
    program=${asset%.*}
  fi
  starts_as_program "$archive" || die 2 "$asset is neither an archive nor a program." "Name another target with --target."
  program=$(printf '%s\n' "$program" | program_awk '{ name = short_name($0); print (starts_with_platform(name) ? ENVIRON["PRODUCT"] : name) }')
  { mv "$archive" "$work/unpacked/$program" && chmod +x "$work/unpacked/$program" && mv "$work/unpacked" "$work/new"; } || disk_failed
}

unpack_archive() {
  # Few tars read zstd.
  [ "$compressor" != zstd ] || decompress "$work/archive.tar"
  list_archive 2>"$tmp/log" || refuse_unreadable
  verdict=$(judge_entries)
  case $verdict in
    outside*) refuse_entry "${verdict#outside }" ;;
    large) refuse_size ;;
    garbled) die 2 "A link in $asset holds a control character." "Use waybill install, which can handle such names." ;;
    empty) die 1 "$asset holds no files." "Tell the publisher." ;;
  esac
  (
    cd "$work/unpacked" && case $container in
      zip) in_utf8 unzip -q -o "$archive" ;;
      tar) in_utf8 tar "-xo${tar_flag}f" "$archive" ;;
    esac
  ) </dev/null || die 3 "$asset could not be unpacked." "Check the free space beside $dir, and run again."

  top=$(ls -A "$work/unpacked")
  [ "$layout" != guess ] || top=$(printf '%s\n' "$top" | grep -Ev "$MAC_ATTRIBUTES" || true)
  # Without a manifest, a lone folder is a wrapper unless its name gives it a meaning.
  if [ "$layout" = guess ] && printf '%s\n' "$top" | grep -Eq "$MEANINGFUL_FOLDER"; then top=''; fi
  if [ "$layout" = flat ] || [ ! -d "$work/unpacked/$top" ] || [ -h "$work/unpacked/$top" ]; then top=''; fi
  mv "$work/unpacked${top:+/$top}" "$work/new" || disk_failed

  # Devices and pipes are left out.
  (cd "$work/new" && find . -type l -print -o ! -type f ! -type d -exec rm -f {} +) >"$tmp/links" || disk_failed
  while IFS= read -r link; do
    stays_inside "$link" || refuse_entry "${link#./}"
  done <"$tmp/links"
}

# Follows the link $1 of $work/new step by step, as the system would.
stays_inside() {
  ahead=$1/ behind='' hops=0
  while [ -n "$ahead" ]; do
    step=${ahead%%/*} ahead=${ahead#*/}
    case $step in
      '' | .) ;;
      ..) [ -n "$behind" ] || return 1; behind=${behind%/*} ;;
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
