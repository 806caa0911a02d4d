# Prints this product's files in $tmp/hashes, as choose_archive reads them. One that is no build has the target "-".
archives_by_name() {
  PRODUCT=$NAME ASKED=$version EXPECTED=$expected EXPECTED_TARGET=$expected_target MANIFEST=$tmp/manifest LISTED=$manifest_hash EXTENSIONS=$SYSTEM_EXTENSIONS platform_awk '
    BEGIN {
      product = tolower(ENVIRON["PRODUCT"]); asked = tolower(ENVIRON["ASKED"])
      while ((getline line <ENVIRON["MANIFEST"]) > 0) {
        split(line, pair, "\t"); has_manifest = 1
        if (pair[1] ~ "^/assets/[0-9]+/name$") name = pair[2]
        if (pair[1] ~ "^/assets/[0-9]+/kind$" && pair[2] !~ /^(archive|file)$/) not_a_build[name] = 1
      }
    }
    # Sets label to what the text after the name of the product says besides the version. Fails for another product.
    function read_label(text,    at, size) {
      if (text !~ /^([-_.]|$)/) return 0
      if (match(text, /[-_.]v?[0-9]+([.][0-9]+)+/)) { at = RSTART; size = RLENGTH }
      if (index(text, asked) && (!at || index(text, asked) <= at + 2)) {
        size = index(text, asked) + length(asked); match(substr(text, 1, index(text, asked) - 1), /[-_.]?v?$/)
        at = RSTART; size -= at
      }
      label = at ? substr(text, 1, at - 1) substr(text, at + size) : text
      sub(/^[-_.]+/, "", label)
      if (at == 1 || text == "") return 1
      # The platform may come before the version, but the rest of a longer name, as in app-server, may not.
      if (!at) return starts_with_platform(label)
      parse(substr(text, at + size))
      if (os arch != "") return 0
      parse(substr(text, 1, at - 1))
      return os arch != "" && !has_unknown
    }
    {
      stem = tolower($1); format = ""
      if (match(stem, /[.](tar([.](gz|xz|bz2|zst))?|tgz|txz|tbz2?|zip|gz|xz|bz2|zst|exe)$/)) { format = substr(stem, RSTART + 1); stem = substr(stem, 1, RSTART - 1) }
      ours = index(stem, product) == 1
      if (ours) stem = substr(stem, length(product) + 1)
      parse(stem)
      if (arch != "") has_cpus = 1
      if (os == "linux") has_linux = 1
      if (os arch != "" || tolower($1) ~ "[.](" ENVIRON["EXTENSIONS"] ")$") has_builds = 1
      if ($1 in not_a_build) next
      if ($1 == ENVIRON["EXPECTED"] && ENVIRON["EXPECTED_TARGET"] != "any") { certain = ENVIRON["EXPECTED_TARGET"] " " $0 " guess"; next }
      if ($1 == ENVIRON["EXPECTED"]) label = ""; else if (!ours || !read_label(stem)) next
      # Only the manifest, which is withheld, could tell an archive from an npm package.
      if (format == "tgz" && ENVIRON["LISTED"] != "" && !has_manifest) next
      parse(label)
      if (format == "exe" && os == "") parse(label = label "-windows")
      is_archive = format ~ /^(t|zip)/
      if (is_accessory || (!is_archive && (os arch == "" || has_unknown))) label = "-"
      # One build in several spellings or formats counts once.
      build = label == "-" ? label : os " " arch " " libc " " extra
      rank = index(" tar.gz tgz tar zip tar.xz txz tar.bz2 tbz2 tbz tar.zst exe  gz xz bz2 zst ", " " format " ")
      if (!(build in least)) builds[++count] = build; else if (rank >= least[build]) next
      least[build] = rank; labels[build] = label; files[build] = $0
    }
    END {
      if (certain != "") print certain
      for (i = 1; i <= count; i++) {
        label = labels[builds[i]]
        # Beside builds, an archive that names no system is the source code.
        if (label == "") label = has_builds ? "-" : "any"
        # Beside builds that name their CPU, one for Linux that does not is for PCs.
        parse(label)
        if (has_cpus && os == "linux" && arch == "" && !has_unknown) label = label "-amd64-presumably"
        # Where no name says Linux, a CPU alone may.
        if (!has_linux && os == "" && arch !~ /^(universal)?$/ && !has_unknown) label = "linux-" label "-presumably"
        if (certain == "" || label ~ /musl/ && ENVIRON["EXPECTED_TARGET"] !~ /musl/) print label, files[builds[i]], "guess"
      }
    }' "$tmp/hashes"
}

# Without a manifest, the archive's name must show the version, unless nothing is signed or withheld.
check_version_in_name() {
  stem=-$(printf '%s\n' "$asset" | sed -E 's/[.](tar([.][a-z0-9]+)?|tgz|txz|tbz2?|zip|gz|xz|bz2|zst|exe)$//')
  case $stem in
    *[-_v]"$version") return 0 ;;
    *[-_v]"$version"[-_.]*)
      # What follows must be a platform, or it may be part of the version, as in 1.2.3-next.4.
      [ "$asset" != "$expected" ] || return 0
      if printf '%s\n' "${stem##*"$version"?}" | platform_awk '{ exit !starts_with_platform($0) }'; then return 0; fi
      ;;
  esac
  if [ -z "$manifest_hash" ] && [ ! -d "$tmp/gnupg" ] && ! printf '%s\n' "$asset" | grep -q '[0-9][.][0-9]'; then return 0; fi
  die 1 "Nothing shows that $asset is of version $version." "Nothing was installed. Check the address, and that $MANIFEST_NAME is served there."
}
