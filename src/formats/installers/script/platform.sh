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

# Reads lines that start with a target, and prints those that suit $target best.
best_for_target() {
  TARGET=$target OSES=$OS_WORDS ARCHES=$ARCH_WORDS LIBCS=$LIBC_WORDS FALLBACKS=$ARCH_FALLBACKS awk '
    # A table is rows of "name=word,word". Gives the first name that has a word in the text.
    function find(table, text,    rows, row, words, n, m, i, j) {
      n = split(table, rows, " ")
      for (i = 1; i <= n; i++) {
        split(rows[i], row, "=")
        m = split(row[2], words, ",")
        for (j = 1; j <= m; j++) if (index(text, " " words[j] " ")) return row[1]
      }
      return ""
    }
    function parse(text) {
      text = " " tolower(text) " "
      gsub(/x86[-_]64/, "amd64", text)
      gsub(/arm[-_]64(bit)?/, "arm64", text)
      gsub("arm[-_/]v", "armv", text)
      gsub(/[^a-z0-9]+/, " ", text)
      os = find(ENVIRON["OSES"], text); arch = find(ENVIRON["ARCHES"], text); libc = find(ENVIRON["LIBCS"], text)
      if (os == "" && libc == "musl") os = "linux"
      if (os != "linux") libc = ""
    }
    BEGIN {
      parse(ENVIRON["TARGET"]); my_os = os; arches = "," arch ","
      libcs = libc == "musl" ? ",musl,," : ",gnu,,musl,"
      n = split(ENVIRON["FALLBACKS"], rows, " ")
      for (i = 1; i <= n; i++) { split(rows[i], row, "="); if (row[1] == os "-" arch) arches = arches row[2] "," }
      arches = arches ","
    }
    {
      parse($1)
      if (arch == "universal" && os != "darwin") arch = ""
      if (tolower($1) == tolower(ENVIRON["TARGET"])) rank = 0
      else if ($1 == "any") rank = 9999
      else if (os == "" || os != my_os || !index(arches, "," arch ",") || !index(libcs, "," libc ",")) next
      else rank = 20 * index(arches, "," arch ",") + index(libcs, "," libc ",")
      if (best == "" || rank < least) { best = $0; least = rank } else if (rank == least) best = best "\n" $0
    }
    END { if (best != "") print best }'
}

# Sets asset, hash and layout from the one line of "TARGET NAME HASH LAYOUT" in $1 that suits this machine.
choose_archive() {
  best=$(printf '%s\n' "$1" | best_for_target)
  case $best in
    '' | *"$NL"*)
      offered=$(printf '%s\n' "${best:-$1}" | awk 'NF { printf "%s%s", comma, $1; comma = ", " }')
      [ -z "$best" ] || die 2 "Several archives suit $target: $offered." "Name one of them with --target."
      die 2 "$NAME $version has no archive for $target. It has: ${offered:-none}." "Name a target that runs here with --target."
      ;;
  esac
  best=${best#* } && asset=${best%% *}
  best=${best#* } && hash=${best%% *} layout=${best#* }
}

# Succeeds if version $1 comes before version $2.
is_older() {
  A=$1 B=$2 awk '
    function order(a, b, absent,    x, y, n, m, i, p, q) {
      n = split(a, x, "."); m = split(b, y, ".")
      for (i = 1; i <= n || i <= m; i++) {
        p = i <= n ? x[i] : absent; q = i <= m ? y[i] : absent
        if (kind(p) != kind(q)) return kind(p) - kind(q)
        if (kind(p) == 1) { if (p + 0 != q + 0) return p - q } else if (p "" != q "") return p "" < q "" ? -1 : 1
      }
      return 0
    }
    function kind(part) { return part == "" ? 0 : part ~ /^[0-9]+$/ ? 1 : 2 }
    function read(text) {
      sub(/[+].*/, "", text)
      if (text ~ /^[0-9]+-[0-9][0-9]-[0-9][0-9]/) { sub(/-/, ".", text); sub(/-/, ".", text) }
      core = text; sub(/-.*/, "", core); pre = substr(text, length(core) + 2)
    }
    BEGIN {
      read(ENVIRON["A"]); a_core = core; a_pre = pre; read(ENVIRON["B"])
      by = order(a_core, core, "0")
      if (by == 0 && a_pre != pre) by = a_pre == "" ? 1 : pre == "" ? -1 : order(a_pre, pre, "")
      exit by >= 0
    }'
}
