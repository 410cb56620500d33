package brink;

import brink.model.Model;

/** Models in which Y is slower than X by a factor s. */
public final class SlowFastModels {
    private SlowFastModels() {}

    private static Model of(double slow, String starts, String... changesAndRates) {
        StringBuilder text = new StringBuilder("[parameters]\ns = " + slow + "\n[species]\n" + starts + "\n");
        for (int k = 0; k < changesAndRates.length; k += 2) {
            text.append(
                    "[[events]]\nchange = { " + changesAndRates[k] + " }\nrate = \"" + changesAndRates[k + 1] + "\"\n");
        }
        return Models.of(text.toString());
    }

    /** Two logistic species, at 100 and 10. */
    public static Model independent(double slow) {
        return of(
                slow,
                "X = 100\nY = 10",
                "X = 1",
                "2*X",
                "X = -1",
                "X + X^2/100",
                "Y = 1",
                "2*s*Y",
                "Y = -1",
                "s*(Y + Y^2/10)");
    }

    /** Competitors at (80, 20). The fast one keeps to X = 100 − Y. */
    public static Model competitors(double slow) {
        return of(
                slow,
                "X = 80\nY = 20",
                "X = 1",
                "2*X",
                "X = -1",
                "X + X*(X + Y)/100",
                "Y = 1",
                "2*s*Y",
                "Y = -1",
                "s*(Y + Y*(Y + X/4)/40)");
    }

    /** A slow predator at (50, 20), whose prey keeps to the curve X = 100/(1 + Y/20). */
    public static Model predator(double slow) {
        return of(slow, "X = 50\nY = 20", "X = 1", "100", "X = -1", "X + X*Y/20", "Y = 1", "s*X*Y/50", "Y = -1", "s*Y");
    }

    /** Two patches at (15, 15) with fast moves between them, so that it is their total that is slow. */
    public static Model patches(double slow) {
        return of(
                slow,
                "X = 15\nY = 15",
                "X = -1, Y = 1",
                "X",
                "X = 1, Y = -1",
                "Y",
                "X = 1",
                "2*s*X",
                "Y = 1",
                "2*s*Y",
                "X = -1",
                "s*(X + X^2/15)",
                "Y = -1",
                "s*(Y + Y^2/15)");
    }

    /** A slow species with an Allee threshold at 10 and a stable state at 40, beside a fast one that follows it. */
    public static Model allee(double slow) {
        return of(
                slow,
                "X = 90\nY = 40",
                "X = 1",
                "50 + Y",
                "X = -1",
                "X",
                "Y = 1",
                "s*Y^2/10*X/(50 + Y)",
                "Y = -1",
                "s*(0.8*Y + Y^3/500)");
    }
}
