package brink.view.report;

import brink.base.Table;
import java.util.List;

/** Builds a page. Tags come from this program alone, and all text is escaped. */
final class Html {
    private final StringBuilder out = new StringBuilder();

    /** Adds markup, which must hold nothing that a user wrote. */
    Html markup(String markup) {
        out.append(markup);
        return this;
    }

    Html text(String text) {
        text.codePoints()
                .forEach(c -> out.append(
                        switch (c) {
                            case '&' -> "&amp;";
                            case '<' -> "&lt;";
                            case '>' -> "&gt;";
                            case '"' -> "&quot;";
                            case '\'' -> "&#39;";
                            default ->
                                Character.isISOControl(c) && !Character.isWhitespace(c)
                                        ? "\uFFFD"
                                        : Character.toString(c);
                        }));
        return this;
    }

    /** An element holding text; nothing if the text is empty. */
    Html element(String tag, String styleClass, String text) {
        return text.isEmpty()
                ? this
                : markup("<" + tag + (styleClass.isEmpty() ? "" : " class=\"" + styleClass + "\"") + ">")
                        .text(text)
                        .markup("</" + tag + ">\n");
    }

    Html table(Table table) {
        if (table.rows().isEmpty()) {
            return this;
        }
        markup("<div class=\"table\"><table>")
                .element("caption", "", table.title())
                .row("th", table.columns());
        table.rows().forEach(cells -> row("td", cells));
        return markup("</table></div>\n");
    }

    @Override
    public String toString() {
        return out.toString();
    }

    private Html row(String tag, List<String> cells) {
        markup("<tr>");
        cells.forEach(cell -> markup("<" + tag + ">").text(cell).markup("</" + tag + ">"));
        return markup("</tr>\n");
    }
}
