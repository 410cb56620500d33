package brink.analysis.sweep;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.analysis.gaussian.Gaussian;
import brink.analysis.landscape.Cycle;
import brink.analysis.landscape.Cycles;
import brink.analysis.phase.Equilibria;
import brink.analysis.phase.Equilibrium;
import brink.analysis.sweep.Diagram.Bifurcation;
import brink.base.BrinkException;
import brink.base.InputException;
import brink.base.NotApplicableException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.base.Symbols;
import brink.model.MethodSupport;
import brink.model.Model;
import brink.model.Reduction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Follows every branch of equilibria that a search at a spread of a parameter's values meets. */
public record Bifurcations(Model model, Variation variation) implements Analysis<Diagram> {
    public static final MethodSupport SUPPORT =
            MethodSupport.constantRates("A bifurcation diagram").advising("A sweep of the risk takes any model.");

    private static final int SEARCHES = 24;
    private static final int CYCLE_SEARCHES = 40;

    private record Seed(Reduction reduction, double share, double[] state) {}

    public Bifurcations {
        variation = new Variation(variation.name(), variation.from(), variation.to(), 2, variation.logarithmic());
    }

    @Override
    public String title() {
        return "Following equilibria";
    }

    @Override
    public Diagram run(Monitor<Diagram> monitor) {
        SUPPORT.require(model);
        List<List<Diagram.Point>> curves = new ArrayList<>();
        List<Bifurcation> bifurcations = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        for (EquilibriumBranch branch : branches(seeds(monitor.part(0, 0.3)), monitor)) {
            BifurcationFinder crossings = new BifurcationFinder(branch, monitor);
            curves.add(crossings.points().stream()
                    .map(z -> describe(branch.equations(), z, monitor))
                    .toList());
            bifurcations.addAll(crossings.bifurcations());
            if (branch.stalled()) {
                notes.add("A branch could not be followed to its end, and is drawn as far as it was.");
            }
        }
        bifurcations.sort(Comparator.comparingDouble(Bifurcation::value));
        Diagram diagram = new Diagram(variation, curves, bifurcations, List.of(), notes);
        if (model.dimension() != 2) {
            return diagram;
        }
        monitor.publish(diagram);
        return new Diagram(variation, curves, bifurcations, swings(monitor.part(0.5, 1)), notes);
    }

    private List<Seed> seeds(Progress progress) {
        List<Seed> seeds = new ArrayList<>();
        String problem = "No isolated equilibrium was found for " + Symbols.pretty(variation.name()) + " from "
                + Numbers.significant(variation.from(), 4) + " to " + Numbers.significant(variation.to(), 4) + ".";
        for (int k = 0; k < SEARCHES; k++) {
            progress.report((double) k / SEARCHES);
            // Off the round numbers, at which bifurcations like to lie.
            double share = (k + 0.4142) / SEARCHES;
            try {
                Equilibria equilibria = Equilibria.of(model.with(variation.name(), variation.at(share)));
                equilibria.all().stream()
                        .filter(e -> e.kind() != Equilibrium.Kind.DEGENERATE)
                        .forEach(e -> seeds.add(new Seed(equilibria.reduction(), share, e.state())));
            } catch (InputException e) {
                problem = e.getMessage();
            }
        }
        if (seeds.isEmpty()) {
            throw new NotApplicableException(problem);
        }
        return seeds;
    }

    private List<EquilibriumBranch> branches(List<Seed> seeds, Progress progress) {
        double[] scale = IntStream.range(0, model.dimension())
                .mapToDouble(i ->
                        seeds.stream().mapToDouble(seed -> seed.state[i]).max().orElse(1))
                .map(largest -> largest > 0 ? largest : 1)
                .toArray();
        List<EquilibriumBranch> branches = new ArrayList<>();
        for (Seed seed : seeds) {
            boolean known = false;
            for (int k = 0; k < branches.size() && !known; k++) {
                progress.check();
                known = branches.get(k).holds(seed.state, seed.share);
            }
            if (!known) {
                BranchEquations equations = new BranchEquations(seed.reduction, variation, seed.state, scale);
                branches.add(EquilibriumBranch.through(equations, equations.point(seed.state, seed.share), progress));
            }
        }
        return branches;
    }

    private static Diagram.Point describe(BranchEquations equations, double[] z, Progress progress) {
        progress.check();
        Equilibrium equilibrium = equations.classify(z);
        double[] deviations = new double[equilibrium.state().length];
        Arrays.fill(deviations, Double.NaN);
        if (equilibrium.isStable()) {
            try {
                Gaussian law = Gaussian.at(Reduction.of(equations.model(z)), equilibrium);
                Arrays.setAll(deviations, law::deviation);
            } catch (BrinkException noCovariance) {
                // The band has a gap here.
            }
        }
        return new Diagram.Point(equations.value(z), equilibrium.state(), equilibrium.isStable(), deviations);
    }

    private List<Diagram.Swing> swings(Progress progress) {
        List<Diagram.Swing> swings = new ArrayList<>();
        for (int k = 0; k < CYCLE_SEARCHES; k++) {
            progress.report((double) k / CYCLE_SEARCHES);
            double value = variation.at((k + 0.5) / CYCLE_SEARCHES);
            try {
                Model here = model.with(variation.name(), value);
                List<Equilibrium> sources = Equilibria.of(here).all().stream()
                        .filter(e -> e.kind() != Equilibrium.Kind.STABLE_NODE)
                        .toList();
                for (Cycle cycle : Cycles.of(here, sources, progress)) {
                    swings.add(new Diagram.Swing(value, reach(cycle, -1), reach(cycle, 1), cycle.stable()));
                }
            } catch (InputException invalidValue) {
                // The model does not exist at this value, and neither do its branches.
            }
        }
        return swings;
    }

    private static double[] reach(Cycle cycle, int sign) {
        return IntStream.range(0, 2)
                .mapToDouble(i -> sign
                        * cycle.states().stream()
                                .mapToDouble(x -> sign * x[i])
                                .max()
                                .orElseThrow())
                .toArray();
    }
}
