package brink.view.report;

import brink.base.Table;
import brink.view.Summary.Readout;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Collection;
import java.util.List;

/** Builds a page. Tags come from this program alone, and all text is escaped. */
final class HtmlBuilder {
    /** A cell of up to this many characters, such as a number and its error, stays on one line. */
    private static final int SHORT_CELL = 24;

    private final StringBuilder out = new StringBuilder();

    /** Adds markup, which must hold nothing that a user wrote. */
    HtmlBuilder markup(String markup) {
        out.append(markup);
        return this;
    }

    HtmlBuilder add(HtmlBuilder part) {
        return markup(part.toString());
    }

    /** An address that holds its own content. */
    HtmlBuilder data(String type, String content) {
        return markup("data:" + type + ";base64,"
                + Base64.getEncoder().encodeToString(content.getBytes(StandardCharsets.UTF_8)));
    }

    HtmlBuilder text(String text) {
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
    HtmlBuilder element(String tag, String styleClass, String text) {
        return text.isEmpty()
                ? this
                : markup("<" + tag + (styleClass.isEmpty() ? "" : " class=\"" + styleClass + "\"") + ">")
                        .text(text)
                        .markup("</" + tag + ">\n");
    }

    HtmlBuilder table(Table table) {
        if (table.rows().isEmpty()) {
            return this;
        }
        element("h3", "", table.title()).markup("<div class=\"table\"><table>").row("th", table.columns());
        table.rows().forEach(cells -> row("td", cells));
        return markup("</table></div>\n");
    }

    HtmlBuilder readouts(List<Readout> readouts) {
        if (readouts.isEmpty()) {
            return this;
        }
        markup("<dl>\n");
        readouts.forEach(readout -> markup("<div>")
                .element("dt", "", readout.caption())
                .element("dd", "", readout.value())
                .element("dd", "quiet", readout.help())
                .markup("</div>"));
        return markup("</dl>\n");
    }

    HtmlBuilder notes(Collection<String> notes) {
        if (notes.isEmpty()) {
            return this;
        }
        markup("<ul class=\"quiet\">\n");
        notes.forEach(note -> element("li", "", note));
        return markup("</ul>\n");
    }

    @Override
    public String toString() {
        return out.toString();
    }

    private HtmlBuilder row(String tag, List<String> cells) {
        markup("<tr>");
        cells.forEach(cell -> markup("<" + tag + (cell.length() <= SHORT_CELL ? " class=\"short\">" : ">"))
                .text(cell)
                .markup("</" + tag + ">"));
        return markup("</tr>\n");
    }
}
