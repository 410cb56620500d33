package brink.numerics.chain;

import static brink.numerics.chain.IntPages.PAGE;
import static brink.numerics.chain.IntPages.SHIFT;

import java.util.Arrays;

/** The targets and rates of a chain's jumps, in pages as {@link IntPages} are. */
final class JumpPages {
    private final IntPages targets = new IntPages();
    private double[][] rates = new double[1][];

    int size() {
        return targets.size();
    }

    /** A state, or the complement ({@code ~}) of an exit. */
    int target(int jump) {
        return targets.get(jump);
    }

    double rate(int jump) {
        return rates[jump >> SHIFT][jump & (PAGE - 1)];
    }

    void redirect(int jump, int target) {
        targets.set(jump, target);
    }

    void add(int target, double rate) {
        int page = size() >> SHIFT;
        int place = size() & (PAGE - 1);
        if (place == 0) {
            if (page == rates.length) {
                rates = Arrays.copyOf(rates, 2 * page);
            }
            rates[page] = new double[PAGE];
        }
        rates[page][place] = rate;
        targets.add(target);
    }
}
