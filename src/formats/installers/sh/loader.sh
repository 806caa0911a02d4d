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
