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
