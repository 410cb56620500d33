package brink.view.landscape;

import brink.analysis.landscape.Attractor;
import brink.analysis.landscape.Basins;
import brink.analysis.landscape.Cycle;
import brink.analysis.landscape.Landscape;
import brink.analysis.landscape.Pass;
import brink.base.Numbers;
import brink.base.Table;
import brink.base.internal.Prose;
import brink.model.Model;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A landscape in words, for the window and the command line alike. */
public final class LandscapeWords {
    private LandscapeWords() {}

    /** One sentence with the answer. */
    public static String headline(Model model, Landscape landscape) {
        int count = landscape.potentials().size();
        int safest = IntStream.range(0, count)
                .boxed()
                .max(Comparator.comparingDouble(a -> landscape.passesFrom(a).stream()
                        .mapToDouble(pass -> pass.barrier().value())
                        .min()
                        .orElse(Double.NEGATIVE_INFINITY)))
                .orElseThrow();
        String where = landscape.potentials().get(safest).attractor().inWords();
        List<Pass> passes = landscape.passesFrom(safest);
        if (passes.isEmpty()) {
            return "The landscape rises from " + where + ", with no saddle to leave by.";
        }
        Pass pass = passes.get(0);
        String barrier = "a barrier of "
                + (pass.barrier().confined()
                        ? pass.barrier().inWords()
                        : Prose.about(pass.barrier().value(), pass.barrier().error()));
        if (count > 1) {
            return "Of " + count + " alternative states, " + Landscape.name(safest) + " is the hardest to leave: "
                    + where + ", behind " + barrier + ".";
        }
        return "The easiest way out of " + where + " crosses " + barrier
                + (pass.lost().isEmpty() ? "." : ", and ends in the " + destination(model, pass) + ".");
    }

    /** Each way out of each basin. */
    public static Table barriers(Model model, Landscape landscape) {
        List<List<String>> rows = new ArrayList<>();
        for (int a = 0; a < landscape.potentials().size(); a++) {
            Attractor attractor = landscape.potentials().get(a).attractor();
            String from = Landscape.name(a) + ": "
                    + (attractor instanceof Cycle cycle
                            ? "cycle of period " + Numbers.significant(cycle.period(), 4)
                            : Numbers.point(attractor.states().get(0), 4));
            for (Pass pass : landscape.passesFrom(a)) {
                rows.add(List.of(
                        from,
                        Numbers.point(pass.point(), 4),
                        destination(model, pass),
                        pass.barrier().inWords()));
            }
            if (landscape.passesFrom(a).isEmpty()) {
                rows.add(List.of(from, Numbers.NONE, Numbers.NONE, Numbers.NONE));
            }
        }
        return new Table("Barriers", List.of("From", "Over", "To", "Barrier W"), rows);
    }

    static String destination(Model model, Pass pass) {
        if (!pass.lost().isEmpty()) {
            return "loss of " + pass.lost().stream().map(model::symbol).collect(Collectors.joining(" and "));
        }
        return pass.to() == Basins.NONE ? "outside the window" : Landscape.name(pass.to());
    }
}
