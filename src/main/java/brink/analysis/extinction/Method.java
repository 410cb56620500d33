package brink.analysis.extinction;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.base.Progress;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** The ways to answer a {@link Question}. One that cannot throws a {@link brink.base.BrinkException} saying why. */
public enum Method {
    /** The master equation on a lattice. */
    EXACT("Exact", "Solving the master equation");

    private final String label;
    private final String activity;

    /** A question put to one method. Each method has a slot of its own, so that all can run at once. */
    public record Request(Method method, Question question, Effort effort) implements Analysis<Estimate> {
        @Override
        public String title() {
            return method.activity;
        }

        @Override
        public Estimate run(Monitor<Estimate> monitor) {
            return method.estimate(question, effort, monitor, monitor::publish);
        }

        @Override
        public Object slot() {
            return List.of(Request.class, method, question.detailed());
        }
    }

    Method(String label, String activity) {
        this.label = label;
        this.activity = activity;
    }

    public String label() {
        return label;
    }

    /** The name on the command line and in JSON. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Answers on the calling thread, computing only what the question asks for. */
    public Estimate estimate(Question question, Effort effort, Progress progress) {
        return estimate(question, effort, progress, interim -> {});
    }

    private Estimate estimate(Question question, Effort effort, Progress progress, Consumer<Estimate> interim) {
        return switch (this) {
            case EXACT -> ExactMethod.estimate(question, effort, progress, interim);
        };
    }
}
