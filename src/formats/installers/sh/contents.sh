# Sets unmet if a program asks for a loader or a glibc that this machine lacks.
check_loaders() {
  [ "$kernel" = Linux ] || return 0
  while IFS= read -r program; do
    file=$work/new/${program#*/}
    first_bytes 4096 <"$file" | tr -c '[:graph:]' '[\n*]' >"$tmp/text"
    [ "$(sed -n '2{p;q;}' "$tmp/text")" = ELF ] || continue
    lacking=$(sed -n '\|^/.*/ld[^/]*[.]so[.0-9]*$|{p;q;}' "$tmp/text")
    [ -n "$lacking" ] || continue
    if [ -e "$lacking" ]; then
      lacking=$(ldd "$file" 2>&1 </dev/null | sed -n 's/.*version .\(GLIBC_[0-9.]*\). not found.*/\1/p' | tail -n 1)
    fi
    [ -z "$lacking" ] || unmet="${program##*/} in $asset needs $lacking, which this machine lacks."
  done <"$tmp/programs"
}

# Whether the release has another build that does without glibc, and the user did not ask for glibc.
has_musl_build() {
  [ "${target%gnu*}" = "$target" ] && case $(printf '%s\n' "$archives" | best_for_target "$target-musl") in
    '' | any\ * | *"$NL"* | *" $asset "*) false ;;
    *) true ;;
  esac
}

# Prints the platform that the native program $1 is for, as far as its first bytes show. An ELF file's system is $2.
platform_of() {
  case $(first_bytes 19 <"$1" | tr '\000\n' '..') in
    ?ELF*'>') echo "$2-amd64" ;;
    ?ELF*"$(printf '\267')") echo "$2-arm64" ;;
    ?ELF*"$(printf '\003')") echo "$2-x86" ;;
    ?ELF*'(') echo "$2-armv5" ;;
    ?ELF*) echo "$2" ;;
    MZ*) echo windows ;;
    *) echo darwin ;;
  esac
}

# Holds the contents of another tool's archive against the target. Where the name left the platform open, they decide.
check_contents() {
  elf_system=$(printf '%s\n' "$target" | platform_awk '{ parse($0); print (os ~ /^(darwin|windows)?$/ ? "linux" : os) }')
  sed 's|^[^/]*/||' "$tmp/programs" | programs_among is_native | while IFS= read -r file; do
    platform_of "$work/new/$file" "$elf_system"
  done >"$tmp/platforms"
  is_guess=''
  if [ "$version" != "$VERSION" ] && [ ! -s "$tmp/manifest" ]; then
    is_guess=$(printf '%s\n' "$label" | platform_awk '{ parse($0) } os == "" || arch == "" || /presumably$/')
  fi
  if [ -s "$tmp/platforms" ]; then
    [ -z "$(best_for_target <"$tmp/platforms")" ] || return 0
    cause="$asset is built for $(sed 1q "$tmp/platforms")."
    [ -n "$is_guess" ] || say "warning: $cause It may not run on $target."
  else
    [ "$label" = any ] && grep -Eq "$BUILD_FILES" "$tmp/paths" || return 0
    # A program that is a script may come with its Makefile.
    if [ -s "$tmp/product" ] || grep -q '^[^/]*/bin/' "$tmp/programs"; then return 0; fi
    cause="$asset holds source code."
  fi
  [ -z "$is_guess" ] || die 2 "$NAME $version has no archive for $target: $cause" "Name a target that runs here with --target."
}
