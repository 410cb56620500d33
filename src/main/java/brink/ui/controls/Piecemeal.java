package brink.ui.controls;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import javafx.animation.AnimationTimer;
import javafx.scene.Node;
import javafx.scene.layout.Pane;

/**
 * Adds controls to the window a few in each frame. Styling a new control takes a millisecond or more, so a whole
 * panel at once would be a stall.
 */
public final class Piecemeal {
    /** A longer gap between frames means that the window is behind, and then no controls are added. */
    private static final long PROMPT_NANOS = 12_000_000;
    /** On a machine that is always behind, the controls must still arrive. */
    private static final long LONGEST_WAIT_NANOS = 60_000_000;

    private record Batch(Pane parent, Supplier<List<? extends Node>> nodes) {}

    private static final Deque<Batch> WAITING = new ArrayDeque<>();
    private static final AnimationTimer TIMER = new AnimationTimer() {
        @Override
        public void handle(long unused) {
            long now = System.nanoTime();
            if (WAITING.isEmpty()) {
                stop();
            } else if (now < promptUntil || now > overdueAt) {
                Batch batch = WAITING.remove();
                batch.parent().getChildren().addAll(batch.nodes().get());
                overdueAt = now + LONGEST_WAIT_NANOS;
            }
            promptUntil = now + PROMPT_NANOS;
        }
    };

    private static long promptUntil;
    private static long overdueAt;

    private Piecemeal() {}

    /** Replaces a pane's children, over the next few frames. */
    public static void fill(Pane parent, List<? extends Node> nodes, int perFrame) {
        clear(parent);
        for (int from = 0; from < nodes.size(); from += perFrame) {
            List<? extends Node> batch = nodes.subList(from, Math.min(nodes.size(), from + perFrame));
            enqueue(new Batch(parent, () -> batch));
        }
    }

    /** Removes a pane's children, and those still to come. */
    public static void clear(Pane parent) {
        WAITING.removeIf(batch -> batch.parent().equals(parent));
        parent.getChildren().clear();
    }

    /** Makes and appends a node in its turn. */
    public static void add(Pane parent, Supplier<Node> node) {
        enqueue(new Batch(parent, () -> List.of(node.get())));
    }

    private static void enqueue(Batch batch) {
        if (WAITING.isEmpty()) {
            // Nothing is added in the current frame, which is already busy.
            promptUntil = System.nanoTime();
            overdueAt = promptUntil + LONGEST_WAIT_NANOS;
            TIMER.start();
        }
        WAITING.add(batch);
    }

    public static boolean isIdle() {
        return WAITING.isEmpty();
    }
}
