package brink.view.editor;

import brink.model.Document;
import java.util.List;

/**
 * Where one way of editing a workspace stands.
 *
 * @param typed what the user sees
 * @param agreed what they saw when it last described the workspace
 * @param base the workspace at that time
 * @param <T> the tables' draft, or the file's text
 */
public record Editing<T>(T typed, T agreed, Document base, List<Problem> problems) {
    /** A way of editing. */
    public interface Medium<T> {
        /** The state before anything is typed. It is quick, and leaves slow work to {@link #reconcile}. */
        Editing<T> begin(Document document);

        /**
         * Brings what is typed and the workspace together. Unless the result {@linkplain #isUnfinished is
         * unfinished}, its base is what the workspace should become.
         */
        Editing<T> reconcile(Editing<T> state, Document current);
    }

    public Editing<T> withTyped(T value) {
        return new Editing<>(value, agreed, base, problems);
    }

    /** Whether something typed is being kept out of the model. */
    public boolean isUnfinished() {
        return problems.stream().anyMatch(Problem::blocks);
    }
}
