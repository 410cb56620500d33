package brink.figure;

/** A run of colours whose lightness changes evenly. */
public enum ColourMap {
    /** Dark violet to yellow, after van der Walt and Smith. */
    VIRIDIS(
            0xff440154,
            0xff48186a,
            0xff472d7b,
            0xff424086,
            0xff3b528b,
            0xff33638d,
            0xff2c728e,
            0xff26828e,
            0xff21918c,
            0xff1fa088,
            0xff28ae80,
            0xff3fbc73,
            0xff5ec962,
            0xff84d44b,
            0xffaddc30,
            0xffd8e219,
            0xfffde725),
    /** Blue through white to vermilion. */
    DIVERGING(
            0xff08457e, 0xff2b78b5, 0xff72aed3, 0xffbcd9e9, 0xfff6f5f2, 0xfff7cfae, 0xffea9a60, 0xffcc5f1c, 0xff8c3103),
    /** Clear to blue. */
    DENSITY(0x0056b4e9, 0x5056b4e9, 0x9046a2da, 0xc82c8ac6, 0xf01670b0);

    @SuppressWarnings("ImmutableEnumChecker") // Never written or handed out.
    private final int[] stops;

    ColourMap(int... stops) {
        this.stops = stops;
    }

    /** The colour at a fraction of the way along, as ARGB. */
    public int argb(double fraction) {
        double position = Math.max(0, Math.min(1, fraction)) * (stops.length - 1);
        int below = Math.min((int) position, stops.length - 2);
        int argb = 0;
        for (int shift = 0; shift < 32; shift += 8) {
            int from = (stops[below] >>> shift) & 0xff;
            int to = (stops[below + 1] >>> shift) & 0xff;
            argb |= (int) Math.round(from + (position - below) * (to - from)) << shift;
        }
        return argb;
    }
}
