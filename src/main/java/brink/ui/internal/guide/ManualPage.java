package brink.ui.internal.guide;

import brink.ui.controls.Column;
import brink.ui.controls.Controls;
import brink.view.internal.guide.Manual;
import java.net.URL;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.image.ImageView;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.ListBlock;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.commonmark.node.StrongEmphasis;
import org.kordamp.ikonli.feather.Feather;

/** One page of Markdown, set in the window's own controls and colours. */
final class ManualPage extends Column {
    private static final double PICTURE_WIDTH = 660;

    private final String page;
    private final Consumer<String> open;
    private final Map<String, Node> headings = new HashMap<>();

    /** Makes a page whose links call {@code open} with their address. */
    ManualPage(String page, Consumer<String> open) {
        this.page = page;
        this.open = open;
        setId("manual-page");
        getStyleClass().add("manual");
        getChildren()
                .addAll(Manual.read(page)
                        .map(this::blocks)
                        .orElseGet(
                                () -> List.of(Controls.paragraph("This copy of Brink lacks the page " + page + "."))));
    }

    Optional<Node> heading(String anchor) {
        return Optional.ofNullable(headings.get(anchor));
    }

    private List<Node> blocks(org.commonmark.node.Node parent) {
        return Manual.children(parent).stream().map(this::block).toList();
    }

    private Node block(org.commonmark.node.Node block) {
        if (block instanceof Heading heading) {
            Label label = Controls.paragraph(Manual.plainText(heading), "heading", "h" + heading.getLevel());
            headings.putIfAbsent(Manual.anchor(heading), label);
            return label;
        } else if (block instanceof Paragraph) {
            return flow(block);
        } else if (block instanceof FencedCodeBlock code) {
            return code(code.getLiteral());
        } else if (block instanceof IndentedCodeBlock code) {
            return code(code.getLiteral());
        } else if (block instanceof ListBlock list) {
            return list(list);
        } else if (block instanceof TableBlock table) {
            return table(table);
        }
        return new VBox(6, blocks(block).toArray(Node[]::new));
    }

    private static Node code(String literal) {
        String text = literal.stripTrailing();
        Label lines = Controls.paragraph(text, "code");
        HBox box = new HBox(
                lines,
                Controls.spacer(),
                Controls.iconButton(
                        "manual-copy",
                        Feather.COPY,
                        "Copy",
                        () -> Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, text))));
        box.getStyleClass().add("code-block");
        return box;
    }

    private Node list(ListBlock list) {
        GridPane grid = new GridPane(8, 4);
        grid.getColumnConstraints().addAll(new ColumnConstraints(18), growing(100));
        List<Node> items = blocks(list);
        for (int i = 0; i < items.size(); i++) {
            grid.addRow(i, new VBox(new Label(list instanceof OrderedList ? (i + 1) + "." : "•")), items.get(i));
        }
        return grid;
    }

    /** Columns share the width by the square root of their longest text, which keeps short ones readable. */
    private Node table(TableBlock table) {
        List<List<org.commonmark.node.Node>> rows = Manual.children(table).stream()
                .flatMap(part -> Manual.children(part).stream())
                .map(Manual::children)
                .toList();
        GridPane grid = new GridPane();
        double[] weights = new double[rows.get(0).size()];
        for (int r = 0; r < rows.size(); r++) {
            for (int c = 0; c < weights.length; c++) {
                TextFlow cell = r == 0
                        ? flow(rows.get(r).get(c), "strong")
                        : flow(rows.get(r).get(c));
                cell.getStyleClass().add("manual-cell");
                grid.add(cell, c, r);
                weights[c] = Math.max(
                        weights[c],
                        Math.sqrt(1 + Manual.plainText(rows.get(r).get(c)).length()));
            }
        }
        double total = Arrays.stream(weights).sum();
        for (double weight : weights) {
            ColumnConstraints column = growing(100);
            column.setPercentWidth(100 * weight / total);
            grid.getColumnConstraints().add(column);
        }
        return grid;
    }

    private static ColumnConstraints growing(double width) {
        ColumnConstraints column = new ColumnConstraints(0, width, Double.MAX_VALUE);
        column.setHgrow(Priority.ALWAYS);
        return column;
    }

    private TextFlow flow(org.commonmark.node.Node parent, String... styles) {
        TextFlow flow = new TextFlow();
        flow.setLineSpacing(2);
        Manual.children(parent).forEach(child -> flow.getChildren().addAll(inline(child, List.of(styles))));
        return flow;
    }

    private List<Node> inline(org.commonmark.node.Node node, List<String> styles) {
        if (node instanceof Image image) {
            return Manual.picture(page, image.getDestination()).stream()
                    .map(url -> picture(url, Manual.plainText(image)))
                    .toList();
        }
        Optional<String> target =
                node instanceof Link link ? Manual.follow(page, link.getDestination()) : Optional.empty();
        if (target.isPresent()) {
            Hyperlink link = new Hyperlink(Manual.plainText(node));
            link.setOnAction(event -> open.accept(target.get()));
            return List.of(link);
        }
        String style = node instanceof StrongEmphasis
                ? "strong"
                : node instanceof Emphasis ? "emphasis" : node instanceof Code ? "code" : "words";
        List<String> all = Stream.concat(styles.stream(), Stream.of(style)).toList();
        List<Node> parts = new ArrayList<>();
        if (node.getFirstChild() == null) {
            Text text = new Text(node instanceof HtmlInline html ? html.getLiteral() : Manual.plainText(node));
            text.getStyleClass().addAll(all);
            text.getStyleClass().add("manual-text");
            parts.add(text);
        }
        Manual.children(node).forEach(child -> parts.addAll(inline(child, all)));
        return parts;
    }

    private static Node picture(URL url, String description) {
        ImageView view = new ImageView(new javafx.scene.image.Image(url.toExternalForm()));
        view.setPreserveRatio(true);
        view.setFitWidth(PICTURE_WIDTH);
        view.setAccessibleText(description);
        return view;
    }
}
