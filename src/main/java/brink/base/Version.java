package brink.base;

import java.util.Objects;

/** Which release this is. */
public final class Version {
    private Version() {}

    /** From the jar's manifest. */
    public static String text() {
        return Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "(development)");
    }
}
