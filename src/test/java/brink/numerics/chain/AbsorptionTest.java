package brink.numerics.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import brink.base.Progress;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class AbsorptionTest {
    private static final Progress ONE = Progress.silent(1);

    /** A box with random jumps of up to two cells, which leaves wherever a jump crosses its low faces. */
    private static Chain random(int dimension, int side, double decades, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int size = (int) Math.round(Math.pow(side, dimension));
        Chain.Builder builder = new Chain.Builder(dimension);
        for (int state = 0; state < size; state++) {
            int[] point = new int[dimension];
            for (int axis = 0, rest = state; axis < dimension; axis++, rest /= side) {
                point[axis] = rest % side;
            }
            builder.state(point);
            for (int axis = 0, stride = 1; axis < dimension; axis++, stride *= side) {
                for (int step : new int[] {-1, random.nextInt(-2, 3), 1}) {
                    double rate = Math.pow(10, decades * (random.nextDouble() - 0.5));
                    if (point[axis] + step < 0) {
                        builder.exit(axis, rate);
                    } else if (point[axis] + step < side) {
                        builder.jump(state + step * stride, rate);
                    }
                }
            }
        }
        return builder.build();
    }

    @Property(tries = 25, seed = "1")
    void agreesWithDenseLu(@ForAll @IntRange(min = 1, max = 3) int dimension, @ForAll long seed) {
        Chain chain = random(dimension, new int[] {90, 11, 5}[dimension - 1], 0.5, seed);
        DMatrixRMaj matrix = new DMatrixRMaj(chain.size, chain.size);
        for (int i = 0; i < chain.size; i++) {
            matrix.set(i, i, chain.totalRate(i));
            for (int e = chain.first(i); e < chain.first(i + 1); e++) {
                if (chain.jumps.target(e) >= 0) {
                    matrix.set(i, chain.jumps.target(e), matrix.get(i, chain.jumps.target(e)) - chain.jumps.rate(e));
                }
            }
        }
        DMatrixRMaj inverse = matrix.copy();
        CommonOps_DDRM.invert(inverse);
        DMatrixRMaj times = CommonOps_DDRM.sumRows(inverse, null);
        Dissection plan = new Dissection(chain, ONE);
        int start = chain.size / 2;
        for (Absorption absorption : new Absorption[] {Absorption.of(plan, ONE), Absorption.logarithmic(plan, ONE)}) {
            double[] occupation = absorption.occupy(Logs.unit(chain.size, start), ONE);
            for (int i = 0; i < chain.size; i++) {
                assertThat(absorption.logTimes()[i]).isCloseTo(Math.log(times.get(i)), within(1e-7));
                assertThat(occupation[i]).isCloseTo(Math.log(inverse.get(start, i)), within(1e-7));
            }
        }
    }

    @Property(tries = 15, seed = "2")
    void ratesOverFiftyDecadesKeepTheirDigits(@ForAll long seed) {
        Chain chain = random(2, 20, 50, seed);
        Dissection plan = new Dissection(chain, ONE);
        Passage quick = new Passage(chain, Absorption.of(plan, ONE), 210, ONE);
        Passage wide = new Passage(chain, Absorption.logarithmic(plan, ONE), 210, ONE);
        double[] total = {0};
        chain.forEachExit((state, exit, rate) -> total[0] += quick.endsBy(state, rate));
        assertThat(total[0]).isCloseTo(1, within(1e-10));
        assertThat(quick.logMean()).isFinite().isCloseTo(wide.logMean(), within(1e-10));
    }

    @Test
    void threadsChangeNoBit() {
        Chain chain = random(3, 16, 2, 3);
        Progress many = Progress.silent(5);
        assertThat(Absorption.of(new Dissection(chain, many), many).logTimes())
                .isEqualTo(Absorption.of(new Dissection(chain, ONE), ONE).logTimes());
    }

    @Test
    void workGrowsAsStatesToThePowerOneAndAHalf() {
        double small = new Dissection(random(2, 80, 1, 4), ONE).operations();
        double large = new Dissection(random(2, 160, 1, 4), ONE).operations();
        // Lower-order terms are negative, so the ratio approaches 8 from above.
        assertThat(large / small).isBetween(6.0, 10.0);
    }

    @Test
    void cancelsInsideOneDenseFront() {
        int size = 300;
        Chain.Builder builder = new Chain.Builder(1);
        for (int i = 0; i < size; i++) {
            builder.state(0);
            builder.jump((i + 1) % size, 1);
            builder.exit(0, 1);
        }
        Dissection plan = new Dissection(builder.build(), ONE);
        AtomicInteger checks = new AtomicInteger();
        Progress impatient = new Progress() {
            @Override
            public void check() {
                if (checks.incrementAndGet() > 30) {
                    throw new CancellationException();
                }
            }

            @Override
            public void report(double fraction) {}

            @Override
            public int threads() {
                return 1;
            }
        };
        assertThat(plan.nodes).hasSize(1);
        assertThatThrownBy(() -> new GthElimination(plan, 0, RateArithmetic.PLAIN, impatient))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void theLawOfAStaircaseIsErlang() {
        int steps = 400;
        Chain.Builder builder = new Chain.Builder(1);
        for (int i = 0; i < steps; i++) {
            builder.state(i);
            builder.jump(i == steps - 1 ? ~0 : i + 1, 2);
        }
        Chain chain = builder.build();
        double[] times = {0, 1, 170, 190, 200, 215, 260, 1e12};
        ExitLaw.Values law = new Passage(chain, Absorption.of(new Dissection(chain, ONE), ONE), 0, ONE)
                .law(times, new ExitLaw.Limits(1e-9, 100), ONE);
        for (int k = 0; k < times.length; k++) {
            double exact = new GammaDistribution(null, steps, 0.5).cumulativeProbability(times[k]);
            assertThat(law.probabilities()[k]).isCloseTo(exact, within(law.errors()[k] + 1e-12));
            assertThat(law.errors()[k]).isLessThan(1e-7);
        }
    }

    @Test
    void twoLongLivedStatesGiveAMixtureOfExponentials() {
        Chain.Builder builder = new Chain.Builder(1);
        builder.state(0);
        builder.jump(1, 3);
        builder.jump(2, 1);
        builder.state(1);
        builder.exit(0, 1e-8);
        builder.state(2);
        builder.exit(0, 1e-20);
        Chain chain = builder.build();
        double[] times = {1e8, 1e12, 1e20};
        double[] risks = new Passage(chain, Absorption.of(new Dissection(chain, ONE), ONE), 0, ONE)
                .law(times, new ExitLaw.Limits(1e-9, 100), ONE)
                .probabilities();
        for (int k = 0; k < times.length; k++) {
            double exact = 1 - 0.75 * Math.exp(-1e-8 * times[k]) - 0.25 * Math.exp(-1e-20 * times[k]);
            assertThat(risks[k]).isCloseTo(exact, within(1e-8));
        }
    }
}
