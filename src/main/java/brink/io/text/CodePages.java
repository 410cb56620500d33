package brink.io.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes text of bytes that are not valid Unicode, and says what it assumed. */
final class CodePages {
    private static final char UNREADABLE = '\uFFFD';
    private static final int PROLOGUE = 200;
    private static final Pattern DECLARED = Pattern.compile("\\s*<\\?xml[^>]*encoding *= *[\"']([A-Za-z][\\w.-]*)");
    private static final List<String> CANDIDATES = List.of(
            "windows-1252",
            "windows-1250",
            "windows-1251",
            "windows-1253",
            "windows-1254",
            "windows-1257",
            "x-MacRoman",
            "windows-31j",
            "GBK",
            "x-windows-949",
            "Big5");

    private CodePages() {}

    static Text decode(byte[] bytes, List<String> likelyWords) {
        Matcher declared =
                DECLARED.matcher(new String(bytes, 0, Math.min(bytes.length, PROLOGUE), StandardCharsets.US_ASCII));
        if (declared.lookingAt()
                && !declared.group(1).matches("(?i)utf.*|.*ascii")
                && Charset.isSupported(declared.group(1))) {
            return new Text(new String(bytes, Charset.forName(declared.group(1))), List.of());
        }
        String lenient = new String(bytes, StandardCharsets.UTF_8);
        long damaged = lenient.chars().filter(c -> c == UNREADABLE).count();
        if (lenient.chars().filter(c -> c > 127).count() >= 2 * damaged) {
            String note = "Line " + Text.lineAt(lenient, lenient.indexOf(UNREADABLE))
                    + " has bytes that are not UTF-8, as the rest of the file is. They were read as " + UNREADABLE
                    + ".";
            return new Text(lenient, List.of(note));
        }
        List<String> telling = likelyWords.stream()
                .filter(word -> word.chars().anyMatch(c -> c > 127))
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
        for (String name : telling.isEmpty() ? List.<String>of() : CANDIDATES) {
            String content = Charset.isSupported(name) ? new String(bytes, Charset.forName(name)) : "";
            if (telling.stream().anyMatch(content.toLowerCase(Locale.ROOT)::contains)) {
                return new Text(content, List.of());
            }
        }
        return new Text(
                new String(bytes, Charset.forName(CANDIDATES.get(0))),
                List.of("The file is not in Unicode, so it was read as Western European (Windows-1252)."
                        + " If letters look wrong, save it as UTF-8."));
    }
}
