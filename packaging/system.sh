# shellcheck shell=bash disable=SC2154
# Finds the JDK, Maven and the system libraries, installing the libraries where it may. Written for bash 3.2.

# fail LINE...
fail() {
    printf '%s\n' "brink: $1" "${@:2}" >&2
    exit 1
}

# explain_tools PROBLEM
explain_tools() {
    local command="sudo apt-get install default-jdk maven"
    if [[ $OSTYPE == darwin* ]]; then
        # Homebrew does not link its JDK, so installing it leaves java off the PATH.
        # shellcheck disable=SC2016
        command='brew install openjdk maven && export PATH="$(brew --prefix openjdk)/bin:$PATH"'
    elif command -v dnf >/dev/null; then
        command="sudo dnf install java-latest-openjdk-devel maven"
    elif command -v pacman >/dev/null; then
        command="sudo pacman -S jdk-openjdk maven"
    fi
    fail "$1 Brink is built with Maven and a JDK, 17 or later. Install them with:" "  $command"
}

# Takes the Java that JAVA_HOME names, or else the one on the PATH. Needs launch.sh.
find_java() {
    local java
    if [ -n "${JAVA_HOME:-}" ]; then
        use_java "$JAVA_HOME" || fail "JAVA_HOME is $JAVA_HOME, where there is no Java. Correct it or unset it."
    else
        java=$(command -v java) || explain_tools "There is no java on the PATH."
        java=$(readlink -f "$java" 2>/dev/null) || java=java
        # On macOS and under version managers, java is a stub that has to be asked.
        use_java "${java%/bin/java}" ||
            use_java "$(java -XshowSettings:properties -version 2>&1 | tr -d '\r' | sed -n 's/^ *java\.home = //p')" ||
            explain_tools "The java on the PATH does not run, or is too old."
    fi
    [ "$java_version" -ge 17 ] || explain_tools "The Java in $java_home is version $java_version."
}

need_maven() {
    command -v mvn >/dev/null || explain_tools "There is no mvn on the PATH."
    [ -x "$java_home/bin/javac" ] || explain_tools "The Java in $java_home has no compiler."
}

# install_packages PACKAGE...: installs them as root on Debian or Ubuntu; otherwise prints the command and exits.
install_packages() {
    local command="sudo apt-get install"
    case $(package_manager) in
        apt-get)
            if [ "$(id -u)" = 0 ]; then
                echo "Installing $*" >&2
                apt-get update -qq </dev/null >&2 || true
                DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" </dev/null >&2 &&
                    return 0
            fi
            ;;
        dnf) command="sudo dnf install" ;;
        pacman) command="sudo pacman -S" ;;
        *) fail "System libraries are missing. Install your system's equivalents of these Debian packages:" "  $*" ;;
    esac
    fail "System libraries are missing. Install them with:" "  $command $*"
}

package_manager() {
    local manager
    for manager in apt-get dnf pacman; do
        if command -v "$manager" >/dev/null; then
            echo "$manager"
            return
        fi
    done
}

# need_packages PACKAGE...: Debian or Ubuntu packages, by name. Does nothing on other systems.
need_packages() {
    command -v dpkg-query >/dev/null || return 0
    local missing=() package
    for package in "$@"; do
        # Since the change to 64-bit time, some names end in t64.
        [[ $(dpkg-query -W -f=' ${db:Status-Status}' "$package" "${package}t64" 2>/dev/null) == *" installed"* ]] ||
            missing+=("$package")
    done
    [ ${#missing[@]} -eq 0 ] || install_packages "${missing[@]}"
}

# What figures need; what the window's text needs too, even off screen; and what a real window needs.
need_fonts() { need_libraries fonts; }
need_text_layout() { need_libraries text; }
need_desktop() { need_libraries desktop; }

need_libraries() {
    [[ $OSTYPE == linux* ]] || return 0
    local missing=() known
    # Systems with no linker cache, such as NixOS, cannot be checked.
    known=$(PATH=$PATH:/sbin:/usr/sbin ldconfig -p 2>/dev/null) || return 0

    if [ ! -f "$java_home/lib/libfontmanager.so" ]; then
        # Some distributions leave AWT's fonts out of their headless Java.
        add_missing "openjdk-$java_version-jre" "java-$java_version-openjdk" "jre$java_version-openjdk"
    elif grep -q libharfbuzz.so "$java_home/lib/libfontmanager.so"; then
        # A distribution's Java links to the system's copies of these; others bring their own.
        has_library libharfbuzz.so.0 || add_missing libharfbuzz0b harfbuzz harfbuzz
        has_library liblcms2.so.2 || add_missing liblcms2-2 lcms2 lcms2
    fi
    has_library libfreetype.so.6 || add_missing libfreetype6 freetype freetype2
    command -v fc-list >/dev/null || add_missing fontconfig fontconfig fontconfig
    [ -n "$(fc-list --format=x 2>/dev/null)" ] || add_missing fonts-dejavu-core dejavu-sans-fonts ttf-dejavu
    if [ "$1" != fonts ]; then
        has_library libpangoft2-1.0.so.0 || add_missing libpangoft2-1.0-0 pango pango
    fi
    if [ "$1" = desktop ]; then
        # Where the package is libgtk-3-0t64, apt finds it by its old name.
        has_library libgtk-3.so.0 || add_missing libgtk-3-0 gtk3 gtk3
        has_library libXtst.so.6 || add_missing libxtst6 libXtst libxtst
    fi
    [ ${#missing[@]} -eq 0 ] || install_packages "${missing[@]}"
}

has_library() {
    local folder IFS=:
    [[ $known != *"$1 ("* ]] || return 0
    for folder in ${LD_LIBRARY_PATH:-}; do
        [ ! -e "$folder/$1" ] || return 0
    done
    return 1
}

# add_missing DEBIAN FEDORA ARCH
add_missing() {
    case $(package_manager) in
        dnf) missing+=("$2") ;;
        pacman) missing+=("$3") ;;
        *) missing+=("$1") ;;
    esac
}
