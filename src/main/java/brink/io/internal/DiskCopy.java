package brink.io.internal;

import brink.base.InputException;
import brink.io.ModelFiles;
import brink.io.foreign.SystemSizeNeededException;
import brink.io.text.Text;
import brink.model.Document;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;
import java.util.OptionalDouble;

/** Compares a file with the workspace that was read from it, or last saved to it. */
public final class DiskCopy {
    /** The parameter in which an import keeps the system size that it was given. */
    private static final String SYSTEM_SIZE = "Omega";

    private DiskCopy() {}

    /** Something that changes when the file does, and is cheap to get. Empty if there is no file. */
    public static String stamp(Path file) {
        try {
            BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
            return now.lastModifiedTime() + " " + now.size() + " " + now.fileKey();
        } catch (IOException e) {
            return "";
        }
    }

    /**
     * What the file holds, if that is no longer {@code known}.
     *
     * @throws InputException if it no longer holds a model
     */
    public static Optional<ModelFiles.Opened> changedFrom(Document known, Path file) {
        ModelFiles.Opened opened = read(file, known);
        Document now = opened.document();
        boolean same = opened.saveInPlace()
                ? Text.withLineFeeds(now.source()).equals(Text.withLineFeeds(known.source()))
                : now.equals(known);
        return same ? Optional.empty() : Optional.of(opened);
    }

    /** Whether saving {@code known} again would destroy something that was put in the file since. */
    public static boolean wouldLose(Document known, Path file) {
        try {
            return file.toFile().length() > 0 && changedFrom(known, file).isPresent();
        } catch (InputException halfEdited) {
            return true;
        }
    }

    private static ModelFiles.Opened read(Path file, Document known) {
        try {
            return ModelFiles.read(file, OptionalDouble.empty());
        } catch (SystemSizeNeededException e) {
            return ModelFiles.read(file, OptionalDouble.of(known.model().value(SYSTEM_SIZE)));
        }
    }
}
