# shellcheck shell=bash disable=SC2154
# Wraps jpackage's app image as a .deb, for packaging/build. jpackage's own .deb leaves out GTK and Pango, puts
# nothing on the PATH, and fails to install where there is no desktop menu.

# What JavaFX and AWT load by name, which no scan of the runtime finds. Since the change to 64-bit time, some names
# end in t64.
loaded_by_name="libgtk-3-0t64 | libgtk-3-0, libglib2.0-0t64 | libglib2.0-0, libpango-1.0-0, libpangoft2-1.0-0, \
fontconfig, fonts-dejavu-core"

build_deb() {
    local tree=$work/deb architecture
    architecture=$(dpkg --print-architecture)
    umask 022
    mkdir -p "$tree"/{DEBIAN,opt,usr/bin,usr/share/doc/brink}
    cp -a "$dist/Brink" "$tree/opt/brink"
    # postinst makes a fuller archive, now that the jars have a fixed place.
    rm "$tree"/opt/brink/lib/runtime/lib/server/classes*.jsa
    install -m 644 "$class_list" "$tree/opt/brink/lib/app/classes.txt"
    ln -s /opt/brink/brink "$tree/usr/bin/brink"
    install -D -m 644 packaging/linux/brink.desktop "$tree/usr/share/applications/brink.desktop"
    install -D -m 644 assets/icon.png "$tree/usr/share/icons/hicolor/256x256/apps/brink.png"
    install -D -m 644 assets/icon.svg "$tree/usr/share/icons/hicolor/scalable/apps/brink.svg"
    install -m 644 LICENSE "$tree/usr/share/doc/brink/copyright"
    install -m 644 THIRD-PARTY.md CITATION.cff "$tree/usr/share/doc/brink"
    ln -s /opt/brink/lib/app/licences "$tree/usr/share/doc/brink/licences"
    install -m 755 packaging/linux/{postinst,prerm} "$tree/DEBIAN"

    local linked
    linked=$(linked_libraries "$root/$tree/opt/brink")
    cat >"$tree/DEBIAN/control" <<CONTROL
Package: brink
Version: $version
Architecture: $architecture
Maintainer: The Brink contributors${DEBEMAIL:+ <$DEBEMAIL>}
Installed-Size: $(du -sk --apparent-size "$tree" | cut -f 1)
Depends: $linked, $loaded_by_name
Recommends: libgl1, libxxf86vm1, xdg-utils
Section: science
Priority: optional
Description: workbench for stochastic population dynamics
 Brink shows how far interacting populations stray from equilibrium, how long
 they last, and which dies out first. It has a window and a command line, and
 brings its own Java runtime.
CONTROL
    (cd "$tree" && find opt usr -type f -exec md5sum {} + | sort -k 2 >DEBIAN/md5sums)
    dpkg-deb --root-owner-group -Zgzip -z6 --build "$tree" "$dist/brink_${version}_$architecture.deb" >/dev/null
}

# linked_libraries IMAGE: the packages, with versions, that the launcher and the runtime link to.
linked_libraries() (
    # dpkg-shlibdeps expects to run in a source package.
    mkdir -p "$work/source/debian"
    cd "$work/source" || exit
    touch debian/control
    local runtime=$1/lib/runtime/lib
    dpkg-shlibdeps -O --warnings=0 --ignore-missing-info "-l$runtime" "-l$runtime/server" \
        "$1/bin/Brink" "$runtime"/*.so "$runtime/server/libjvm.so" 2>log.txt | sed 's/^shlibs:Depends=//' ||
        fail "dpkg-shlibdeps failed. See $work/source/log.txt."
)
