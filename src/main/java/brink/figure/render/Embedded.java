package brink.figure.render;

import brink.base.InputException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;

/** Reads back the workspace that an exported PNG or SVG carries. */
public final class Embedded {
    /** The largest workspace that a figure carries, in bytes of UTF-8. */
    public static final int MOST_BYTES = 16 << 20;

    private static final String LIMIT = "the limit of " + (MOST_BYTES >> 20) + " MB";

    private Embedded() {}

    /**
     * The text given to {@link Export#withWorkspace}, exactly.
     *
     * @param name of the file, for messages
     * @throws InputException if the file is damaged, is of another kind, or carries no workspace
     */
    public static String read(byte[] file, String name) {
        if (file.length == 0) {
            throw new InputException(name + " is empty.");
        }
        byte[] text = PngFile.recognises(file) ? PngFile.workspace(file, name) : SvgMetadata.workspace(file, name);
        if (text == null) {
            throw new InputException(name + " holds no Brink workspace: it was not exported by Brink, or another"
                    + " program has removed its metadata.");
        }
        if (text.length > MOST_BYTES) {
            throw new InputException("The workspace in " + name + " is over " + LIMIT + ".");
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(text))
                    .toString();
        } catch (CharacterCodingException e) {
            throw damaged(name, "its workspace is not UTF-8 text");
        }
    }

    static byte[] encode(String workspace) {
        byte[] text = workspace.getBytes(StandardCharsets.UTF_8);
        if (text.length > MOST_BYTES) {
            throw new InputException("The workspace is over " + LIMIT + " that a figure can carry.");
        }
        return text;
    }

    static InputException damaged(String name, String cause) {
        return new InputException(name + " is damaged: " + cause + ".");
    }
}
