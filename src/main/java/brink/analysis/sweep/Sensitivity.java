package brink.analysis.sweep;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.base.InputException;
import brink.base.NotApplicableException;
import brink.base.Parallel;
import brink.base.Progress;
import brink.model.Definition.Parameter;
import brink.model.Model;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How ln T changes when each parameter in turn is made a tenth larger or smaller. These are real changes, not
 * derivatives, so they are as accurate as the method.
 *
 * @param gauge of ln T; where it has no value, an exponent stands in for it throughout
 */
public record Sensitivity(Model model, Gauge gauge) implements Analysis<Sensitivity.Ranking> {
    /** The share by which each parameter is changed. */
    public static final double STEP = 0.1;

    /** The change in the measure when one parameter is multiplied by 1.1 and by 0.9. */
    public record Effect(String parameter, Cell raised, Cell lowered) {
        /** The larger of the two changes, in size; NaN if both failed. */
        public double size() {
            return DoubleStream.of(raised.value(), lowered.value())
                    .filter(change -> !Double.isNaN(change))
                    .map(Math::abs)
                    .max()
                    .orElse(Double.NaN);
        }
    }

    /**
     * The parameters by the size of their effect.
     *
     * @param gauge the one that was used
     * @param base the measure with nothing changed
     */
    public record Ranking(Gauge gauge, Cell base, List<Effect> effects, List<String> notes) {}

    @Override
    public String title() {
        return "Ranking parameters";
    }

    @Override
    public Ranking run(Monitor<Ranking> monitor) {
        Progress single = new LocalRunner.Share(monitor, 1);
        Cell asked = gauge.read(model, new LocalRunner.Share(monitor, monitor.threads()));
        if (asked.hasValue()) {
            return rank(gauge, asked, new ArrayList<>(), monitor);
        }
        for (Measure exponent : List.of(Measure.ACTION, Measure.XI)) {
            Gauge other = new Gauge(
                    exponent, exponent.methodFor(model), gauge.threshold(), 0, 0, gauge.effort(), gauge.watched());
            Cell base = other.read(model, single);
            if (base.hasValue()) {
                String note = "ln T is not known here, so its exponent stands in. " + asked.reason();
                return rank(other, base, new ArrayList<>(List.of(note)), monitor);
            }
        }
        throw new NotApplicableException(asked.reason());
    }

    private Ranking rank(Gauge used, Cell base, List<String> notes, Progress progress) {
        List<Parameter> parameters =
                model.parameters().stream().filter(p -> Math.abs(p.value()) > 0).toList();
        if (parameters.isEmpty()) {
            throw new NotApplicableException("The model has no parameter other than zero to change by a tenth.");
        }
        if (parameters.size() < model.parameters().size()) {
            notes.add("Parameters that are zero are left out.");
        }
        Cell[] changes = new Cell[2 * parameters.size()];
        AtomicInteger done = new AtomicInteger();
        Parallel.forEach(changes.length, progress, k -> {
            changes[k] = change(used, base, parameters.get(k / 2), k % 2 == 0 ? STEP : -STEP, progress);
            progress.report((double) done.incrementAndGet() / changes.length);
        });
        List<Effect> effects = IntStream.range(0, parameters.size())
                .mapToObj(k -> new Effect(parameters.get(k).name(), changes[2 * k], changes[2 * k + 1]))
                .sorted(Comparator.comparingDouble(effect -> Double.isNaN(effect.size()) ? 1 : -effect.size()))
                .toList();
        return new Ranking(used, base, effects, List.copyOf(notes));
    }

    private Cell change(Gauge used, Cell base, Parameter parameter, double share, Progress progress) {
        try {
            Model changed = model.with(parameter.name(), parameter.value() + share * parameter.value());
            Cell cell = used.read(changed, new LocalRunner.Share(progress, 1));
            return cell.hasValue() ? Cell.of(cell.value() - base.value(), cell.error() + base.error()) : cell;
        } catch (InputException e) {
            return Cell.failed(e.getMessage());
        }
    }
}
