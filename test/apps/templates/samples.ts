// Templates to compare with Jinja: written ones, and generators of random ones.
import fc from 'fast-check';

export const VALUES = `{"yes": true, "no": false, "n": 7, "zero": 0, "f": 2.5, "whole": 3.0, "s": "Hello big World", "empty": "",
  "ref": "feat/a-b_c", "digits": "42", "odd": " it's <é> \\"ß\\" 😀\\n\\n\\tx ", "names": ["b", "a", "C", "a"], "nums": [10, 9, -2], "nil": [],
  "m": {"x": 1, "b": "two", "items": [null]}, "rows": [{"name": "b", "k": 1, "on": true}, {"name": "A", "k": 2}, {"name": "a", "k": 1, "on": false}]}`;

export const FILES = {
  'macros.j2':
    '{% set port = 80 %}{% macro url(host, path="/") %}{{ host }}:{{ port }}{{ path }}{% endmacro %}{% macro sees() %}{{ n | default("no") }}{% endmacro %}',
  'part.j2': '{% set n = n + 1 %}{{ n }}{{ x | default("-") }}{{ loop is defined }}\n',
  'base.j2':
    'a{% block one %}1{{ title | default("") }}{% endblock %}b{% block two %}2{% block inner %}3{% endblock %}{% endblock %}',
  'middle.j2': '{% extends "base.j2" %}{% block one %}({{ super() }}){% endblock one %}',
};

/** Each must give Jinja's text. */
export const ORDINARY = String.raw`
{{ 7 * 3 // 2 }} {{ 2 ** 3 ** 2 }} {{ 1 ~ 2 * 3 }} {{ -7 // 2 }} {{ -7.5 % 2 }} {{ 6 / 3 }} {{ 10 ** -2 }} {{ 2 ** 70 }} {{ 1e16 }} {{ 1e-5 }}
{{ 1 < n <= 7 }} {{ not n == 5 }} {{ "" == 0 }} {{ 1 == 1.0 == true }} {{ (1, 2) == [1, 2] }} {{ "stag" in ("prod", "staging") }}
{{ 2.5 | round }} {{ 0.125 | round(2) }} {{ 2.675 | round(2) }} {{ 1250 | round(-2) }} {{ 2.1 | round(0, "ceil") }} {{ n | round }}
{{ "%s-%03d %.2f %x%%" % (s, n, f, 255) }} {{ "%(x)s" % m }} {{ "{}-{:>5}-{k:05.1f}-{:,}".format(s, n, 1234567, k=f) }}
{{ odd | tojson }} {{ rows | tojson(indent=2) }} {{ [odd, none, (1,), {1: 2.0}] }} {{ "<" + odd | tojson }}
{{ ref[:4] ~ ref[-3:] ~ ref[-1] ~ ref[::-1] ~ ref[5:1:-2] }} {{ nums.0 }} {{ nums[9] | default(0) }} {{ m["items"] }}
{{ ref.split("/", maxsplit=1) }} {{ s.rsplit(None, 1) }} {{ ref.partition("/") }} {{ digits.zfill(5) }} {{ "a" "b\x41\u00e9\d" }}
{{ rows | selectattr("on") | list }} {{ rows | selectattr("on", "eq", true) | list }} {{ rows | map(attribute="on", default=0) | list }}
{% for k, group in rows | groupby("k") %}{{ k }}{{ group | map(attribute="name") | join }}{% endfor %}
{% set g = nums | select("odd") %}{{ g | list }}{{ g | list }}{{ "true" if nil | select }}
{% for x in nums if x > 0 %}{{ loop.index }}/{{ loop.length }}{{ loop.cycle("a", "b") }}{{ "," if not loop.last }}{% else %}none{% endfor %}
{% set seen = [] %}{% for x in names if x not in seen %}{% set _ = seen.append(x) %}{{ x }}{% endfor %}
{% for x in names %}{{ loop.previtem | default("^") }}{{ loop.nextitem | default("$") }}{{ loop.changed(x) }}{{ loop.revindex }}{% endfor %}
{% for x in [[1, [2]], 3] recursive %}{{ loop(x) if x is iterable else x ~ "@" ~ loop.depth }}{% endfor %}
{% set c = 0 %}{% for x in nums %}{% set c = c + x %}{{ c }}{% endfor %}{{ c }}{% if yes %}{% set c = 5 %}{% endif %}{{ c }}
{% set ns = namespace(c=0) %}{% for x in nums %}{% set ns.c = ns.c + x %}{% endfor %}{{ ns.c }}
{% set a, (b, c) = 1, (2, 3) %}{% with a = b, b = a %}{{ a }}{{ b }}{% endwith %}{{ a }}{% set t | upper %}x{{ c }}{% endset %}{{ t }}
{% macro f(a, b=a + 1) %}{{ a }}{{ b }}{{ varargs }}{{ kwargs }}{% endmacro %}{{ f(1) }}{{ f(1, 2, 3, z=4) }}{{ f(*[1], **{"b": 0}) }}
{% macro box() %}[{{ caller(1) }}]{% endmacro %}{% call(x) box() %}{{ x }}{{ n }}{% endcall %}{% filter upper | trim %} a {% endfilter %}
{% macro down(k) %}{{ k }}{{ down(k - 1) if k }}{% endmacro %}{{ down(20) }}
{% import "macros.j2" as lib %}{% from "macros.j2" import sees as a with context %}{{ lib.url("h") }}{{ lib.port }}{{ lib.sees() }}{{ a() }}
{% for x in nums %}{% include "part.j2" %}{% endfor %}{{ n }}{% include ["no", "part.j2"] %}{% include "no" ignore missing %}
{% extends "middle.j2" %}lost{% set title = "t" %}{% block one %}<{{ super() }}>{% endblock %}{% block inner %}{{ n }}{% endblock %}
a  {%- if yes -%}  b  {%+ endif +%}  c {#- {{ x }} -#} d {{- " e " -}} f {% raw -%}  {{ g }} {%- endraw %} {{ {"a": {"b": "}}"}} }}
{% set j = joiner("+") %}{% set c = cycler(1, 2) %}{% for x in nums %}{{ j() }}{{ c.next() }}{% endfor %}{{ dict(m, z=1) }}
{% set _ = m.update({"y": 2}) %}{% set _ = nums.sort(reverse=true) %}{{ m.pop("x") }}{{ m }}{{ nums }}{{ m.setdefault("q", []) }}
{{ "{0}{1}{0}".format("a", 1) }} {{ "%.3s|%5.1f|%o" % (s, -0.04, 8) }} {{ "{:08b}|{:<4}|{:_}".format(5, yes, 10000) }} {{ m | dictsort | first }} {{ {"a b": "c&d"} | urlencode }}
{{ "1.2.3".split(".") | map("int") | list >= [1, 2] }} {{ s | lower | replace(" ", "-") | truncate(9, true, "", 0) }} {{ nums | batch(2, 0) | list }} {{ "0x1F" | int(base=16) }}
{% for a, b in [(1, 2)] %}{% for c in "xy" %}{{ loop.index0 }}{{ a }}{% endfor %}{{ loop.first }}{% endfor %}{{ m.keys() | join }}{{ m.values() | first }}{{ "x" in m.keys() }}
{% macro f(a, b) %}{{ a }}{{ b | default("-") }}{{ caller() if caller }}{% endmacro %}{{ f(1) }}{{ f(b=none, a=[]) | indent(first=true) }}{{ dict(m, **{"x": 5}) }}
{{ os_env.HOST }} {{ os_env.get("NO", "d") }} {{ "NO" in os_env }} {{ os_env.NO or "e" }} {{ n is divisibleby 7 and n is not in [1] }}
{{ s | wordwrap(9) }}|{{ " a well-known  e-mail in utf-8 " | wordwrap(7, wrapstring="/") }}|{{ odd | wordwrap(2, false) }}|{{ ref | wordwrap(3, false, "/", false) }}
{{ 1 | filesizeformat }} {{ digits | filesizeformat }} {{ 1250 | filesizeformat }} {{ 999999 | filesizeformat }} {{ (2 ** 30) | filesizeformat(true) }}
`
  .trim()
  .split('\n');

const words = (text) => fc.constantFrom(...text.split(/\s*;\s*/));

/** Picks one of the patterns, and fills each `$name` in it from the generator of that name. */
function patterns(text, tie) {
  const fill = (pattern) =>
    fc
      .tuple(...pattern.split(/\$([A-Z])/).map((part, index) => (index % 2 === 1 ? tie(part) : fc.constant(part))))
      .map((parts) => parts.join(''));
  return fc.oneof(...text.split(/\s*;\s*/).map(fill));
}

const LEAVES = {
  I: 'n; zero; 1; 2; 3; 10; -4; nums[0]; m.x',
  N: 'n; f; whole; 0.1; 2.675; -1.5; 3',
  S: 's; ref; empty; digits; odd; "a"; "-"; " 1_0 "; "3.7"; "o"; m.b; os_env.HOST',
  B: 'yes; no; True; false; absent is defined',
  L: 'names; nil; ["x", "Y"]; ref.split("/")',
  W: 'nums; [3, 1, 2]; [0.5, 2]; range(4) | list',
  A: 'none; m; rows; (1, "a"); absent; m.absent; m.items(); range(3); names | select; ("a" if no); s | tojson; rows[0]',
};

const FILTERS = `abs; batch($I) | list; batch(2, $A) | list; capitalize; center($I); count; default($A); default($A, true); dictsort; e; first; float;
  format($A); groupby($A); indent; indent($I, true, true); int; int($A, 16); items | list; join($A); last; list; lower; map("string") | list; max; min;
  reject | list; replace($A, $A); reverse | list; round; round($I); round($I, "floor"); safe; select("gt", $A) | list; slice($I, $A) | list; sort; string;
  sum; title; tojson; tojson($I); trim; trim($A); truncate($I); unique | list; upper; urlencode; wordcount`;

// I is a whole number, N any number, S text, B a boolean, L a list of texts, W one of numbers, and A anything at all.
const RULES = {
  I: '$I + $I; $I - $I * $I; ($I) // 3; ($I) % -3; ($S) | length; ($S) | int; ($N) | int; ($S).find($S); ($S).count($S); ($S) | wordcount; rows | sum("k")',
  N: '$I; $N + $N; $N * $N - $N; $N / 4; ($N) // 0.3; ($N) % 1.5; -($N); ($N) | abs ** 3; ($N) | round; ($N) | round(2); ($N) | round(1, "ceil"); ($W) | sum; ($W) | max; ($S) | float',
  S: `$S ~ ($N) ~ ($B); ($S) + ($S); ($S) * 2; ($S)[$I:]; ($S)[:$I]; ($S)[$I:$I:-1]; ($S) | upper; ($S) | title; ($S) | capitalize; ($S) | trim; ($S).title();
    ($S) | replace($S, $S); ($S).replace($S, $S, $I); ($S).lstrip($S); ($S).rstrip(); ($S) | indent(2); ($S) | truncate(9); ($S) | truncate(5, true, "", 0);
    ($S) | center($I); ($S).ljust($I, "."); ($S).zfill($I); ($S) | urlencode; ($S) | reverse; ($S).removeprefix($S); ($S).removesuffix($S); ($L) | join($S);
    "%5s|%-4d|%+07.2f" % ($S, $N, $N); "{:^8}|{:+,.1f}|{:03d}|{!r}|{:.0%}".format($S, $N, $I, $S, $N); ($S if $B else $S); ($S or $S); ($S) | default($S, true); m.get($S, $S) ~ ""`,
  B: `($N) < ($N); ($S) >= ($S); $S == $S; ($N) != ($S); $S in $L; $S not in $S; $S in ($S, $S); $S in m; not $B; $B and $B or $B; ($I) is even; ($S) is lower;
    ($S).startswith(($S, $S)); ($S).endswith($S); ($S).isdigit(); ($S).isalnum(); $L == $L; $W < $W`,
  L: `$L + $L; ($L)[$I:]; ($L) | sort; ($L) | sort(true, true); ($L) | unique | list; ($L) | map("upper") | list; ($L) | reject("eq", $S) | list; ($L) | reverse | list;
    ($S).split(); ($S).split("a", $I); ($S).rsplit(none, $I); ($S).splitlines(); ($S) | list; [$S, $S]; m.keys() | list; rows | sort(attribute="k,name") | map(attribute="name") | list`,
  W: '[$N, $N]; ($W) | sort; ($W) | map("int") | list; [1] + ($W) | select("gt", $N) | list; [0] + range($I, 9, 2) | list; ($W) * 2',
  A: `$I; $N; $S; $B; $L; $W; $A $O $A; ($A) $O ($A); ($A) | $F; $A | $F; ($A) | $F | $F; ($A) is $T; ($A)[$A]; ($A)[$A:$A]; ($A).x; [$A, $A]; {$A: $A}; -$A; not $A;
    $A if $A else $A; "%s %d" % ($A, $A); "%s" % $A; "{:6}".format($A); ($A).index($A); ($A).split($A)`,
};

const STATEMENTS = `{{ $V }}; {{ v | default("?") }}; {{ n }}; {% set v = $V %}; {% set n = $I %}; $X$X$X;  a  $X; {%- if $B %} $X {% elif $B -%} $X {% else %}$X{% endif %};
  {% for v in $L %}$X{{ loop.last }}{% else %}$X{% endfor %}; {% for k in $W if k > 1 %}$X{% endfor %}; {% with v = $V %}$X{% endwith %};
  {% set v %}$X{% endset %}; {% filter upper %}$X{% endfilter %}; {% macro g(v=1) %}$X{% endmacro %}$X{{ g() }}`;

const generators = fc.letrec((tie) => {
  const limited = (leaves, rules, maxDepth) =>
    fc.oneof({ maxDepth, depthSize: 'max' }, leaves, { arbitrary: patterns(rules, tie), weight: 2 });
  return {
    ...Object.fromEntries(Object.entries(RULES).map(([name, rules]) => [name, limited(words(LEAVES[name]), rules, 1)])),
    A: limited(patterns(`${LEAVES.A}; $I; $N; $S; $B; $L`, tie), RULES.A, 1),
    V: patterns('$I; $N; $S; $B; $L; $W', tie),
    F: patterns(FILTERS, tie),
    O: words('+; -; *; /; //; %; ~; ==; !=; <; >=; in; not in; and; or'),
    T: words(
      'defined; none; string; number; integer; float; boolean; mapping; sequence; iterable; callable; odd; upper; true; sameas false',
    ),
    X: limited(
      patterns('{{ n }}; {{ v | default("?") }}; {% set v = $I %}; {% set n = 1 %}; {{ $V }}', tie),
      STATEMENTS,
      3,
    ),
  };
});

/** Templates whose values have the types that their operators and filters expect. */
export const wellTyped = fc.oneof(
  generators.X,
  generators.V.map((expression) => `{{ ${expression} }}`),
);

/** Any operator or filter on any value. Many are errors. */
export const illTyped = generators.A.map((expression) => `{{ ${expression} }}`);
