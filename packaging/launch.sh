# shellcheck shell=bash disable=SC2154
# Starting the JVM, for ./brink and for the Linux packages. Written for bash 3.2.

# In the C locale, or one that is not installed, Java can read no argument or file name outside ASCII.
use_unicode_locale() {
    [[ $OSTYPE == linux* ]] || return 0
    case $(locale charmap 2>&1) in
        ANSI_X3.4-1968 | *locale*) export LC_ALL=C.UTF-8 ;;
    esac
}

# use_java HOME: sets java_home, java_release (the text that identifies the build) and java_version (17, 21, ...).
use_java() {
    local pattern='JAVA_VERSION="(1\.)?([0-9]+)'
    [ -f "$1/release" ] || return 1
    java_home=$1
    java_release=$(<"$1/release")
    [[ $java_release =~ $pattern ]] && java_version=${BASH_REMATCH[2]}
}

# choose_jvm_options FOLDER: sets jvm_options from the option files there.
choose_jvm_options() {
    jvm_options=("@$1/jvm.options")
    case $OSTYPE in
        linux*) jvm_options+=("@$1/jvm-linux.options") ;;
    esac
    if [ "$java_version" -ge 24 ]; then
        jvm_options+=("@$1/jvm-24.options")
    fi
}

# launch JAR ARGUMENT...
launch() {
    case ${2:-} in
        # These are over before the optimising compiler has repaid its cost.
        analyse | convert | presets | -h | --help | -V | --version) jvm_options+=(-XX:TieredStopAtLevel=1) ;;
    esac
    # Java warns that thread priorities may need privileges, though lowering them does not. This flag comes last, so
    # that whatever is wrong with the others has been said by then.
    local quiet=
    [[ $OSTYPE != linux* ]] || quiet=-XX:-PrintWarnings
    # JAVA_OPTS is split at spaces, but its * is not a pattern.
    set -f
    # shellcheck disable=SC2086
    exec "$java_home/bin/java" "${jvm_options[@]}" ${JAVA_OPTS:-} $quiet -jar "$@"
}
