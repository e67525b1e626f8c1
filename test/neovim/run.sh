#!/usr/bin/env bash
# Tests the language server in headless Neovim, from conda-forge. It runs dist/, so build first.
# If this machine cannot install Neovim, it says so and succeeds.
set -euo pipefail

skip() {
  echo "Skipped the Neovim test: $1."
  exit 0
}

root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

if [[ $(nvim --version 2>/dev/null) != 'NVIM v0.12.'* ]]; then
  command -v micromamba >/dev/null || skip 'install Neovim 0.12, or micromamba, which fetches it'
  micromamba create --quiet --yes --prefix "$work/nvim" --override-channels --channel conda-forge nvim=0.12 >/dev/null ||
    skip 'micromamba could not install Neovim 0.12'
  nvim=$work/nvim/bin/nvim
fi

# The setup under test is the one that the manual prints.
sed -n '/^```lua$/,/^```$/{/^```/!p;}' "$root/docs/guides/editors.md" >"$work/init.lua"

cp -R "$root/fixtures/example" "$work/project"
mkdir -p "$work/project/node_modules/.bin"
ln -s "$root" "$work/project/node_modules/axolotl-codegen"
ln -s "$root/bin/axolotl.js" "$work/project/node_modules/.bin/axolotl"

# Neovim starts outside the project, and uses none of this user's own settings, plugins or state.
cd "$work"
export XDG_CONFIG_HOME=$work/config XDG_DATA_HOME=$work/data XDG_STATE_HOME=$work/state XDG_CACHE_HOME=$work/cache
"${nvim:-nvim}" --headless -n -u init.lua -l "$root/test/neovim/smoke.lua" project </dev/null || {
  cat "$work"/state/nvim/lsp.log 2>/dev/null
  exit 1
}

# The renamed project has every resolver that its schema needs, and no other.
node "$root/bin/axolotl.js" build --cwd project >/dev/null
node "$root/bin/axolotl.js" inspect --cwd project --deny-warnings
echo 'The Neovim test passed.'
