# Runs the awk program $1 with the functions that read a platform from a name.
platform_awk() {
  awk_program=$1
  shift
  OSES=$OS_WORDS ARCHES=$ARCH_WORDS LIBCS=$LIBC_WORDS KINDS=$OTHER_WORDS awk '
    # A table is rows of "meaning=word,word". In that of CPUs, "darwin:arm" is a word on one system only.
    function load(table, meaning,    rows, row, words, i, j) {
      for (i = split(table, rows, " "); i > 0; i--) {
        split(rows[i], row, "=")
        for (j = split(row[2], words, ","); j > 0; j--) meaning[words[j]] = row[1]
      }
    }
    function is_platform(word) { return os_of[word] arch_of[word] libc_of[word] != "" }
    # Splits a text into words. Those that a release splits (x86_64) are joined, and those that it joins (osx64) are split.
    function words_of(text, words,    pieces, n, count, i, more, word, at) {
      text = tolower(text); gsub(/[^a-z0-9]+/, " ", text); n = split(text, pieces, " ")
      for (i = 1; i <= n; i += 1 + more) {
        for (more = n - i > 2 ? 2 : n - i; more > 0; more--) {
          word = pieces[i] pieces[i + 1] (more == 2 ? pieces[i + 2] : "")
          if (is_platform(word) && word !~ /^(linux|(lin|win|w|mingw|el)[0-9])/) break
        }
        if (more == 0) word = pieces[i]
        for (at = is_platform(word) || length(word) > 32 ? 0 : length(word) - 1; at > 2; at--) {
          if (word ~ /^[0-9]/ || !is_platform(substr(word, 1, at))) continue
          if (!is_platform(substr(word, at + 1)) && substr(word, at + 1) !~ (os_of[substr(word, 1, at)] == "" ? "^v[0-9]$" : "^[0-9]+$")) continue
          words[++count] = substr(word, 1, at); word = substr(word, at + 1)
          break
        }
        words[++count] = word
      }
      return count
    }
    function starts_with_platform(text,    words) {
      return words_of(text, words) && os_of[words[1]] arch_of[words[1]] != ""
    }
    function cpu_of(word) {
      if (arch_of[os ":" word] != "") return arch_of[os ":" word]
      return os != "" && word == "64" ? "amd64" : os != "" && word == "32" ? "x86" : arch_of[word]
    }
    # "64bit" means a PC only where no other word names a CPU, and "arm" and "x86" also name whole families.
    function cpus_of(words, n,    i, cpu, vague, has_arm, cpus) {
      for (i = 1; i <= n; i++) {
        if ((cpu = cpu_of(words[i])) == "") continue
        if (words[i] ~ /^(32|64)$/ || (kind_of[words[i]] == "vague" && os words[i] != "darwinintel")) { if (vague != "x86") vague = cpu; words[i] = "" }
        else if (words[i] != "arm" && cpu ~ /^arm/) has_arm = 1
      }
      for (i = 1; i <= n; i++) {
        cpu = words[i] == "arm" && has_arm ? "" : cpu_of(words[i])
        if (vague == "amd64" && cpu != "") cpu = words[i] == "arm" ? "arm64" : words[i] == "x86" ? "amd64" : cpu
        if (cpu != "" && !index(cpus "+", "+" cpu "+")) cpus = cpus "+" cpu
      }
      if (os == "darwin" && (cpus ~ /universal/ || (cpus ~ /amd64/ && cpus ~ /arm64/))) return "universal"
      if (cpus != "+universal") sub(/[+]universal/, "", cpus)
      return cpus == "" ? vague : substr(cpus, 2)
    }
    # Sets os, libc, and arch to the CPUs, joined by "+". Of the other words, it sets extra to those that say
    # something, has_unknown if one is not understood, and is_accessory if one shows that this is no build.
    function parse(text,    words, n, i, word) {
      os = libc = extra = ""; has_unknown = is_accessory = 0
      n = words_of(text, words)
      for (i = 1; i <= n; i++) {
        # The triples of these systems also say "linux" or "apple".
        if (os_of[words[i]] != "" && os !~ /^(android|ios|openharmony)$/) os = os_of[words[i]]
        if (libc_of[words[i]] != "" && libc != "musl") libc = libc_of[words[i]]
      }
      if (os == "" && libc == "musl") os = "linux"
      for (i = 1; i <= n; i++) {
        word = words[i]
        if (kind_of[word] == "accessory") is_accessory = 1
        if (kind_of[word] == "variant") extra = extra " " word
        else if (!is_platform(word) && cpu_of(word) == "" && kind_of[word] != "filler") { extra = extra " " word; if (word !~ /^[0-9]+$/) has_unknown = 1 }
      }
      if (os != "linux" && libc != "") { extra = extra " " libc; libc = "" }
      arch = cpus_of(words, n)
    }
    BEGIN { load(ENVIRON["OSES"], os_of); load(ENVIRON["ARCHES"], arch_of); load(ENVIRON["LIBCS"], libc_of); load(ENVIRON["KINDS"], kind_of) }
  '"$awk_program" "$@"
}
