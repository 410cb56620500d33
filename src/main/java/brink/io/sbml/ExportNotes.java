package brink.io.sbml;

import brink.model.Definition;
import brink.model.Model;
import brink.model.ModelFeature;
import java.util.ArrayList;
import java.util.List;

/** What an SBML file cannot carry of a model, or carries in a form that its reader should know about. */
final class ExportNotes {
    private static final String KEPT = " kept in an annotation that only Brink reads.";
    /** A reaction takes about a kilobyte, and the reader takes 16 MB. */
    private static final int MOST_REACTIONS_READ = 12_000;

    private ExportNotes() {}

    static List<String> of(Model model, EventPlan plan) {
        Definition written = model.definition();
        List<String> notes = new ArrayList<>();
        if (model.has(ModelFeature.NOISE)) {
            notes.add("SBML has no noise terms. They are" + KEPT);
        }
        if (model.has(ModelFeature.DRIVERS)) {
            notes.add("SBML has no environmental drivers, so other programs will hold "
                    + String.join(
                            ", ",
                            written.environment().stream()
                                    .map(Definition.Driver::name)
                                    .toList())
                    + " at the mean. The variation is" + KEPT);
        }
        if (!written.loss().equals(Definition.Loss.DEFAULT)) {
            notes.add("SBML has no loss condition or horizon. They are" + KEPT);
        }
        if (!written.scenarios().isEmpty()) {
            notes.add("SBML has no scenarios, so other programs will see the model as written. The scenarios are" + KEPT
                    + " To export one, give --scenario.");
        }
        model.patches()
                .ifPresent(unused -> notes.add("The patches are written out, with species such as "
                        + model.speciesNames().get(0) + " and a reaction for each move."));
        if (model.has(ModelFeature.STAGE_MATRIX)) {
            notes.add("The stage matrix is written as events at t = 1, 2, ….");
        }
        if (!plan.signals.isEmpty()) {
            notes.add("Random times are written as reactions that set off events, such as "
                    + plan.signals.get(0).name() + ". They are random only in a stochastic simulator.");
        }
        if (plan.hasDraws()) {
            notes.add("Random draws use SBML's Distributions package (distrib), which the other program must support.");
        }
        plan.lateValues.forEach(name -> notes.add("The intervention \"" + name + "\" shares a draw between its values,"
                + " so the SBML works them out when it acts, and not when it is set off."));
        notes.addAll(new CountGuards(model).exportNotes());
        if (model.eventCount() > MOST_REACTIONS_READ) {
            notes.add("With " + model.eventCount() + " reactions the file may be too large for Brink to open again."
                    + " Keep the model file too.");
        }
        return notes;
    }
}
