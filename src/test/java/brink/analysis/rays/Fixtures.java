package brink.analysis.rays;

import brink.Models;
import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.analysis.phase.Threshold;
import brink.base.Progress;
import brink.model.Model;
import java.util.Arrays;
import java.util.List;

/** Models whose action is known in closed form, and short ways to ask for rays. */
final class Fixtures {
    private Fixtures() {}

    static <T> T run(Analysis<T> analysis) {
        return analysis.run(Monitor.of(Progress.silent(1)));
    }

    static Ray ray(Model model, Hamiltonian hamiltonian, double... target) {
        return run(
                new RayToPoint(model, hamiltonian, Arrays.stream(target).boxed().toList()));
    }

    static List<RayExit> exits(Model model, Hamiltonian hamiltonian, String threshold) {
        return run(new ExitRays(model, hamiltonian, Threshold.parse(threshold)));
    }

    static ContourSet contours(Model model, Hamiltonian hamiltonian, Double... levels) {
        return run(new RayContours(model, hamiltonian, List.of(levels), 0, Math.min(1, model.dimension() - 1)));
    }

    static String event(String change, String rate) {
        return "[[events]]\nchange = { " + change + " }\nrate = \"" + rate + "\"\n";
    }

    /** Independent species X1, X2, … with births 2N and deaths N + N²/K, each so many times faster than the last. */
    static Model logistics(int species, double capacity, double ratio) {
        StringBuilder head = new StringBuilder("[parameters]\nK = " + capacity + "\n[species]\n");
        StringBuilder events = new StringBuilder();
        for (int i = 1; i <= species; i++) {
            String x = "X" + i;
            double speed = Math.pow(ratio, i - 1);
            head.append(x + " = \"K\"\n");
            events.append(event(x + " = 1", speed + "*2*" + x))
                    .append(event(x + " = -1", speed + "*(" + x + " + " + x + "^2/K)"));
        }
        return Models.of(head.toString() + events);
    }

    /** The jump action of one such species: the integral of ln(deaths/births). */
    static double logisticAction(double count, double capacity) {
        return (capacity + count) * Math.log((1 + count / capacity) / 2) - count + capacity;
    }

    /**
     * Immigration to A, and conversion of A to B to … to nothing. The stationary law is a product of Poisson laws with
     * mean 40, although the noise is not diagonal.
     */
    static Model chain(String... names) {
        StringBuilder text = new StringBuilder("[species]\n");
        Arrays.stream(names).forEach(name -> text.append(name + " = 40\n"));
        text.append(event(names[0] + " = 1", "40"));
        for (int i = 0; i < names.length; i++) {
            text.append(
                    event(names[i] + " = -1" + (i + 1 < names.length ? ", " + names[i + 1] + " = 1" : ""), names[i]));
        }
        return Models.of(text.toString());
    }

    static double poissonAction(double count, double mean) {
        return (count == 0 ? 0 : count * Math.log(count / mean)) - count + mean;
    }

    /** Stable at x = ±1, with a saddle between. At β = 1 it is a gradient, and W = (x² − 1)²/2 + y²(1 + x²). */
    static Model maierStein(double beta, double startX) {
        return shifted("x - x^3 - " + beta + "*x*y^2", "-(1 + x^2)*y", 1, startX);
    }

    /** A drift in x = X − 5 and y = Y − 5, with independent noise of one strength on each. */
    static Model shifted(String dx, String dy, double noise, double startX) {
        return Models.of("[derived]\nx = \"X - 5\"\ny = \"Y - 5\"\n[species]\nX = " + (5 + startX) + "\nY = 5\n"
                + "[drift]\nX = \"" + dx + "\"\nY = \"" + dy + "\"\n"
                + "[[noise]]\neffect = { X = \"" + noise + "\" }\n[[noise]]\neffect = { Y = \"" + noise + "\" }\n");
    }
}
