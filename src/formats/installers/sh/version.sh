# Succeeds if version $1 comes before version $2, in the order of semver, PEP 440 and Maven.
# Each becomes a key that sorts as text: its numbers, then 0 for a prerelease, 1 for a release or 2 for a post-release,
# then its parts. Among those, 0 is "dev", 1 the end, 2 a number and 3 a word.
is_older() {
  A=$1 B=$2 PRERELEASE=$PRERELEASE_WORDS STABLE=$STABLE_WORDS POST=$POST_RELEASE_WORDS awk '
    function number(digits) { sub(/^0+/, "", digits); return sprintf("2%03d%s", length(digits), digits) }
    function word(text) { return "3" text " " }
    # Takes one of the words and its number off rest, and sets found and count.
    function take(words,    list, n, i, text) {
      found = ""; text = rest; sub(/^[._-]/, "", text); n = split(words, list, " ")
      for (i = 1; i <= n; i++) if (index(text, list[i]) == 1 && length(list[i]) > length(found)) found = list[i]
      if (found == "") return 0
      rest = substr(text, length(found) + 1); sub(/^[._-]/, "", rest)
      match(rest, /^[0-9]*/); count = substr(rest, 1, RLENGTH); rest = substr(rest, RLENGTH + 1)
      return 1
    }
    function semver(text,    last, parts, n, i, key, name, digits) {
      if (text ~ /.[0-9]-snapshot$/) { last = "0"; sub(/-snapshot$/, "", text) }
      n = split(text, parts, ".")
      for (i = 1; i <= n; i++) {
        name = digits = parts[i]; sub(/-?[0-9]+$/, "", name); sub(/^[a-z]+-?/, "", digits)
        if (parts[i] ~ /^[0-9]+$/) key = key number(parts[i])
        else if (parts[i] ~ /^[a-z]+-?[0-9]+$/) key = key word(name in spelling ? spelling[name] : name) number(digits)
        else key = key word(parts[i] == "cr" ? "rc" : parts[i])
      }
      return key last
    }
    function qualifiers(text,    bare, pre, post, dev) {
      bare = text; sub(/^[._-]/, "", bare)
      if (text == "" || index(" " ENVIRON["STABLE"] " ", " " bare " ")) return "1"
      rest = text
      if (take(pre_words " pre preview")) pre = word(found in spelling ? spelling[found] : "rc") number(count)
      if (take(ENVIRON["POST"])) post = number(count)
      if (take("dev snapshot")) dev = "0" number(count)
      if (rest == "" && pre == "" && post != "" && text !~ /^-v/) return "2" post dev
      if (text ~ /^-/) return "0" semver(substr(text, 2))
      return "0" pre (post == "" ? "" : word("post") post) dev
    }
    function key(text,    epoch, core, parts, n, i, numbers) {
      text = tolower(text); sub(/[+].*/, "", text)
      if (match(text, /^[0-9]+!/)) { epoch = substr(text, 1, RLENGTH - 1); text = substr(text, RLENGTH + 1) }
      if (!match(text, /^[0-9]+-[0-9][0-9]-[0-9][0-9]/)) match(text, /^[0-9]+([.][0-9]+)*/)
      core = substr(text, 1, RLENGTH); n = split(core, parts, /[.-]/)
      while (n > 0 && parts[n] ~ /^0+$/) n--
      for (i = 1; i <= n; i++) numbers = numbers number(parts[i])
      return "v" number(epoch) numbers " " qualifiers(substr(text, length(core) + 1)) "1"
    }
    BEGIN {
      for (i = split(ENVIRON["PRERELEASE"], pairs, " "); i > 0; i--) { split(pairs[i], pair, "="); spelling[pair[1]] = pair[2]; pre_words = pre_words " " pair[1] }
      exit key(ENVIRON["A"]) >= key(ENVIRON["B"])
    }'
}
