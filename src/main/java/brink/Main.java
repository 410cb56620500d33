package brink;

import brink.cli.Brink;

/** The entry point. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.exit(Brink.run(args));
    }
}
