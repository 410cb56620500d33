package brink.model;

import java.util.List;
import java.util.Map;

/** A guided tour, as its author wrote it. Optional text is empty when absent. */
public record Lesson(String title, String about, List<Step> steps) {
    public Lesson {
        steps = List.copyOf(steps);
    }

    /**
     * One idea.
     *
     * @param predict a question to answer before looking
     * @param reveal what changes when the answer is shown
     */
    public record Step(String title, String text, Staging staging, String predict, String answer, Staging reveal) {}

    /**
     * Changes to the workspace, applied in this order.
     *
     * @param model a preset, or a file beside the lesson; empty to go on from the step before
     * @param set parameter values
     * @param options view settings
     * @param view a view or a plot
     * @param line where the lesson's file says all this
     */
    public record Staging(
            String model,
            Map<String, Double> set,
            List<Double> start,
            Map<String, String> options,
            String view,
            int line) {
        public static final Staging NOTHING = new Staging("", Map.of(), List.of(), Map.of(), "", 0);
    }
}
