# gpgv reads binary keys only, so each armored block is decoded.
load_keys() {
  has gpgv || die 1 "The signature cannot be checked: there is no gpgv." "Install gpgv, which is part of GnuPG."
  mkdir -m 700 "$tmp/gnupg"
  : >"$tmp/gnupg/keys.gpg"
  while [ -n "$keys" ]; do
    key=${keys%%"$NL"*} keys=${keys#*"$NL"}
    cat <"$key" >"$tmp/key" || die 2 "The key file \"$key\" cannot be read." "Check the path."
    tr -d '\000\r' <"$tmp/key" | awk '
      /-----BEGIN PGP PUBLIC KEY/ { inside = 1; next }
      /-----END PGP/ { if (inside) print ""; inside = 0 }
      inside && NF == 1 && $1 !~ /^=|:/ { printf "%s", $1 }' >"$tmp/blocks"
    [ -s "$tmp/blocks" ] || cat "$tmp/key" >>"$tmp/gnupg/keys.gpg"
    while read -r block; do
      printf '%s\n' "$block" | decode_base64 >>"$tmp/gnupg/keys.gpg" ||
        die 2 "The key in \"$key\" cannot be decoded." "Get the key again, and check that base64 or openssl is installed."
    done <"$tmp/blocks"
  done
}

decode_base64() {
  if [ "$(echo eA== | base64 -d 2>/dev/null)" = x ]; then base64 -d; else openssl base64 -d -A; fi
}

# gpgv's exit code fails a co-signer that it does not know, and passes expired and revoked keys. Its status lines tell.
check_signature() {
  gpgv --homedir "$tmp/gnupg" --keyring "$tmp/gnupg/keys.gpg" --status-fd 1 "$tmp/files/$1.asc" "$tmp/files/$1" >"$tmp/status" 2>/dev/null || true
  signer=$(awk '
    $1 != "[GNUPG:]" { next }
    $2 == "BADSIG" { bad = 1 }
    $2 ~ /^(NEW|GOOD|BAD|ERR|EXP|EXPKEY|REVKEY)SIG$/ { good = $2 == "GOODSIG" }
    # Hash algorithms 1 to 3 are MD5, SHA-1 and RIPEMD-160.
    $2 == "VALIDSIG" && good && $10 > 3 { signer = $NF }
    END { if (!bad) print signer }' "$tmp/status")
  [ -n "$signer" ] || die 1 "$1 has no good signature by a current key in --key." "Nothing was installed. Check that the key is the publisher's."
  say "$1 is signed by $signer."
}
