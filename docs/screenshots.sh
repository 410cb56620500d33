#!/usr/bin/env bash
# Makes the manual's screenshots from the running program. Needs xvfb, xauth, xdotool and imagemagick.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
if [ "${1:-}" != --inside ]; then
    ./brink --version >/dev/null
    exec xvfb-run -a -s '-screen 0 1280x720x24' "$PWD/docs/screenshots.sh" --inside
fi
scratch=$(mktemp -d)
# They are moved into place last, since a change in assets would make the next launch build again.
out=$scratch/shots
mkdir "$out"
JAVA_OPTS="-Dbrink.home=$scratch" ./brink &
trap 'kill %1; rm -rf "$scratch"' EXIT

# press WINDOW KEYS: with no window manager, focus has to be given by hand.
press() {
    xdotool search --sync --onlyvisible --name "$1" windowfocus --sync
    sleep 0.5
    xdotool key "$2"
}

# shoot NAME: waits until the screen has stopped changing.
shoot() {
    local before= now
    for _ in $(seq 40); do
        sleep 2
        now=$(import -window root -format '%#' info:)
        [ "$now" != "$before" ] || break
        before=$now
    done
    import -window root -strip "$out/$1.png"
}

xdotool mousemove 640 712
press '– Brink' ctrl+1 && shoot window
press '– Brink' ctrl+4 && shoot extinction
press '– Brink' ctrl+1 && press '– Brink' ctrl+e
press '^Export$' ctrl+a && xdotool type competition.png && shoot export
press '^Export$' Escape
press '– Brink' ctrl+g && shoot gallery
press '^Gallery$' Escape
press '– Brink' ctrl+n && shoot editor

kill %1
JAVA_OPTS="-Dbrink.home=$scratch/counts" ./brink examples/simulated-ibex.csv &
trap 'kill $!; rm -rf "$scratch"' EXIT
sleep 10 && shoot fit

kill $!
JAVA_OPTS="-Dbrink.home=$scratch/plans" ./brink tortoise &
sleep 10 && shoot viability
mv "$out"/*.png assets/screenshots
