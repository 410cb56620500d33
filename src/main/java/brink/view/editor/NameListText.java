package brink.view.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Names with commas between. One that holds a comma goes in quotes, within which a quote is doubled. */
final class NameListText {
    private static final Pattern ITEM = Pattern.compile("\\s*\"((?:[^\"]|\"\")*+)\"\\s*(?=,|$)|[^,]+");

    private NameListText() {}

    static String write(List<String> names) {
        return names.stream()
                .map(name -> name.contains(",") || name.contains("\"") ? '"' + name.replace("\"", "\"\"") + '"' : name)
                .collect(Collectors.joining(", "));
    }

    static List<String> read(String text) {
        List<String> names = new ArrayList<>();
        for (Matcher item = ITEM.matcher(text); item.find(); ) {
            String name = item.group(1) != null ? item.group(1).replace("\"\"", "\"") : item.group();
            if (!name.isBlank()) {
                names.add(name.strip());
            }
        }
        return names;
    }
}
