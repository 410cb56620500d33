package brink.ui.plots;

import brink.figure.Figure;
import brink.figure.Layer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides which layers are drawn dimmed. In a drag a quick result is out of date in every other frame, and would
 * flicker. So a layer dims only when it has been out of date for a while, and is restored when it has been up to date
 * for a moment.
 */
final class DimmingDelay {
    private static final long DIM_NANOS = 400_000_000;
    private static final long RESTORE_NANOS = 120_000_000;

    /** Whether a layer is out of date, since when, and how it is drawn. */
    private record Spell(boolean stale, long since, boolean dimmed) {
        long due() {
            return since + (stale ? DIM_NANOS : RESTORE_NANOS);
        }

        Spell at(long now, boolean isStale) {
            Spell spell = isStale == stale ? this : new Spell(isStale, now, dimmed);
            return now - spell.due() >= 0 ? new Spell(isStale, spell.since, isStale) : spell;
        }
    }

    private final Runnable redraw;
    private Map<List<String>, Spell> spells = Map.of();
    /** When the earliest change of look is due, or null. */
    private volatile @Nullable Long due;

    DimmingDelay(Runnable redraw) {
        this.redraw = redraw;
    }

    /** For each layer of a plot's figure, whether to dim it at a time by {@link System#nanoTime}. */
    List<Boolean> of(String plot, Figure figure, long now) {
        Map<List<String>, Spell> next = new HashMap<>();
        List<Boolean> dimmed = new ArrayList<>();
        Long earliest = null;
        for (Layer layer : figure.layers()) {
            List<String> key = List.of(plot, layer.id(), layer.name());
            while (next.containsKey(key)) {
                key = List.of(plot, layer.id(), key.get(2) + "+");
            }
            Spell spell = spells.getOrDefault(key, new Spell(layer.stale(), now, layer.stale()))
                    .at(now, layer.stale());
            next.put(key, spell);
            dimmed.add(spell.dimmed);
            if (spell.dimmed != spell.stale && (earliest == null || spell.due() < earliest)) {
                earliest = spell.due();
            }
        }
        spells = next;
        wakeAt(earliest, now);
        return dimmed;
    }

    static Figure applied(Figure figure, List<Boolean> dimmed) {
        return figure.withLayers(IntStream.range(0, dimmed.size())
                .mapToObj(k -> figure.layers().get(k).withStale(dimmed.get(k)))
                .toList());
    }

    private void wakeAt(@Nullable Long time, long now) {
        boolean known = time == null || time.equals(due);
        due = time;
        if (!known && time != null) {
            CompletableFuture.delayedExecutor(time - now, TimeUnit.NANOSECONDS, Runnable::run)
                    .execute(() -> {
                        if (time.equals(due)) {
                            redraw.run();
                        }
                    });
        }
    }
}
