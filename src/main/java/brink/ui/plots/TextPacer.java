package brink.ui.plots;

import java.util.function.Consumer;
import javafx.animation.PauseTransition;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Passes on the pages of a drag only as fast as their numbers can be read, since text costs more to lay out than a plot
 * does to show. The last page always gets through, and a finished one or another plot's at once.
 */
public final class TextPacer implements Consumer<Page> {
    private final Consumer<Page> text;
    private final PauseTransition pause = new PauseTransition(Duration.millis(150));
    private boolean pausing;
    private String plot = "";
    private @Nullable Page held;

    public TextPacer(Consumer<Page> text) {
        this.text = text;
        pause.setOnFinished(event -> {
            pausing = false;
            if (held != null) {
                accept(held);
            }
        });
    }

    @Override
    public void accept(Page page) {
        if (pausing && !page.settled() && page.main().plot().id().equals(plot)) {
            held = page;
            return;
        }
        held = null;
        plot = page.main().plot().id();
        text.accept(page);
        pausing = true;
        pause.playFromStart();
    }
}
