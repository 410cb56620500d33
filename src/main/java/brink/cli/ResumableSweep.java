package brink.cli;

import brink.analysis.sweep.Cell;
import brink.analysis.sweep.CellRunner;
import brink.analysis.sweep.LocalRunner;
import brink.analysis.sweep.Sweep;
import brink.analysis.sweep.SweepResult;
import brink.base.BrinkException;
import brink.base.Progress;
import brink.base.Version;
import brink.io.Home;
import brink.io.sweep.Checkpoint;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs a sweep, keeping its finished cells in a checkpoint. One that the user names is kept afterwards. Otherwise it
 * is named for the inputs, in the user's Brink folder, and goes when the sweep is done.
 */
final class ResumableSweep {
    private final Sweep sweep;
    private final Consumer<String> messages;
    private final @Nullable Cell[] cells;
    private @Nullable Checkpoint checkpoint;

    ResumableSweep(Sweep sweep, Consumer<String> messages) {
        this.sweep = sweep;
        this.messages = messages;
        cells = new Cell[sweep.size()];
    }

    SweepResult run(@Nullable Path named, Progress progress) {
        String fingerprint = Checkpoint.fingerprint(sweep, Version.text());
        if (named != null) {
            checkpoint = ModelCommand.flag("--checkpoint", () -> Checkpoint.open(named, fingerprint));
            return finish(progress);
        }
        Path folder = Home.ofUser().folder().resolve("sweeps");
        File own = folder.resolve(fingerprint + ".cells").toFile();
        try {
            folder.toFile().mkdirs();
            checkpoint = Checkpoint.open(own.toPath(), fingerprint);
        } catch (BrinkException e) {
            messages.accept("This run cannot be resumed. " + e.getMessage());
            return finish(progress);
        }
        SweepResult result = finish(progress);
        own.delete();
        return result;
    }

    private SweepResult finish(Progress progress) {
        try (Checkpoint saved = checkpoint) {
            if (saved != null) {
                saved.cells().forEach((index, cell) -> cells[index] = cell);
            }
            List<Integer> missing =
                    sweep.coarseToFine().stream().filter(i -> cells[i] == null).toList();
            int known = cells.length - missing.size();
            if (known > 0) {
                messages.accept("Resuming: " + known + " of " + cells.length + " cells are done.");
            }
            if (!missing.isEmpty()) {
                ServiceLoader.load(CellRunner.class)
                        .findFirst()
                        .orElseGet(LocalRunner::new)
                        .run(sweep, missing, progress.part((double) known / cells.length, 1), this::keep);
            }
        }
        return new SweepResult(sweep, cells);
    }

    /** A full disk must not cost the work itself. */
    private void keep(int index, Cell cell) {
        cells[index] = cell;
        try {
            if (checkpoint != null) {
                checkpoint.add(index, cell);
            }
        } catch (BrinkException e) {
            messages.accept("Later cells will not be kept for resuming. " + e.getMessage());
            checkpoint = null;
        }
    }
}
