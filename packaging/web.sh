#!/usr/bin/env bash
# Builds the site, which any static host can serve from any path: packaging/web.sh FOLDER
set -euo pipefail
fail() { printf 'error: %s\n' "$1" >&2 && exit 2; }

[ $# = 1 ] || fail "name the folder for the site, as in: packaging/web.sh site"
folder=$(mkdir -p "$1" && cd "$1" && pwd)
cd "$(dirname "$0")/.."

target=wasm32-unknown-unknown
type cargo >/dev/null 2>&1 || fail "to build the site, first install Rust, from https://rustup.rs"
bindgen=$(cargo pkgid wasm-bindgen | cut -d @ -f 2)
missing=
need() { missing+=$'\n'"  $1"; }
[ -d "$(rustc --print target-libdir --target $target 2>/dev/null)" ] || need "rustup target add $target"
[ "$(wasm-bindgen --version 2>/dev/null | cut -d ' ' -f 2)" = "$bindgen" ] ||
    need "cargo install wasm-bindgen-cli --version $bindgen"
type mdbook >/dev/null 2>&1 || need "cargo install mdbook"
type python3 >/dev/null 2>&1 || need "Python 3, which collects the licences"
[ -z "$missing" ] || fail "to build the site, first install:$missing"

cargo build --locked --profile web --target $target --bin covertour
built=${CARGO_TARGET_DIR:-target}/$target/web
wasm-bindgen --target no-modules --no-typescript --remove-name-section --out-dir "$built/bound" "$built/covertour.wasm"

gzip -9 --no-name <"$built/bound/covertour_bg.wasm" >"$folder/covertour.wasm.bin"
cp "$built/bound/covertour.js" packaging/web/{page,worker}.js assets/icon.svg "$folder"
python3 packaging/licences.py $target >"$folder/licences.txt"
mdbook build docs --dest-dir "$folder/manual"
cp -R screenshots "$folder"
# Each file is asked for with a checksum of the build, so that no cache mixes two builds.
build=$(cat "$folder"/{covertour.wasm.bin,covertour.js,page.js,worker.js} | cksum | cut -d ' ' -f 1)
bytes=$(($(wc -c <"$folder/covertour.wasm.bin")))
sed "s/BUILD/$build/g; s/BYTES/$bytes/" packaging/web/index.html >"$folder/index.html"
echo "The site is in $folder. To try it: python3 -m http.server --directory '$folder'"
