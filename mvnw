#!/bin/sh
# Runs the Maven that .mvn/wrapper/maven-wrapper.properties names, downloading it once.
# When it cannot be downloaded, an installed mvn runs instead.
set -eu

properties="$(dirname "$0")/.mvn/wrapper/maven-wrapper.properties"
property() { sed -n "s/^$1=//p" "$properties" | tr -d '\r'; }
url=$(property distributionUrl)
checksum=$(property distributionSha512Sum)
name=$(basename "$url" -bin.tar.gz)
home="${MAVEN_USER_HOME:-$HOME/.m2}/wrapper/dists/$name-$(printf %.12s "$checksum")"

download() {
  if command -v curl >/dev/null; then
    curl --fail --silent --show-error --location --connect-timeout 10 --max-time 600 --output "$1" "$url"
  else
    wget --quiet --tries=1 --timeout=10 --output-document="$1" "$url"
  fi
}

digest() {
  if command -v sha512sum >/dev/null; then sha512sum; else shasum -a 512; fi <"$1" | cut -d ' ' -f 1
}

if [ ! -x "$home/$name/bin/mvn" ]; then
  mkdir -p "$home"
  work=$(mktemp -d "$home/download.XXXXXX")
  if ! download "$work/maven.tar.gz"; then
    rm -rf "$work"
    if ! command -v mvn >/dev/null; then
      echo "mvnw: could not download $url, and no mvn is on PATH. Install Maven 3.8 or newer." >&2
      exit 1
    fi
    echo "mvnw: could not download $url; using the installed $(command -v mvn)." >&2
    exec mvn "$@"
  fi
  actual=$(digest "$work/maven.tar.gz")
  if [ "$actual" != "$checksum" ]; then
    rm -rf "$work"
    echo "mvnw: $url has the SHA-512 $actual, not $checksum. Nothing was installed." >&2
    exit 1
  fi
  tar -xzf "$work/maven.tar.gz" -C "$work"
  # The move fails when another mvnw got there first.
  mv "$work/$name" "$home" 2>/dev/null || [ -x "$home/$name/bin/mvn" ]
  rm -rf "$work"
fi
exec "$home/$name/bin/mvn" "$@"
