package brink.io.sbml;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Writes indented XML in which any text stays text. Attributes are given as names and values in turn. */
final class XmlBuilder {
    /** Deep formulas would otherwise be mostly spaces. */
    private static final int MAX_INDENT = 16;

    private static final Pattern ILLEGAL = Pattern.compile("[\\x00-\\x08\\x0B-\\x1F\\uFFFE\\uFFFF]");

    private final StringBuilder out = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    private final Deque<String> open = new ArrayDeque<>();

    XmlBuilder open(String name, String... attributes) {
        tag(name, attributes).append(">\n");
        open.push(name);
        return this;
    }

    XmlBuilder close() {
        String name = open.pop();
        indent().append("</").append(name).append(">\n");
        return this;
    }

    XmlBuilder empty(String name, String... attributes) {
        tag(name, attributes).append("/>\n");
        return this;
    }

    XmlBuilder text(String name, String text, String... attributes) {
        tag(name, attributes).append('>').append(escape(text)).append("</" + name + ">\n");
        return this;
    }

    /** A list with an entry for each item, or nothing if there are none. */
    <T> void list(String name, Collection<T> items, Consumer<T> write) {
        if (!items.isEmpty()) {
            open(name);
            items.forEach(write);
            close();
        }
    }

    @Override
    public String toString() {
        return out.toString();
    }

    /** An attribute with an empty value is left out. */
    private StringBuilder tag(String name, String... attributes) {
        indent().append('<').append(name);
        for (int i = 0; i < attributes.length; i += 2) {
            if (!attributes[i + 1].isEmpty()) {
                String value = escape(attributes[i + 1]).replace("\"", "&quot;");
                out.append(' ')
                        .append(attributes[i])
                        .append("=\"")
                        .append(value)
                        .append('"');
            }
        }
        return out;
    }

    private StringBuilder indent() {
        return out.append("  ".repeat(Math.min(open.size(), MAX_INDENT)));
    }

    private static String escape(String text) {
        return ILLEGAL.matcher(text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"))
                .replaceAll(" ");
    }
}
