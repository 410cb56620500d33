package brink.view;

import brink.model.Document;
import brink.model.Model;
import java.util.List;
import java.util.Optional;

/**
 * One tab of the window. Its methods are called off the UI thread after every change, and must return within a few
 * milliseconds: anything slower is an {@link brink.analysis.Analysis} asked of the {@link Scene}. They may throw a
 * {@link brink.base.BrinkException}, whose message is then shown.
 */
public interface View {
    /** The name in files and on the command line. */
    String id();

    /** The name on the tab. */
    String title();

    /** Why the view has nothing to say about a model, judged without computing anything. */
    default Optional<String> obstacle(Model model) {
        return Optional.empty();
    }

    /** The controls to offer. The first group starts open, and the others folded. */
    List<SettingGroup> settings(Model model);

    /** The same for a workspace, whose counts or results may narrow the choices. The keys are among those above. */
    default List<SettingGroup> settings(Document document, Model model) {
        return settings(model);
    }

    /** Whether a workspace gives it anything to report on, such as counts to fit. */
    default boolean hasSubject(Document document) {
        return true;
    }

    /** The plots of its section of a report, given those that are its to draw. */
    default List<Plot> reported(Document document, List<Plot> own) {
        return own;
    }

    /** The plots to choose from, the main one first. Only those on screen are built. */
    List<Plot> plots(Model model);

    /** Plots to choose from for the space beside the main one. */
    default List<Plot> companions(Model model) {
        return List.of();
    }

    /** The results in words and numbers. */
    Summary summary(Scene scene);
}
