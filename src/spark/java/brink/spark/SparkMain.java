package brink.spark;

import brink.cli.Brink;

/** The entry point for spark-submit: the ordinary command line, with {@link SparkRunner} on the class path. */
public final class SparkMain {
    private SparkMain() {}

    public static void main(String[] args) {
        int status = Brink.run(
                file -> {
                    System.err.println("brink: This jar has no window. Give a command, such as sweep.");
                    return 2;
                },
                args);
        // Cluster managers take an explicit exit for a failure, even with status 0.
        if (status != 0) {
            System.exit(status);
        }
    }
}
