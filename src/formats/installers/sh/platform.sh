this_machine() {
  system=$kernel cpu=$(uname -m) libc=''
  case $system in
    MINGW* | MSYS* | CYGWIN* | Windows*) system=windows ;;
    Darwin)
      # Under Rosetta, uname speaks of the emulated processor.
      if [ "$(PATH=$PATH:/usr/sbin sysctl -n hw.optional.arm64 2>/dev/null)" = 1 ]; then cpu=arm64; fi
      ;;
    Linux)
      if [ "$(uname -o 2>/dev/null)" = Android ]; then system=android; fi
      if has ldd; then libc=$(ldd --version 2>&1 || true); elif grep -q ld-musl /bin/sh 2>/dev/null; then libc=musl; fi
      case $libc in *musl*) libc=-musl ;; *) libc='' ;; esac
      # A 64-bit kernel may run a 32-bit system.
      case $cpu-$(getconf LONG_BIT 2>/dev/null || true) in
        x86_64-32) cpu=i686 ;;
        aarch64-32) cpu=armv7 ;;
      esac
      ;;
  esac
  printf '%s\n' "$system-$cpu$libc" | tr '[:upper:]' '[:lower:]'
}

# Runs the awk program $1 with the functions that read a platform from a name.
platform_awk() {
  awk_program=$1
  shift
  OSES=$OS_WORDS ARCHES=$ARCH_WORDS LIBCS=$LIBC_WORDS FILLERS=$FILLER_WORDS SOURCES=$SOURCE_WORDS awk '
    # A table is rows of "name=word,word". Where a name has words of two rows, the earlier row wins.
    function load(table, meaning,    rows, row, words, n, m, i, j) {
      n = split(table, rows, " ")
      for (i = n; i >= 1; i--) {
        split(rows[i], row, "="); m = split(row[2], words, ",")
        for (j = 1; j <= m; j++) meaning[words[j]] = row[1]
        row_of[row[1]] = i
      }
    }
    function earlier(a, b) { return a == "" || (b != "" && row_of[b] < row_of[a]) ? b : a }
    function words_of(text, words) {
      text = " " tolower(text) " "
      gsub(/x86[-_]64/, "amd64", text)
      gsub(/arm[-_]64(bit)?/, "arm64", text)
      gsub("arm[-_/]v", "armv", text)
      gsub(/[^a-z0-9]+/, " ", text)
      return split(text, words, " ")
    }
    function starts_with_platform(text,    words) {
      return words_of(text, words) && os_of[words[1]] arch_of[words[1]] != ""
    }
    # Sets os, arch, libc, is_source, and extra to the words that say something else.
    function parse(text,    words, n, i, word) {
      os = arch = libc = extra = ""; is_source = 0
      n = words_of(text, words)
      for (i = 1; i <= n; i++) {
        word = words[i]
        os = earlier(os, os_of[word]); arch = earlier(arch, arch_of[word]); libc = earlier(libc, libc_of[word])
        if (index(" " ENVIRON["SOURCES"] " ", " " word " ")) is_source = 1
        if (os_of[word] arch_of[word] libc_of[word] == "" && !index(" " ENVIRON["FILLERS"] " ", " " word " ")) extra = extra " " word
      }
      if (os == "" && libc == "musl") os = "linux"
      if (os != "linux" && libc != "") { extra = extra " " libc; libc = "" }
    }
    BEGIN { load(ENVIRON["OSES"], os_of); load(ENVIRON["ARCHES"], arch_of); load(ENVIRON["LIBCS"], libc_of) }
  '"$awk_program" "$@"
}

# Reads lines that start with a target, and prints those that best suit $1, or else $target.
best_for_target() {
  TARGET=${1:-$target} FALLBACKS=$ARCH_FALLBACKS platform_awk '
    BEGIN {
      parse(ENVIRON["TARGET"]); my_os = os; arches = "," arch ","
      libcs = libc == "musl" ? ",musl,," : ",gnu,,musl,"
      n = split(ENVIRON["FALLBACKS"], rows, " ")
      for (i = 1; i <= n; i++) { split(rows[i], row, "="); if (row[1] == os "-" arch) arches = arches row[2] "," }
      arches = arches ","
    }
    {
      parse($1)
      # In a name without a CPU, an unknown word may be one.
      unsure = arch == "" && extra != ""
      if (arch == "universal" && os != "darwin") arch = ""
      if (tolower($1) == tolower(ENVIRON["TARGET"])) rank = 0
      else if ($1 == "any") rank = 99999
      else if (os == "" || os != my_os || unsure || !index(arches, "," arch ",") || !index(libcs, "," libc ",")) next
      else rank = 200 * index(arches, "," arch ",") + 20 * (extra != "") + index(libcs, "," libc ",")
      if (best == "" || rank < least) { best = $0; least = rank } else if (rank == least) best = best "\n" $0
    }
    END { if (best != "") print best }'
}

# Sets asset, hash, layout and size from the one line of "TARGET NAME HASH LAYOUT [SIZE]" in $archives that suits $target.
choose_archive() {
  best=$(printf '%s\n' "$archives" | best_for_target)
  case $best in
    '' | *"$NL"*)
      offered=$(printf '%s\n' "${best:-$archives}" | awk 'NF && $1 != "-" { printf "%s%s", comma, $1; comma = ", " }')
      [ -z "$best" ] || die 2 "Several archives suit $target: $offered." "Name one of them with --target."
      die 2 "$NAME $version has no archive for $target. It has: ${offered:-none}." "Name a target that runs here with --target."
      ;;
  esac
  best=${best#* } && asset=${best%% *}
  best=${best#* } && hash=${best%% *}
  best=${best#* } && layout=${best%% *}
  size=${best#"$layout"} && size=${size# }
}
