package brink.ui.controls;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import javafx.animation.AnimationTimer;
import javafx.scene.Node;
import javafx.scene.layout.Pane;

/**
 * Adds controls to the window a few in each frame. Styling a new control takes a millisecond or more, so a whole
 * panel at once would be a stall.
 */
public final class Piecemeal {
    private record Batch(Pane parent, List<? extends Node> nodes) {}

    private static final Deque<Batch> WAITING = new ArrayDeque<>();
    private static final AnimationTimer TIMER = new AnimationTimer() {
        @Override
        public void handle(long now) {
            Batch batch = WAITING.poll();
            if (batch == null) {
                stop();
            } else {
                batch.parent().getChildren().addAll(batch.nodes());
            }
        }
    };

    private Piecemeal() {}

    /** Replaces a pane's children, over the next few frames. */
    public static void fill(Pane parent, List<? extends Node> nodes, int perFrame) {
        WAITING.removeIf(batch -> batch.parent().equals(parent));
        parent.getChildren().clear();
        for (int from = 0; from < nodes.size(); from += perFrame) {
            WAITING.add(new Batch(parent, nodes.subList(from, Math.min(nodes.size(), from + perFrame))));
        }
        TIMER.start();
    }

    /** Appends a node in its turn. */
    public static void add(Pane parent, Node node) {
        WAITING.add(new Batch(parent, List.of(node)));
        TIMER.start();
    }

    public static boolean isIdle() {
        return WAITING.isEmpty();
    }
}
