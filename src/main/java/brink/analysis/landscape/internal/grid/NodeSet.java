package brink.analysis.landscape.internal.grid;

import java.util.stream.IntStream;

/** A set of nodes as rows of bits, so that listing those within a disc takes one word per row of the disc. */
final class NodeSet {
    /** A disc's row must fit one word. */
    static final int MAX_RADIUS = 31;

    /** Nodes are listed as {@code i << SHIFT | j}. */
    static final int SHIFT = 16;

    static final int COLUMN = (1 << SHIFT) - 1;

    /** For each radius, the columns that each row of the disc covers. */
    private static final long[][] DISCS = IntStream.rangeClosed(0, MAX_RADIUS)
            .mapToObj(radius -> IntStream.rangeClosed(-radius, radius)
                    .map(di -> (int) Math.sqrt(radius * radius - di * di))
                    .mapToLong(reach -> ((1L << (2 * reach + 1)) - 1) << (MAX_RADIUS - reach))
                    .toArray())
            .toArray(long[][]::new);

    private final int size;
    private final int rowWords;
    private final long[] words;

    NodeSet(int size) {
        this.size = size;
        rowWords = (size + MAX_RADIUS) / Long.SIZE + 2;
        words = new long[size * rowWords];
    }

    void add(int i, int j) {
        words[i * rowWords + (j + MAX_RADIUS) / Long.SIZE] |= 1L << (j + MAX_RADIUS);
    }

    void remove(int i, int j) {
        words[i * rowWords + (j + MAX_RADIUS) / Long.SIZE] &= ~(1L << (j + MAX_RADIUS));
    }

    /** Lists the members within the radius of (i, j), and returns how many there are. */
    int near(int i, int j, int radius, int[] found) {
        long[] disc = DISCS[radius];
        int count = 0;
        int last = Math.min(size - 1, i + radius);
        for (int row = Math.max(0, i - radius); row <= last; row++) {
            int word = row * rowWords + j / Long.SIZE;
            long bits = ((words[word] >>> j) | (words[word + 1] << 1 << ~j)) & disc[row - i + radius];
            for (int first = (row << SHIFT) + j - MAX_RADIUS; bits != 0; bits &= bits - 1) {
                found[count++] = first + Long.numberOfTrailingZeros(bits);
            }
        }
        return count;
    }
}
