#!/usr/bin/env bash
# Packs a built program for this system into target/dist, after trying it: packaging/archive.sh PROGRAM PLATFORM
set -euo pipefail
program=$(cd "$(dirname "$1")" && pwd)/$(basename "$1")
platform=$2
cd "$(dirname "$0")/.."

version=$("$program" --version | tr -d '\r' | cut -d ' ' -f 2)
name=covertour-$version-$platform
folder=target/dist/$name
rm -rf "$folder" "$folder".*
mkdir -p "$folder/completions"
cp -R README.md CONTRIBUTING.md CITATION.cff LICENSE docs screenshots instances "$folder"
for shell in bash zsh fish powershell; do
    "$program" completions $shell > "$folder/completions/covertour.${shell/powershell/ps1}"
done
python3 packaging/licences.py "$(rustc --print host-tuple)" > "$folder/licences.txt"
"$program" solve "$folder/instances/clinic.ctp" --iterations 1

case $platform in
windows-*)
    cp "$program" "$folder"
    (cd target/dist && 7z a "$name.zip" "$name")
    ;;
macos-*)
    contents=$folder/covertour.app/Contents
    mkdir -p "$contents/MacOS" "$contents/Resources"
    cp "$program" "$contents/MacOS"
    ln -s covertour.app/Contents/MacOS/covertour "$folder/covertour"
    sed "s/VERSION/$version/" packaging/Info.plist > "$contents/Info.plist"
    rsvg-convert --width 512 assets/icon.svg --output target/dist/icon.png
    sips --setProperty format icns target/dist/icon.png --out "$contents/Resources/covertour.icns"
    codesign --force --sign - "$folder/covertour.app"
    tar -czf "$folder.tar.gz" -C target/dist "$name"
    ;;
*)
    cp "$program" packaging/covertour.desktop "$folder"
    cp assets/icon.svg "$folder/covertour.svg"
    tar -czf "$folder.tar.gz" -C target/dist "$name"
    ;;
esac
