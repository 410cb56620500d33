# Shared by ./brink, ./check and .ci/run: finds the JDK and the system libraries, installing them where it may.

# need_packages PACKAGE...: Debian or Ubuntu packages. Other systems bring these libraries with their desktop.
need_packages() {
    command -v dpkg-query >/dev/null || return 0
    local missing=() installed package
    # Since the change to 64-bit time, some names end in t64.
    installed=$(dpkg-query -W -f='${db:Status-Status} ${Package}\n' "$@" "${@/%/t64}" 2>/dev/null || true)
    for package in "$@"; do
        [[ $installed$'\n' =~ (^|$'\n')installed\ "$package"(t64)?$'\n' ]] || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    if [ "$(id -u)" = 0 ]; then
        echo "Installing ${missing[*]}" >&2
        { apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "${missing[@]}"; } >&2 && return 0
    fi
    echo "Brink needs system libraries that are missing. Install them with:" >&2
    echo "  sudo apt-get install ${missing[*]}" >&2
    exit 1
}

need_fonts() {
    need_packages libpangoft2-1.0-0 libharfbuzz0b fontconfig fonts-dejavu-core
}

need_desktop() {
    need_packages libpangoft2-1.0-0 libharfbuzz0b fontconfig fonts-dejavu-core libgtk-3-0 libxtst6
}

need_maven() {
    command -v mvn >/dev/null && return 0
    echo "Building Brink needs Maven and a JDK, 17 or later. On Debian or Ubuntu:" >&2
    echo "  sudo apt-get install maven default-jdk" >&2
    exit 1
}
