package brink.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import brink.base.FailureException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class AtomicFilesTest {
    private static final byte[] NEW = "new".getBytes(UTF_8);

    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void create() throws IOException {
        file = Files.writeString(folder.resolve("model.toml"), "old");
    }

    @Test
    void linksAndPermissionsStay() throws IOException {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(folder.resolve("link.toml"), file.getFileName());
        AtomicFiles.write(link, NEW);
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-r-----");
        assertThat(folder.toFile().list()).hasSize(2);
    }

    @Test
    void aFullDiskLeavesTheOldFileAndNoLitter() {
        assertRefused(
                "the disk is full",
                () -> AtomicFiles.write(file, draft -> {
                    draft.write(ByteBuffer.wrap(NEW));
                    throw new IOException("No space left on device");
                }));
    }

    @Test
    void aReadOnlyFileIsNotReplaced() throws IOException {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("r--r--r--"));
        assertRefused("the file is read-only", () -> AtomicFiles.write(file, NEW));
    }

    @Test
    void aReadOnlyFolder() throws IOException {
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("r-xr-xr-x"));
        assumeFalse(Files.isWritable(folder), "an administrator may write anywhere");
        assertRefused("its folder is read-only", () -> AtomicFiles.write(file, NEW));
    }

    @Test
    void placesThatAreNotFiles() {
        assertRefused("it is a folder", () -> AtomicFiles.write(folder, NEW));
        assertRefused("its folder does not exist", () -> AtomicFiles.write(folder.resolve("no/model.toml"), NEW));
    }

    private void assertRefused(String reason, Runnable write) {
        assertThatThrownBy(write::run).isInstanceOf(FailureException.class).hasMessageContaining(reason);
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("model.toml");
    }

    @Test
    void aFileHeldOpenOnWindowsIsNotBlamedOnItsFolder() {
        String reason = "The process cannot access the file because it is being used by another process";
        assertThat(AtomicFiles.reason(new FileSystemException("m.toml", null, reason)))
                .isEqualTo("another program has the file open");
    }
}
