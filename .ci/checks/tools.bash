# Sourced by the checks: installs what each needs on Debian 12, under target/tools where it can.

TOOLS="$PWD/target/tools"
RELAYOUT="${RELAYOUT:-$PWD/target/release/relayout}"
mkdir -p "$TOOLS"

# Whether ../shared, with the arena and the real files, lies beside the checkout. If not, says what is skipped.
has_shared() {
  [ -d ../shared ] && return
  echo "skipped, since there is no ../shared: $1"
  return 1
}

need_packages() {
  dpkg -s "$@" >/dev/null 2>&1 && return
  local sudo=""
  [ "$(id -u)" = 0 ] || sudo=sudo
  $sudo apt-get update -qq
  $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

# Puts a Python with these packages first on the path.
need_python() {
  if [ ! -x "$TOOLS/python/bin/pip" ]; then
    python3 -c 'import ensurepip' 2>/dev/null || need_packages python3 python3-venv
    python3 -m venv "$TOOLS/python"
  fi
  export PATH="$TOOLS/python/bin:$PATH"
  pip install --quiet --disable-pip-version-check "$@"
}

# Vite needs Node 20.19, and Debian 12 has 18.
need_node() {
  command -v npm >/dev/null || need_packages nodejs npm
  node -e 'const [a, b] = process.versions.node.split("."); process.exit(a * 100 + +b < 2019 ? 1 : 0)' && return
  npm install --silent --no-audit --no-fund --prefix "$TOOLS/node" node@22
  export PATH="$TOOLS/node/node_modules/node/bin:$PATH"
}
