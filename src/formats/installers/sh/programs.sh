# Runs the awk program $1 with the functions that read a program's name.
program_awk() {
  PRODUCT=$NAME ASKED=$version TARGET=$target platform_awk '
    # A name without its version and platform, which are left in tail: App_v4.3_linux.x86_64 gives app.
    function short_name(name,    suffix, product, at, rest, stem) {
      tail = ""; product = ENVIRON["PRODUCT"]
      if (match(tolower(name), /[.]exe$/)) { suffix = substr(name, RSTART); name = substr(name, 1, RSTART - 1) }
      at = index(tolower(name), tolower(product)) == 1 ? length(product) + 1 : starts_with_platform(name) ? length(name) : 2
      for (; at < length(name); at++) {
        rest = substr(name, at + 1)
        if (substr(name, at, 1) ~ /[-_.]/ && (rest ~ /^[vV]?[0-9]+[.][0-9]/ || starts_with_platform(rest))) break
      }
      parse(rest)
      # A version alone may belong to the name, as in lua-5.4, unless it is that of the release.
      if (at >= length(name) || (os arch == "" && !index(rest, ENVIRON["ASKED"]))) return name suffix
      tail = rest
      return tolower(substr(name, 1, at - 1) suffix)
    }
    function is_product(name) { sub(/[.]exe$/, "", name); return tolower(name) == tolower(ENVIRON["PRODUCT"]) }
  '"$1"
}

# Whether the file $1 starts as an ELF, Mach-O or Windows program. A Java class starts as a universal Mach-O does.
is_native() {
  start=$(first_bytes 4 <"$1" | tr -d '\000')
  case $start in
    '#!'*) false ;;
    MZ* | ?ELF) true ;;
    *) [ "${1##*.}" != class ] && printf '\317\372\355\376\n\312\376\272\276\n' | grep -Fqx -e "${start##*"$NL"}" ;;
  esac
}

starts_as_program() {
  is_native "$1" || [ "${start#'#!'}" != "$start" ]
}

# Reads paths in $work/new, and prints those of files that pass the test $1, but for libraries and documents.
programs_among() {
  PATTERN=$NOT_A_PROGRAM awk '{ name = tolower($0); sub(/.*\//, "", name) } name !~ ENVIRON["PATTERN"]' | while IFS= read -r candidate; do
    if [ -f "$work/new/$candidate" ] && "$1" "$work/new/$candidate"; then printf '%s\n' "$candidate"; fi
  done
}

is_executable() {
  [ -x "$1" ]
}

# Writes "LINK/PATH" to $tmp/programs for each program, and sets home to their folder: /bin, the top, or another.
find_programs() {
  if [ -d "$work/new/bin" ]; then home=/bin; else home=''; fi
  (cd "$work/new" && printf '%s\n' "${home:+bin/}"*) >"$tmp/near"
  if [ "$layout" = guess ]; then
    find_candidates
    choose_programs
  else
    programs_among is_executable <"$tmp/near" | awk -F / '{ print $NF "/" $0 }' >"$tmp/programs"
  fi
  [ ! -f "$work/new/package.json" ] || add_package_programs
  while IFS= read -r program; do
    [ -x "$work/new/${program#*/}" ] || chmod +x "$work/new/${program#*/}" || disk_failed
  done <"$tmp/programs"
}

# Reads paths, and prints those of programs that have the product's name.
product_among() {
  program_awk '{ name = $0; sub(/.*\//, "", name) } is_product(short_name(name))' | programs_among starts_as_program
}

# Other tools' archives lose their modes, and keep the folders of the build.
find_candidates() {
  PATTERN=$BUILD_SCRIPTS awk -F / '$NF !~ ENVIRON["PATTERN"]' "$tmp/near" >"$tmp/usable"
  for check in is_executable is_native starts_as_program; do
    programs_among "$check" <"$tmp/usable" >"$tmp/candidates"
    [ ! -s "$tmp/candidates" ] || break
  done
  product_among <"$tmp/near" >"$tmp/product"
  cat "$tmp/product" >>"$tmp/candidates"
  [ ! -s "$tmp/product" ] && [ -z "$(programs_among is_native <"$tmp/candidates")" ] || return 0

  PATTERN=$OTHER_FOLDERS awk '{ folder = "/" $0; sub("/[^/]*$", "", folder) } folder !~ ENVIRON["PATTERN"]' "$tmp/paths" >"$tmp/far"
  product_among <"$tmp/far" >"$tmp/product"
  [ -s "$tmp/product" ] || [ ! -s "$tmp/candidates" ] || return 0
  # Each look starts a few processes, so files that are plainly data are skipped, and so is the rest of a huge tree.
  awk '($0 !~ /[.][A-Za-z]+$/ || /[.](exe|bin)$/) && ++count <= 1000' "$tmp/far" >"$tmp/usable"
  {
    cat "$tmp/product"
    programs_among is_native <"$tmp/usable"
    platform_awk '{ folder = $0; sub("/?[^/]*$", "", folder); parse(folder) } folder ~ "(^|/)bin$" || os != ""' "$tmp/usable" | programs_among starts_as_program
  } >"$tmp/candidates"
}

# Of $tmp/candidates, takes those in one folder: the target's own, then one that holds the product, then the highest.
choose_programs() {
  program_awk '
    BEGIN { parse(ENVIRON["TARGET"]); my_os = os }
    {
      name = $0; sub(/.*\//, "", name)
      if (!is_product(short_name(name))) tail = ""
      parse(substr($0, 1, length($0) - length(name)) " " tail)
      print (os arch == "" ? "any" : (os == "" ? my_os : os) "-" arch "-" libc), "/" $0
    }' <"$tmp/candidates" >"$tmp/labelled"
  best_for_target <"$tmp/labelled" >"$tmp/best"
  if [ -s "$tmp/best" ]; then
    home=$(program_awk '
      { sub(/^[^ ]* /, ""); depth = split($0, parts, "/"); rank = depth + 1000 * !is_product(short_name(parts[depth])) }
      NR == 1 || rank < least { least = rank; folder = substr($0, 1, length($0) - length(parts[depth]) - 1) }
      END { print folder }' <"$tmp/best")
  fi
  { cat "$tmp/best" && sed -n '/^any /p' "$tmp/labelled"; } | FOLDER=$home/ program_awk '
    { sub(/^[^ ]* /, ""); name = $0; sub(/.*\//, "", name) }
    $0 == ENVIRON["FOLDER"] name && !taken[name]++ { names[++count] = name }
    END {
      for (i = 1; i <= count; i++) {
        link = short_name(names[i])
        if ((count > 1 && !is_product(link)) || taken[link]++) link = names[i]
        print link ENVIRON["FOLDER"] names[i]
      }
    }' >"$tmp/programs"
}

# A Node package names its programs in "bin".
add_package_programs() {
  flatten_json "$work/new/package.json" | awk -F '\t' '
    function add(link, file) {
      sub(/^([.]\/)+/, "", file)
      if (link ~ /^[A-Za-z0-9_][A-Za-z0-9._+-]*$/) print link "/" file
    }
    $1 == "/name" { name = $2; sub(/.*\//, "", name) }
    $1 == "/bin" { only = $2 }
    $1 ~ "^/bin/[^/]+$" { add(substr($1, 6), $2) }
    END { if (only != "") add(name, only) }' | while IFS= read -r program; do
    if grep -Fqx -e "${program#*/}" "$tmp/paths" && [ -f "$work/new/${program#*/}" ]; then printf '%s\n' "$program"; fi
  done >"$tmp/declared"
  [ -s "$tmp/declared" ] || return 0
  awk -F / '
    { file = substr($0, length($1) + 2) }
    NR == FNR || !($1 in links || file in files) { print }
    NR == FNR { links[$1]; files[file] }' "$tmp/declared" "$tmp/programs" >"$tmp/text"
  mv "$tmp/text" "$tmp/programs"
}
