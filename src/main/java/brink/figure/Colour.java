package brink.figure;

/** A colour by role, which a {@link Theme} resolves. The hues are Okabe and Ito's, safe for colour-blind readers. */
public enum Colour {
    BLUE(0x0072b2, 0x4aa3e8),
    VERMILION(0xd55e00, 0xf47b36),
    GREEN(0x009e73, 0x22c096),
    ORANGE(0xe69f00, 0xf0b429),
    PURPLE(0xcc79a7, 0xde93be),
    SKY(0x56b4e9, 0x9ad7f7),
    YELLOW(0xf0e442, 0xf0e442),
    /** Text and the strongest lines. */
    INK(0x1b1f24, 0xe6edf3),
    /** Secondary text and guides. */
    MUTED(0x646c76, 0x9aa4af),
    /** What should barely be seen, such as a direction field. */
    FAINT(0xb4bbc3, 0x4d5661),
    /** The background. */
    PAPER(0xffffff, 0x0d1117),
    /** The same in every theme, for use over a heat map. */
    WHITE(0xffffff, 0xffffff),
    /** The same in every theme, for use over a heat map. */
    BLACK(0x000000, 0x000000);

    final int onLight;
    final int onDark;

    Colour(int onLight, int onDark) {
        this.onLight = onLight;
        this.onDark = onDark;
    }
}
