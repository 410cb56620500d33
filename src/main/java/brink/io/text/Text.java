package brink.io.text;

import brink.base.InputException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;

/**
 * The text of a file.
 *
 * @param notes what had to be assumed about its encoding
 */
public record Text(String content, List<String> notes) {
    private static final String MARK = "\uFEFF";
    private static final List<String> MARKED = List.of("UTF-32LE", "UTF-32BE", "UTF-8", "UTF-16LE", "UTF-16BE");
    private static final int SAMPLE = 400;

    /** Reads any Unicode encoding, with or without a byte-order mark, and anything else as Windows-1252. */
    public static Text decode(byte[] bytes) {
        if (startsWith(bytes, new byte[] {'P', 'K', 3, 4}) || startsWith(bytes, new byte[] {-48, -49, 17, -32})) {
            throw new InputException("This is a workbook, an office document or an archive, not text."
                    + " Save it as CSV or plain text, or unpack it, first.");
        }
        Optional<Charset> wide = marked(bytes).or(() -> unmarkedUtf16(bytes));
        Optional<String> unicode = strictly(bytes, wide.orElse(StandardCharsets.UTF_8));
        if (unicode.isEmpty() && wide.isPresent()) {
            throw new InputException("The text starts as " + wide.get() + " but is cut short or damaged.");
        }
        String content = unicode.orElseGet(() -> new String(bytes, Charset.forName("windows-1252")));
        if (content.indexOf('\0') >= 0) {
            throw new InputException("This is not a text file.");
        }
        return new Text(
                unmarked(content),
                unicode.isPresent()
                        ? List.of()
                        : List.of("The file is not in Unicode, so it was read as Western European (Windows-1252)."
                                + " If letters look wrong, save it as UTF-8."));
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
