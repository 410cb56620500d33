package brink.analysis.simulation.internal.run;

import brink.model.Model;
import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The drivers of one run, from their stationary law onwards, each with a random stream of its own. */
final class DriverPath {
    private final DriverTransition law;
    private final Model model;
    private final CounterRandom[] streams;
    private final NormalizedGaussianSampler[] normals;
    /** In standard deviations from the means. */
    private final double[] scores;

    private final double[] kicks;
    private long steps;

    DriverPath(DriverTransition law, Model model, CounterRandom random) {
        this.law = law;
        this.model = model;
        int size = law.laws.size();
        streams = new CounterRandom[size];
        Arrays.setAll(streams, d -> stream(d, random));
        normals = Arrays.stream(streams)
                .map(ZigguratSampler.NormalizedGaussian::of)
                .toArray(NormalizedGaussianSampler[]::new);
        kicks = new double[size];
        scores = new double[size];
        Arrays.setAll(kicks, d -> normals[d].sample());
        Arrays.setAll(scores, d -> law.stationary[d].times(kicks));
    }

    double nextDue() {
        return (steps + 1) * law.interval;
    }

    void step() {
        steps++;
        for (int d = 0; d < scores.length; d++) {
            kicks[d] = normals[d].sample();
            scores[d] = law.kept[d] * scores[d] + law.fresh[d].times(kicks);
        }
    }

    void writeTo(double[] state) {
        for (int d = 0; d < scores.length; d++) {
            state[law.laws.get(d).state()] = law.means[d] + law.deviations[d] * scores[d];
        }
    }

    void copyFrom(DriverPath other) {
        System.arraycopy(other.scores, 0, scores, 0, scores.length);
        steps = other.steps;
        for (int d = 0; d < streams.length; d++) {
            streams[d].become(other.streams[d]);
        }
    }

    void reseed(CounterRandom random) {
        for (int d = 0; d < streams.length; d++) {
            streams[d].become(stream(d, random));
        }
    }

    private CounterRandom stream(int driver, CounterRandom random) {
        return random.named("driver "
                + model.equations().states().get(law.laws.get(driver).state()).name());
    }
}
