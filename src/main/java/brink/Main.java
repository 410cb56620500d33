package brink;

import brink.base.internal.HeapTrimmer;
import brink.cli.Brink;
import brink.ui.Launcher;

/** The entry point. It does not extend JavaFX's Application, so that commands run with no display. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        // Figures are drawn into images, so AWT never needs the screen.
        System.setProperty("java.awt.headless", "true");
        HeapTrimmer.start();
        boolean onlyAFile = args.length == 1 && !args[0].startsWith("-") && !Brink.isCommand(args[0]);
        if (args.length == 0 || onlyAFile) {
            System.exit(Launcher.open(onlyAFile ? args[0] : ""));
        }
        System.exit(Brink.run(file -> Launcher.open(file), args));
    }
}
