package brink.spark;

import brink.analysis.sweep.Cell;
import brink.analysis.sweep.CellRunner;
import brink.analysis.sweep.LocalRunner;
import brink.analysis.sweep.Sweep;
import brink.base.FailureException;
import brink.base.Progress;
import brink.io.sweep.SweepText;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.CollectionAccumulator;

/** Hands cells to Spark's executors. They come back as each task ends, so the checkpoint fills while the job runs. */
public final class SparkRunner implements CellRunner {
    private static final int MAX_TASKS = 10_000;

    private record Finished(int index, double value, double error, String reason) implements Serializable {}

    @Override
    public void run(Sweep sweep, List<Integer> indices, Progress progress, Sink sink) {
        SparkConf settings = new SparkConf().setIfMissing("spark.app.name", "Brink sweep");
        try (JavaSparkContext spark = new JavaSparkContext(settings)) {
            String inputs = SweepText.write(sweep);
            CollectionAccumulator<Finished> finished = spark.sc().collectionAccumulator();
            Future<Void> job = spark.parallelize(new ArrayList<>(indices), Math.min(indices.size(), MAX_TASKS))
                    .foreachPartitionAsync(share -> compute(inputs, share, finished));
            // Spark may run a task twice.
            Set<Integer> sunk = new HashSet<>();
            for (boolean done = false; !done; ) {
                try {
                    done = await(job);
                } finally {
                    for (Finished cell : finished.value()) {
                        if (sunk.add(cell.index)) {
                            sink.accept(cell.index, new Cell(cell.value, cell.error, cell.reason));
                        }
                    }
                }
                progress.report((double) sunk.size() / indices.size());
            }
        }
    }

    private static void compute(String inputs, Iterator<Integer> share, CollectionAccumulator<Finished> finished) {
        List<Integer> indices = new ArrayList<>();
        share.forEachRemaining(indices::add);
        new LocalRunner()
                .run(
                        SweepText.read(inputs),
                        indices,
                        Progress.silent(TaskContext.get().cpus()),
                        (index, cell) -> finished.add(new Finished(index, cell.value(), cell.error(), cell.reason())));
    }

    /** Waits a moment, and says whether the job has ended. */
    private static boolean await(Future<Void> job) {
        try {
            job.get(1, TimeUnit.SECONDS);
            return true;
        } catch (TimeoutException stillRunning) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new FailureException("The sweep was interrupted. Run it again to resume.", e);
        } catch (ExecutionException e) {
            String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            throw new FailureException("Spark stopped the sweep; run it again to resume. " + cause, e);
        }
    }
}
