package brink.cli.benchmark;

import brink.analysis.extinction.Effort;
import brink.analysis.extinction.Method;
import brink.analysis.extinction.Question;
import brink.analysis.phase.Threshold;
import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.base.UncertainValue;
import brink.io.toml.TomlReader;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.ArrayList;
import java.util.List;

/** Splitting on two cores, for four species whose first loss takes about e⁶⁰ units of time. */
public final class SplittingTimings {
    /** Four independent logistics. */
    private static final String INDEPENDENT = """
            format = 1
            parameters = { K = 200 }
            species = { A = "7.5*K", B = "3.5*K", C = "1.9*K", D = "K" }
            events = [
                { change = { A = 1 }, rate = "1.25*A" }, { change = { A = -1 }, rate = "A*(1 + 0.25*A/(7.5*K))" },
                { change = { B = 1 }, rate = "1.4*B" }, { change = { B = -1 }, rate = "B*(1 + 0.4*B/(3.5*K))" },
                { change = { C = 1 }, rate = "1.6*C" }, { change = { C = -1 }, rate = "C*(1 + 0.6*C/(1.9*K))" },
                { change = { D = 1 }, rate = "2*D" }, { change = { D = -1 }, rate = "D*(1 + D/K)" },
            ]
            """;

    /** By the one-species recurrence. */
    private static final double INDEPENDENT_LOG_TIME = 59.661178;

    /** Four competitors, each of which crowds all the others. */
    private static final String COUPLED = """
            format = 1
            parameters = { K = 415, c = 0.1 }
            species = { A = 400, B = 370, C = 330, D = 290 }
            events = [
                { change = { A = 1 }, rate = "2*A" },
                { change = { A = -1 }, rate = "A*(1 + (A + c*(B + C + D))/(1.25*K))" },
                { change = { B = 1 }, rate = "2*B" },
                { change = { B = -1 }, rate = "B*(1 + (B + c*(A + C + D))/(1.175*K))" },
                { change = { C = 1 }, rate = "2*C" },
                { change = { C = -1 }, rate = "C*(1 + (C + c*(A + B + D))/(1.1*K))" },
                { change = { D = 1 }, rate = "2*D" },
                { change = { D = -1 }, rate = "D*(1 + (D + c*(A + B + C))/K)" },
            ]
            """;

    private record Timing(UncertainValue logTime, double seconds) {
        /** What a given precision costs, in some unit. */
        double cost() {
            return seconds * logTime.error() * logTime.error();
        }

        String words() {
            return "ln T = " + Numbers.withError(logTime.value(), logTime.error());
        }
    }

    private SplittingTimings() {}

    public static List<Measurement> measure() {
        List<MemoryPoolMXBean> pools = ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .toList();
        pools.forEach(MemoryPoolMXBean::resetPeakUsage);
        List<Measurement> all = new ArrayList<>();
        try {
            Timing apart = time(INDEPENDENT, 200);
            add(all, "four independent species", apart, "; exactly " + INDEPENDENT_LOG_TIME);
            add(all, "four competitors", time(COUPLED, 415), "");
            Timing small = time(INDEPENDENT, 70);
            double power =
                    Math.log(apart.cost() / small.cost()) / Math.log(apart.logTime.value() / small.logTime.value());
            all.add(Measurement.atMost(
                    "Its cost's power of ln T", "At equal error, from " + small.words(), power, "", 4));
        } catch (NotApplicableException failed) {
            all.add(Measurement.atMost("Splitting", failed.getMessage() + "", Double.NaN, " s", 30));
        }
        double bytes = pools.stream()
                .mapToDouble(pool -> (double) pool.getPeakUsage().getUsed())
                .sum();
        all.add(Measurement.atMost("Its heap", "At its peak, with garbage", bytes / 1e6, " MB", 1000));
        return all;
    }

    private static void add(List<Measurement> all, String name, Timing timing, String remark) {
        all.add(Measurement.atMost("Splitting, " + name, timing.words() + remark, timing.seconds, " s", 30));
        all.add(Measurement.atMost("Its error in ln T", "95% interval", timing.logTime.error(), "", 0.2));
    }

    private static Timing time(String model, double size) {
        Question question = Question.of(TomlReader.read(model).model().with("K", size), Threshold.ZERO);
        long started = System.nanoTime();
        UncertainValue logTime = Method.SPLITTING
                .estimate(question, Effort.FULL, Progress.silent(2))
                .logTime();
        return new Timing(logTime, (System.nanoTime() - started) / 1e9);
    }
}
