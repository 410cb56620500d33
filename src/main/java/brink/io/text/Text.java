package brink.io.text;

import brink.base.InputException;
import brink.io.foreign.SystemSizeNeededException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The text of a file.
 *
 * @param notes what had to be assumed about its encoding
 */
public record Text(String content, List<String> notes) {
    private static final String MARK = "\uFEFF";
    private static final List<String> MARKED = List.of("UTF-32LE", "UTF-32BE", "UTF-8", "UTF-16LE", "UTF-16BE");
    private static final int SAMPLE = 400;

    /** Reads any Unicode encoding, with or without a byte-order mark, and a code page as best it can. */
    public static Text decode(byte[] bytes) {
        return decode(bytes, List.of());
    }

    /** The same, with words that the text is likely to hold, by which its code page can be told. */
    public static Text decode(byte[] bytes, List<String> likelyWords) {
        if (startsWith(bytes, new byte[] {'P', 'K', 3, 4}) || startsWith(bytes, new byte[] {-48, -49, 17, -32})) {
            throw new InputException("This is a workbook, an office document or an archive, not text."
                    + " Save it as CSV or plain text, or unpack it, first.");
        }
        Optional<Charset> wide = marked(bytes).or(() -> unmarkedUtf16(bytes));
        Charset charset = wide.orElse(StandardCharsets.UTF_8);
        Optional<String> unicode = strictly(bytes, charset);
        if (unicode.isEmpty() && !charset.equals(StandardCharsets.UTF_8)) {
            throw new InputException("The text starts as " + charset + " but is cut short or damaged.");
        }
        Text text = unicode.map(content -> new Text(content, List.of()))
                .orElseGet(() -> CodePages.decode(bytes, likelyWords));
        int nul = text.content.indexOf('\0');
        if (nul >= 0) {
            throw new InputException(
                    "This is not plain text: line " + lineAt(text.content, nul) + " has a NUL character.");
        }
        return new Text(unmarked(text.content), text.notes);
    }

    /** Reads the content, adding any doubt about the encoding to an error, of which it may be the cause. */
    public <T> T parse(Function<String, T> reader) {
        try {
            return reader.apply(content);
        } catch (SystemSizeNeededException e) {
            throw e;
        } catch (InputException e) {
            throw notes.isEmpty() ? e : new InputException(e.getMessage() + " " + String.join(" ", notes), e);
        }
    }

    static long lineAt(String text, int index) {
        return text.substring(0, index + 1).lines().count();
    }

    /** The text with Unix line ends, and no byte-order mark. */
    public static String withLineFeeds(String text) {
        return unmarked(text).replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n');
    }

    /** Also drops the end-of-file character that DOS programs append. */
    private static String unmarked(String text) {
        int from = 0;
        while (text.startsWith(MARK, from)) {
            from++;
        }
        return text.substring(from, text.length() - (text.endsWith("\u001A") ? 1 : 0));
    }

    private static Optional<Charset> marked(byte[] bytes) {
        return MARKED.stream()
                .map(Charset::forName)
                .filter(charset -> startsWith(bytes, MARK.getBytes(charset)))
                .findFirst();
    }

    /** Mostly-ASCII text in UTF-16 has a zero in every other byte. */
    private static Optional<Charset> unmarkedUtf16(byte[] bytes) {
        int[] zeros = new int[2];
        int sample = Math.min(bytes.length, SAMPLE);
        for (int i = 0; i < sample; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) <= sample / 4) {
            return Optional.empty();
        }
        return Optional.of(zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
    }

    private static Optional<String> strictly(byte[] bytes, Charset charset) {
        try {
            return Optional.of(
                    charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
        } catch (CharacterCodingException e) {
            return Optional.empty();
        }
    }

    private static boolean startsWith(byte[] bytes, byte[] prefix) {
        return bytes.length >= prefix.length
                && ByteBuffer.wrap(bytes, 0, prefix.length).equals(ByteBuffer.wrap(prefix));
    }
}
