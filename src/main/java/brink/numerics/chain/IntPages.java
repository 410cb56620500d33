package brink.numerics.chain;

import brink.base.Progress;
import java.util.Arrays;

/**
 * A long list of ints, held in small pages. Making or copying one array of 100 MB cannot be cancelled, and holds up every
 * thread if a collection falls due meanwhile.
 */
public final class IntPages {
    static final int SHIFT = 13;
    static final int PAGE = 1 << SHIFT;

    private int[][] pages = new int[1][];
    private int size;

    public static IntPages zeros(int size, Progress progress) {
        IntPages zeros = new IntPages();
        zeros.size = size;
        zeros.pages = new int[(size >> SHIFT) + 1][];
        for (int p = 0; p < zeros.pages.length; p++) {
            progress.check();
            zeros.pages[p] = new int[PAGE];
        }
        return zeros;
    }

    public int size() {
        return size;
    }

    public int get(int index) {
        return pages[index >> SHIFT][index & (PAGE - 1)];
    }

    public void set(int index, int value) {
        pages[index >> SHIFT][index & (PAGE - 1)] = value;
    }

    public void add(int value) {
        if ((size & (PAGE - 1)) == 0) {
            if (size >> SHIFT == pages.length) {
                pages = Arrays.copyOf(pages, 2 * pages.length);
            }
            pages[size >> SHIFT] = new int[PAGE];
        }
        set(size++, value);
    }
}
