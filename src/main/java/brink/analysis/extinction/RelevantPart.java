package brink.analysis.extinction;

import brink.analysis.extinction.Estimate.Kind;
import brink.analysis.extinction.Estimate.Loss;
import brink.analysis.extinction.Estimate.Risk;
import brink.analysis.extinction.internal.GrowthPath;
import brink.analysis.extinction.internal.LossRule;
import brink.analysis.extinction.internal.SpeciesInfluence;
import brink.analysis.gaussian.Gaussian;
import brink.base.BrinkException;
import brink.base.Numbers;
import brink.base.UncertainValue;
import brink.model.Definition.Event;
import brink.model.Model;
import brink.model.ModelFeature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A question without the species that have no bearing on its answer: tallies, bystanders, and populations that are
 * watched but cannot be lost. They would only swell the lattice or the cost of a run, and without limit if they grow.
 */
final class RelevantPart {
    /** A watched bystander is left out if the chance of its loss is below e^−this. */
    private static final double SAFE_FOLDS = 30;
    /** One that settles is left out if its Gaussian exponent is above this, and ten times that of the rest. */
    private static final double SAFE_ACTION = 200;

    private static final int MOST_SPECIES = 20;

    private final Question whole;
    private final Question part;
    private final int[] kept;
    /** The species whose counts the part does not follow to the end. */
    private final BitSet unknown;
    /** The chance of the losses that the part ignores. */
    private final double ignored;

    private RelevantPart(Question whole, Question part, int[] kept, BitSet unknown, double ignored) {
        this.whole = whole;
        this.part = part;
        this.kept = kept;
        this.unknown = unknown;
        this.ignored = ignored;
    }

    /**
     * Narrows a question that is not already lost.
     *
     * @param watching its rule, less the species that cannot be lost
     * @param halt whether to stop the events of a growing bystander once it is safe, which suits whole counts only
     */
    static RelevantPart of(Question question, LossRule watching, boolean halt) {
        Model model = question.model();
        SpeciesInfluence influence = new SpeciesInfluence(model);
        LossRule rule = watching;
        double ignored = 0;
        Map<BitSet, Double> halted = new LinkedHashMap<>();
        for (int species : model.dimension() <= MOST_SPECIES && question.cap().isEmpty() && !rule.isCondition()
                ? watching.watched()
                : new int[0]) {
            BitSet upstream = influence.closure(species);
            BitSet group = new BitSet();
            upstream.stream().filter(i -> influence.closure(i).get(species)).forEach(group::set);
            LossRule rest = rule.watching(i -> !group.get(i));
            if (rule.level(species) < 0
                    || rest.watched().length == 0
                    || influence.closure(rest.watched()).intersects(group)) {
                continue;
            }
            LossRule own = restrict(rule.watching(group::get), influence);
            GrowthPath path = GrowthPath.from(own, own.model().start())
                    .filter(GrowthPath::lasts)
                    .orElse(null);
            LossRule others = restrict(rest, influence);
            if (path == null || UnlimitedGrowth.path(others).isPresent()) {
                continue;
            }
            boolean unlimited = path.isUnlimited();
            if (path.logChanceOnTheWay() < -SAFE_FOLDS && (unlimited || settlesSafely(own, path, others))) {
                ignored += Math.exp(path.logChanceOnTheWay());
                rule = rest;
            } else if (halt
                    && unlimited
                    && !own.model().has(ModelFeature.NOISE)
                    && Double.isFinite(path.safeCount(SAFE_FOLDS))) {
                ignored += Math.exp(-SAFE_FOLDS);
                halted.put(group, Math.ceil(Math.max(path.safeCount(SAFE_FOLDS), 1 + model.start()[species])));
            }
        }
        BitSet needed = influence.closure(rule.watched());
        int[] kept = needed.stream().toArray();
        if (kept.length == model.dimension() && halted.isEmpty() && Arrays.equals(rule.levels(), question.levels())) {
            return new RelevantPart(question, question, kept, new BitSet(), 0);
        }
        Model smaller = influence.restrict(needed);
        BitSet unknown = (BitSet) needed.clone();
        unknown.flip(0, model.dimension());
        for (Map.Entry<BitSet, Double> entry : halted.entrySet()) {
            smaller = halt(
                    smaller,
                    entry.getKey().stream().mapToObj(model.speciesNames()::get).toList(),
                    entry.getValue());
            unknown.or(entry.getKey());
        }
        return new RelevantPart(question, question.narrowed(rule.on(smaller, kept), kept), kept, unknown, ignored);
    }

    /** The question of the species in a closed group alone. */
    static RelevantPart ofGroup(Question question, SpeciesInfluence influence, BitSet group) {
        int[] kept = group.stream().toArray();
        BitSet unknown = (BitSet) group.clone();
        unknown.flip(0, question.model().dimension());
        return new RelevantPart(
                question,
                question.narrowed(question.rule().on(influence.restrict(group), kept), kept),
                kept,
                unknown,
                0);
    }

    Question question() {
        return part;
    }

    /** Names the species that were left out, if any. */
    String note() {
        String names = IntStream.range(0, whole.model().dimension())
                .filter(i -> Arrays.binarySearch(kept, i) < 0)
                .mapToObj(whole.model()::symbol)
                .collect(Collectors.joining(", "));
        return names.isEmpty() ? "" : "Left out, as having no bearing on the loss: " + names + ".";
    }

    /** An answer to the part, as one to the whole question. */
    Estimate lift(Estimate answer) {
        if (part.equals(whole)) {
            return answer;
        }
        UncertainValue none = answer.kind() == Kind.EXPONENT || whole.isCondition()
                ? UncertainValue.UNKNOWN
                : UncertainValue.numerical(0, ignored);
        List<Loss> losses = new ArrayList<>();
        IntStream.range(0, whole.model().dimension())
                .forEach(i -> losses.add(new Loss(i, none, List.of(), Double.NaN)));
        for (Loss loss : answer.losses()) {
            int species = kept[loss.species()];
            losses.set(
                    species, new Loss(species, loss.chance().widenedBy(ignored), lift(loss.state()), loss.exponent()));
        }
        Detail detail = answer.detail();
        return EstimateBuilder.from(answer)
                .losses(losses)
                .risks(answer.risks().stream()
                        .map(risk -> new Risk(risk.time(), risk.chance().widenedBy(ignored)))
                        .toList())
                .detail(detail == null ? null : lift(detail))
                .build();
    }

    private List<Double> lift(List<Double> state) {
        return state.isEmpty()
                ? state
                : IntStream.range(0, whole.model().dimension())
                        .mapToObj(i -> unknown.get(i) ? Double.NaN : state.get(Arrays.binarySearch(kept, i)))
                        .toList();
    }

    private Detail lift(Detail detail) {
        Detail.Surface map = detail.logTimes();
        return new Detail(
                detail.curve(),
                detail.profiles().stream()
                        .filter(old -> !unknown.get(kept[old.other()]))
                        .map(old ->
                                new Detail.Profile(kept[old.lost()], kept[old.other()], old.counts(), old.density()))
                        .toList(),
                map == null
                        ? null
                        : new Detail.Surface(
                                kept[map.xSpecies()],
                                map.ySpecies() < 0 ? -1 : kept[map.ySpecies()],
                                map.x(),
                                map.y(),
                                map.values()));
    }

    private static LossRule restrict(LossRule rule, SpeciesInfluence influence) {
        BitSet needed = influence.closure(rule.watched());
        return rule.on(influence.restrict(needed), needed.stream().toArray());
    }

    private static boolean settlesSafely(LossRule own, GrowthPath path, LossRule others) {
        double action = action(own);
        return action > Math.max(SAFE_ACTION, 10 * action(others))
                && !own.model().has(ModelFeature.NOISE)
                && Method.GAUSSIAN.accepts(others.model())
                && Arrays.stream(own.watched())
                        .allMatch(i ->
                                path.end()[i] > 0.9 * Gaussian.of(own.model()).mean()[i]);
    }

    /** The Gaussian exponent, or 0 if there is no stable equilibrium. */
    private static double action(LossRule rule) {
        try {
            Gaussian law = Gaussian.of(rule.model());
            int species = law.mostAtRisk(rule.levels());
            return law.exitAction(species, rule.level(species));
        } catch (BrinkException noEquilibrium) {
            return 0;
        }
    }

    /** The model in which the events of a group stop once each of its species has reached a count. */
    private static Model halt(Model model, List<String> group, double count) {
        String least = group.stream()
                .reduce((some, other) -> "min(" + some + ", " + other + ")")
                .orElseThrow();
        return Model.of(model.expanded()
                .withScenarios(List.of())
                .withEvents(model.expanded().events().stream()
                        .map(event -> group.containsAll(event.change().keySet())
                                ? new Event(
                                        event.name(),
                                        event.change(),
                                        "if(" + least + " < " + Numbers.exact(count) + ", " + event.rate() + ", 0)")
                                : event)
                        .toList()));
    }
}
