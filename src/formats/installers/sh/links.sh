# Whether the link $1 leads into $dir, and is listed in the record or has the name of its program.
is_our_link() {
  [ -h "$1" ] && case $(readlink "$1") in
    "$dir/${1##*/}" | "$dir/bin/${1##*/}") true ;;
    "$dir"/*) grep -Fqx -e "$1" "$tmp/old-links" ;;
    *) false ;;
  esac
}

# Writes the links that the new record lists to $tmp/new-links. Stops if one would replace something.
plan_links() {
  recorded links >"$tmp/old-links"
  while IFS= read -r link; do
    if is_our_link "$link" && leads_to=$(readlink "$link") && [ -f "$work/new${leads_to#"$dir"}" ]; then printf '%s\n' "$link"; fi
  done <"$tmp/old-links" >"$tmp/new-links"
  [ "$bin_dir" != "$dir$home" ] || bin_dir=''
  [ -n "$bin_dir" ] && [ -s "$tmp/programs" ] || return 0
  case $bin_dir/ in "$dir"/*) die 2 "--bin-dir lies inside $dir, whose programs are in $dir$home." "Name that folder, or one outside." ;; esac
  while IFS= read -r program; do
    link=$bin_dir/${program%%/*}
    if { [ -e "$link" ] || [ -h "$link" ]; } && ! is_our_link "$link"; then
      die 2 "$link exists, and this installer did not put it there." "Move it away, or name another --bin-dir."
    fi
    printf '%s\n' "$link" >>"$tmp/new-links"
  done <"$tmp/programs"
  { mkdir -p "$bin_dir" && [ -w "$bin_dir" ]; } || die 2 "$bin_dir cannot be written to." "Name another --bin-dir."
}

# Makes the links that are missing, and removes those of ours whose program is gone.
link_programs() {
  if [ -n "$bin_dir" ]; then
    while IFS= read -r program; do
      link=$bin_dir/${program%%/*}
      [ "$(readlink "$link" || true)" != "$dir/${program#*/}" ] || continue
      { rm -f "$link" && ln -s "$dir/${program#*/}" "$link"; } || die 3 "$link could not be made." "Check the disk and run again."
    done <"$tmp/programs"
  fi
  { cat "$tmp/old-links" && { [ -z "$bin_dir" ] || printf '%s\n' "$bin_dir"/*; }; } | while IFS= read -r link; do
    if [ ! -f "$link" ] && is_our_link "$link"; then rm -f "$link"; fi
  done
}

path_hint() {
  if [ ! -s "$tmp/programs" ]; then
    [ -z "$bin_dir" ] || say "Nothing was linked: there is no executable file in $dir$home."
    return 0
  fi
  program=$(head -n 1 "$tmp/programs")
  if [ -n "$bin_dir" ]; then place=$bin_dir/${program%%/*}; else place=$dir/${program#*/}; fi
  program=${place##*/} place=${place%/*}
  found=$(command -v -- "$program" 2>/dev/null || true)
  case $found in /*) [ "$(absolute "${found%/*}/")" != "$place" ] || return 0 ;; esac
  [ -z "$found" ] || say "Another $program comes first on your PATH: $found."
  say "To run $program by name, add this line to your shell's profile:"
  say "  export PATH=$(shell_word "$place"):\"\$PATH\""
}
