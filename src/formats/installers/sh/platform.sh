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
      place = index(arches, "," arch ",")
      if (arch == "universal" && os != "darwin") place = index(arches, ",,")
      for (i = split(arch, cpus, "+"); i > 0; i--) if ((at = index(arches, "," cpus[i] ",")) && (!place || at < place)) place = at
      if (tolower($1) == tolower(ENVIRON["TARGET"])) rank = 0
      else if ($1 == "any") rank = 99999
      # In a name without a CPU, an unknown word may be one.
      else if (os == "" || os != my_os || (arch == "" && has_unknown) || !place || !index(libcs, "," libc ",")) next
      else rank = 200 * place + 80 * has_unknown + 40 * (arch ~ /[+]/) + 20 * (extra != "") + index(libcs, "," libc ",")
      if (best == "" || rank < least) { best = $0; least = rank } else if (rank == least) best = best "\n" $0
    }
    END { if (best != "") print best }'
}

# Sets label, asset, hash, layout and size from the one line of "TARGET NAME HASH LAYOUT [SIZE]" in $archives that suits $target.
choose_archive() {
  best=$(printf '%s\n' "$archives" | best_for_target)
  case $best in
    '' | *"$NL"*)
      offered=$(printf '%s\n' "${best:-$archives}" | awk 'NF && $1 != "-" { printf "%s%s", comma, $1; comma = ", " }')
      [ -z "$best" ] || die 2 "Several archives suit $target: $offered." "Name one of them with --target."
      die 2 "$NAME $version has no archive for $target. It has: ${offered:-none}." "Name a target that runs here with --target."
      ;;
  esac
  label=${best%% *}
  best=${best#* } && asset=${best%% *}
  best=${best#* } && hash=${best%% *}
  best=${best#* } && layout=${best%% *}
  size=${best#"$layout"} && size=${size# }
}
