#!/usr/bin/env bash
# Releases a small program to a folder served on loopback, then has the real Homebrew load, install and test its formula.
# It changes the machine's Homebrew, so it is meant for a CI runner.
set -euo pipefail
cli=$(cd "$(dirname "$0")/../../.." && pwd)/dist/cli.js
port=8917
export HOMEBREW_NO_ANALYTICS=1 HOMEBREW_NO_AUTO_UPDATE=1

cd "$(mktemp -d)"
mkdir -p tree/bin tree/share releases
echo hello >tree/share/greeting
cat >tree/bin/waybill-trial <<'SCRIPT'
#!/bin/sh
cat "$(dirname "$(readlink -f "$0")")/../share/greeting"
SCRIPT
chmod +x tree/bin/waybill-trial

python3 -m http.server "$port" --bind 127.0.0.1 --directory releases &
trap 'kill $!' EXIT

brew tap-new --no-git waybill/trial
node "$cli" release tree --name waybill-trial --version 1.2.3 --target auto --to releases \
  --download-url "http://127.0.0.1:$port" --description 'Says "hello" #{here}' --license MIT \
  --homebrew "$(brew --repository waybill/trial)"

brew install waybill/trial/waybill-trial
brew readall --os=all --arch=all waybill/trial
brew test waybill/trial/waybill-trial
[ "$(waybill-trial)" = hello ]
