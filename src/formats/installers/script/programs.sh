is_our_link() {
  [ -h "$1" ] && case $(readlink "$1") in "$dir/${1##*/}" | "$dir/bin/${1##*/}") true ;; *) false ;; esac
}

# Finds the programs: the executables in bin, or else at the top. Stops if a link to one would replace something.
check_links() {
  if [ -d "$work/new/bin" ]; then home=/bin; else home=''; fi
  for program in "$work/new$home"/*; do
    if [ -f "$program" ] && [ -x "$program" ]; then printf '%s\n' "${program##*/}"; fi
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
  place=${bin_dir:-$dir$home}
  program=$(head -n 1 "$tmp/programs")
  found=$(command -v -- "$program" 2>/dev/null || true)
  case $found in /*) [ "$(absolute "${found%/*}/")" != "$place" ] || return 0 ;; esac
  [ -z "$found" ] || say "Another $program comes first on your PATH: $found."
  say "To run $program by name, add this line to your shell's profile:"
  say "  export PATH=$(shell_word "$place"):\"\$PATH\""
}
