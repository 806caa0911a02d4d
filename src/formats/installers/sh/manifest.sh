# Prints each value in the JSON file $1 as "PATH<tab>VALUE", such as "/assets/0/size<tab>512". Strings stay escaped.
flatten_json() {
  tr -d '\000\r' <"$1" | sed -n '/^[^#]*[{]/,$p' | sed 's/\\\\/\\u005c/g; s/\\"/\\u0022/g' | awk '
    function emit(value,    path, i) {
      for (i = 1; i <= depth; i++) path = path "/" step[i]
      print path "\t" value
    }
    # Cut at each quotation mark, the text is by turns structure and a string.
    BEGIN { RS = "\"" }
    NR % 2 == 0 {
      if (at_key) { gsub("/", "-"); step[depth] = $0; at_key = 0; next }
      gsub(/\\u005c/, "&&"); gsub(/u005c/, ""); gsub(/u0022/, "\""); gsub(/[\t\n]/, " ")
      emit($0)
      next
    }
    {
      for (at = 1; at <= length($0); at++) {
        mark = substr($0, at, 1)
        if (mark ~ /[0-9]/) { number = number mark; continue }
        if (number != "") { emit(number); number = "" }
        if (mark == "{" || mark == "[") { opened[++depth] = mark; step[depth] = 0; at_key = mark == "{" }
        else if (mark == "}" || mark == "]") { depth--; at_key = 0 }
        else if (mark == ",") { if (opened[depth] == "[") step[depth]++; else at_key = 1 }
        if (depth > 32) exit
      }
    }'
}

manifest_value() {
  KEY=/$1 awk -F '\t' '$1 == ENVIRON["KEY"] { print $2 }' "$tmp/manifest"
}

# Leaves the release's manifest, flattened, in $tmp/manifest. That is empty if the release has none.
# One key may sign many versions of many products, and none of them must pass for the one asked for.
read_manifest() {
  : >"$tmp/manifest"
  listed_hash "$MANIFEST_NAME"
  manifest_hash=$listed
  [ -n "$manifest_hash" ] && download "$MANIFEST_NAME" "$MAX_MANIFEST" || return 0
  hash_file "$tmp/files/$MANIFEST_NAME"
  [ "$digest" = "$manifest_hash" ] ||
    die 1 "$MANIFEST_NAME does not have the SHA-256 in $hash_source." "Nothing was installed. If this happens again, tell the publisher."
  flatten_json "$tmp/files/$MANIFEST_NAME" >"$tmp/manifest"
  served=$(manifest_value version)
  [ "$served" = "$version" ] || die 1 "Version $version was asked for, but the release served is ${served:-another}." "Nothing was installed. Check the address."
  served=$(manifest_value tag)
  [ "$served" != "$other_tag" ] || tag=$other_tag
  [ "$served" = "$tag" ] ||
    die 1 "The release served does not have the tag $tag." "Nothing was installed. Check the address, or use that release's own install.sh."
  served=$(manifest_value name)
  [ "$served" = "$NAME_JSON" ] ||
    die 1 "This script installs $NAME_JSON, but the release served is of ${served:-another product}." "Nothing was installed. Check the address, or use that release's own install.sh."
}

# Prints the manifest's targets, as choose_archive reads them.
archives_in_manifest() {
  awk -F '\t' '
    { value[$1] = $2; split($1, step, "/") }
    $1 ~ "^/assets/[0-9]+/name$" { entry[$2] = "/assets/" step[3] }
    $1 ~ "^/targets/[^/]+/asset/name$" { targets[++count] = step[3] }
    END {
      for (i = 1; i <= count; i++) {
        target = targets[i]; name = value["/targets/" target "/asset/name"]; hash = value["/targets/" target "/integrity/sha256"]
        kind = value[entry[name] "/kind"]; size = value[entry[name] "/size"]
        if (kind !~ /^(archive|file)$/ || name !~ /^[A-Za-z0-9_+][A-Za-z0-9._+-]*$/ || hash !~ /^[0-9a-f]+$/) continue
        layout = kind == "file" ? "guess" : value[entry[name] "/topDir"] == "" ? "flat" : "top"
        gsub(/ /, "-", target)
        print target, name, hash, layout, (size ~ /^[1-9][0-9]*$/ ? size : "")
      }
    }' "$tmp/manifest"
}
