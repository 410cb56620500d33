package brink.view.phase;

import brink.analysis.gaussian.Gaussian;
import brink.analysis.gaussian.Interaction;
import brink.analysis.internal.local.DrivenEquilibrium;
import brink.analysis.internal.local.LocalCaveats;
import brink.analysis.internal.local.LocalLoss;
import brink.analysis.phase.Equilibria;
import brink.analysis.phase.Equilibrium;
import brink.analysis.phase.internal.FrozenStates;
import brink.analysis.rays.internal.solver.RaySystem;
import brink.base.BrinkException;
import brink.base.Numbers;
import brink.base.Symbols;
import brink.model.Model;
import brink.model.ModelFeature;
import brink.view.CommonSettings;
import brink.view.Scene;
import brink.view.Summary;
import brink.view.Summary.Readout;
import brink.view.internal.LossQuestion;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** The local analysis in words and numbers: as much of it as applies. */
final class LocalSummary {
    private static final int DIGITS = 4;
    private static final int EIGENVALUES_SHOWN = 4;

    private LocalSummary() {}

    static Summary of(Scene scene) {
        Model model = scene.model();
        Model calm = FrozenStates.surroundings(model);
        Optional<String> refusal = Equilibria.SUPPORT.refusal(calm);
        if (refusal.isPresent()) {
            return Summary.of(refusal.get() + " Simulation still applies.");
        }
        Summary summary = Summary.EMPTY;
        try {
            Equilibria equilibria = Equilibria.of(calm);
            summary = deterministic(calm, equilibria);
            if (!DrivenEquilibrium.SUPPORT.accepts(model)) {
                return summary.and(undisturbed(model, equilibria));
            }
            return summary.withWarnings(LocalCaveats.of(model))
                    .withNote(RaySystem.SUPPORT.refusal(model).orElse(""))
                    .and(stochastic(scene, DrivenEquilibrium.law(model)));
        } catch (BrinkException e) {
            return summary.withWarnings(Equilibria.takesNegativeValues(calm) ? LocalCaveats.of(calm) : List.of())
                    .and(Summary.of(e.getMessage()));
        }
    }

    /** For a model that never rests, because interventions or its own parameters keep moving it. */
    private static Summary undisturbed(Model model, Equilibria equilibria) {
        String when = model.expanded().interventions().isEmpty()
                ? "With the parameters at their first values"
                : model.has(ModelFeature.CHANGING_PARAMETERS)
                        ? "Until an intervention changes the parameters,"
                        : "Between interventions";
        String flow = equilibria
                .reference()
                .map(point -> " the flow leads to "
                        + (model.speciesCount() > 4 ? "a stable equilibrium" : Numbers.point(point.state(), DIGITS)))
                .orElse(" the flow has no stable state with every species present");
        return Summary.of(when + flow + ". The Viability view gives the risk of a loss.")
                .withNote(RaySystem.SUPPORT
                        .named("The local analysis, with its ellipses and rays,")
                        .and(ModelFeature.DRIVERS)
                        .refusal(model)
                        .orElse(""));
    }

    private static Summary deterministic(Model model, Equilibria equilibria) {
        Summary summary = Summary.EMPTY;
        Optional<Equilibrium> interior = equilibria.interior();
        if (interior.isPresent()) {
            Equilibrium point = interior.get();
            if (model.dimension() == 2 && !equilibria.reduction().removesSpecies()) {

                summary = summary.withDetail(
                        "Interaction",
                        interaction(model, point.state()),
                        "How each population affects the other's growth at the equilibrium");
            }
            String all = point.eigenvaluesInWords(3);
            String shown = leading(all);
            summary = summary.withDetail(
                    "Eigenvalues",
                    shown,
                    "The rates at which small disturbances grow (+) or die away (−); i marks oscillation. This is a "
                            + point.kind().words() + (shown.equals(all) ? "" : ", with " + all));
        }
        long stable = equilibria.all().stream().filter(Equilibrium::isStable).count();
        if (stable > 1 && equilibria.reference().isPresent()) {
            summary = summary.withNote("The model has " + stable + " stable states. These results describe the one at "
                    + Numbers.point(equilibria.requireReference().state(), DIGITS) + ".");
        }
        for (String total : equilibria.reduction().totals()) {
            summary = summary.withDetail(
                    "Conserved", total, "Nothing changes this total, so it is removed before analysis");
        }
        return summary;
    }

    /** One species that arises from another where it is absent is a stage or a patch, and no partner or enemy. */
    private static String interaction(Model model, double[] state) {
        boolean firstArises = model.eventCount() > 0 && model.jacobian().at(0, state[1])[1] > 0;
        boolean secondArises = model.eventCount() > 0 && model.jacobian().at(state[0], 0)[2] > 0;
        if (firstArises && secondArises) {
            return "parts of one population";
        }
        if (firstArises || secondArises) {
            return model.symbol(firstArises ? 1 : 0) + " gives rise to " + model.symbol(firstArises ? 0 : 1);
        }
        double[] slopes = model.jacobian().at(state);
        return Interaction.of(-slopes[1], -slopes[2]).words(model.symbol(0), model.symbol(1));
    }

    private static String leading(String eigenvalues) {
        List<String> all = List.of(eigenvalues.split(", ", -1));
        return all.size() <= EIGENVALUES_SHOWN ? eigenvalues : String.join(", ", all.subList(0, 2)) + " and more";
    }

    private static Summary stochastic(Scene scene, Gaussian gaussian) {
        Model model = scene.model();
        String place = "The " + (model.speciesCount() == 1 ? "population settles" : "populations settle") + " at "
                + (model.speciesCount() > 4
                        ? "a stable equilibrium"
                        : Numbers.point(Arrays.copyOf(gaussian.mean(), model.speciesCount()), DIGITS));
        if (IntStream.range(0, model.dimension()).allMatch(i -> gaussian.deviation(i) == 0)) {
            return Summary.of(place + ", and the model has no noise to disturb that.");
        }
        Summary summary = Summary.EMPTY;
        int x = PlaneFraming.shown(scene.document())[0];
        int y = PlaneFraming.shown(scene.document())[1];
        for (int i : IntStream.of(x, y)
                .distinct()
                .filter(shown -> shown < model.speciesCount())
                .toArray()) {
            String symbol = model.definition().lotkaVolterra() ? Symbols.pretty("sigma" + (i + 1)) : "σ";
            String help = "The standard deviation of " + model.symbol(i) + " as a share of its equilibrium";
            summary = summary.with(
                            symbol + "\u2002spread of " + model.symbol(i), Numbers.percent(gaussian.sigma(i), 2), help)
                    .with(new Readout(
                            symbol,
                            Numbers.significant(gaussian.sigma(i), DIGITS),
                            help,
                            "SD/mean of " + model.symbol(i),
                            true));
        }
        if (x != y) {
            summary = summary.with(new Readout(
                    "ρ",
                    Numbers.significant(gaussian.correlation(x, y), DIGITS),
                    "The correlation of " + model.symbol(x) + " and " + model.symbol(y),
                    "correlation",
                    true));
        }
        summary = summary.withSymbol(
                "ξ",
                "stability index",
                Numbers.significant(
                        Arrays.stream(model.populations())
                                .mapToDouble(i -> gaussian.exitAction(i, 0))
                                .min()
                                .orElseThrow(),
                        DIGITS),
                "The higher, the longer they last: each unit more multiplies the time to extinction by roughly e."
                        + " exp(ξ) is not that time, which the Extinction view gives");
        LossQuestion question = LossQuestion.of(scene.document());
        LocalLoss loss = LocalLoss.of(model, question.threshold(), question.watched());
        if (x == y) {
            return summary.and(Summary.of(place + "; " + model.symbol(x) + " strays from it by about "
                    + Numbers.percent(gaussian.sigma(x), 2) + "."));
        }
        if (loss.levels().isEmpty()) {
            OptionalDouble action = loss.gaussianAction(gaussian);
            Summary settled = Summary.of(place + ". A loss means that " + question.words() + ".");
            return summary.and(
                    action.isEmpty()
                            ? settled
                            : settled.withSymbol(
                                    "ξ",
                                    "for this loss",
                                    Numbers.significant(action.getAsDouble(), DIGITS),
                                    "By the Gaussian law, the time to this loss grows as exp of this"));
        }
        double[] thresholds = loss.levels().get().counts(model);
        int risked = gaussian.mostAtRisk(thresholds);
        double[] exit = gaussian.exitPoint(risked, thresholds[risked]);
        return summary.with(
                        "Most at risk",
                        CommonSettings.shortLabel(model, risked),
                        "Who should reach the threshold first, by the Gaussian law")
                .withDetail(
                        "Counts at the loss",
                        Numbers.point(new double[] {exit[x], exit[y]}, DIGITS),
                        "The expected counts when that population reaches the threshold, "
                                + Numbers.significant(thresholds[risked], DIGITS))
                .and(Summary.of(place + "; " + model.symbol(risked) + " strays by about "
                        + Numbers.percent(gaussian.sigma(risked), 2) + " and is most at risk."));
    }
}
