# shellcheck shell=bash disable=SC2154
# Keeps target/ up to date: the jar, its libraries, and the archive of classes that makes it start fast.
# Needs $root, launch.sh and system.sh. Written for bash 3.2.

target=$root/target
jar=$target/brink.jar
startup=$target/startup
class_list=$startup/classes.txt

is_built() {
    [ -f "$target/built" ] && [ -f "$jar" ]
}

is_current() {
    is_built && [ -z "$(find "$root/pom.xml" "$root/src/main" "$root/presets" "$root/docs" "$root/assets" \
        "$root"/packaging/{compile.sh,Training.java} -newer "$target/built" -print 2>/dev/null)" ]
}

has_archive() {
    [ -f "$archive" ] && [ ! "$jar" -nt "$archive" ]
}

# An archive that could not be made is not tried again until the next build.
is_archive_settled() {
    has_archive || [ -f "$archive.failed" ]
}

bring_up_to_date() {
    # An archive fits one build of Java, one set of flags and one place on the disk.
    local key
    key=$(printf '%s\n' "$root" "$java_home" "$java_release" "$(<"$root/packaging/jvm.options")" | cksum)
    archive=$startup/${key%%[!0-9]*}.jsa
    if is_current && is_archive_settled; then
        return
    fi
    if ! { mkdir -p "$target" && : >>"$target/build.lock"; } 2>/dev/null; then
        is_built || fail "Brink is not built yet, and $target cannot be written. Run it once as its owner, or from a copy."
        is_current || echo "brink: The sources have changed, but $target cannot be written. Running the last build." >&2
        return
    fi
    (
        # A second launch waits for the first one's build.
        if command -v flock >/dev/null; then flock 9 || true; fi
        is_current || build
        is_archive_settled || make_archive
    ) 9>>"$target/build.lock" </dev/null
}

build() {
    need_maven
    if [ -f "$target/build.log" ]; then
        echo "Building Brink." >&2
    else
        echo "Building Brink. The first build downloads its libraries, and may take a few minutes." >&2
    fi
    # Removed, not overwritten, so that an open window keeps the files it has.
    rm -rf "$target/built" "$jar" "${target:?}/lib" "$target/classes" "$startup"
    touch "$target/building"
    if ! (cd "$root" && JAVA_HOME=$java_home mvn -B -q -Dstyle.color=never -Dmaven.test.skip package \
        dependency:copy-dependencies -DoutputDirectory=target/startup/all) >"$target/build.log" 2>&1; then
        { grep -a 'ERROR' "$target/build.log" || cat "$target/build.log"; } | sed -n '1,20p' >&2
        fail "The build failed. Maven's full output is in $target/build.log."
    fi
    # Monocle, the tests' stand-in for a screen, lets the training run open the window anywhere.
    mv "$startup"/all/openjfx-monocle-*.jar "$startup/monocle.jar"
    rm -r "$startup/all"
    unpack_native_libraries
    remove_dummy_signatures
    mv "$target/building" "$target/built"
}

# JavaFX looks beside its jars first. Failing that it unpacks into the home folder, and checksums there at each start.
unpack_native_libraries() {
    local graphics
    for graphics in "$target"/lib/javafx-graphics-*-linux*.jar; do
        [ -f "$graphics" ] || continue
        # shellcheck disable=SC2046
        (cd "$target/lib" && "$java_home/bin/jar" xf "$graphics" $("$java_home/bin/jar" tf "$graphics" | grep '\.so$'))
    done
}

# Janino's jars carry a placeholder signature, which is checked at each start and keeps them out of the archive.
remove_dummy_signatures() {
    local library
    for library in "$target"/lib/{janino,commons-compiler}-*.jar; do
        mkdir "$startup/unpacked"
        (
            cd "$startup/unpacked" || exit
            "$java_home/bin/jar" xf "$library"
            rm -f META-INF/DUMMY.* META-INF/MANIFEST.MF
            "$java_home/bin/jar" cfM "$library" .
        )
        rm -r "$startup/unpacked"
    done
}

make_archive() {
    echo "Preparing a fast start." >&2
    mkdir -p "$startup"
    if { train && "$java_home/bin/java" "${jvm_options[@]}" -Xlog:all=error -Xshare:dump \
        "-XX:ErrorFile=$startup/crash.txt" "-XX:SharedClassListFile=$class_list" \
        "-XX:SharedArchiveFile=$archive.new" -cp "$jar"; } \
        >"$startup/log.txt" 2>&1; then
        mv -f "$archive.new" "$archive"
    else
        touch "$archive.failed"
    fi
}

# Lists the classes that the commands and the window load. The list is for this Java only.
train() (
    cd "$startup" || exit
    local separator=:
    [[ $OSTYPE != msys* && $OSTYPE != cygwin* ]] || separator=';'
    rm -rf loaded.txt home
    "$java_home/bin/javac" -J-XX:TieredStopAtLevel=1 -proc:none -encoding UTF-8 -cp ../brink.jar -d . \
        ../../packaging/Training.java || exit
    # A machine without fonts stops short of the window; what was loaded until then still helps.
    # Monocle ignores DISPLAY, which only has to be set.
    DISPLAY=none "$java_home/bin/java" "${jvm_options[@]}" -XX:DumpLoadedClassList=loaded.txt -Dbrink.home=home \
        -cp "../brink.jar${separator}monocle.jar$separator." Training || true
    # Commons Math's classes are too old to archive, and Java 17 can crash on a lambda that refers to them.
    grep -v -e Training -e /monocle/ -e '^@lambda-proxy.*/math3/' loaded.txt >"$class_list"
)
