package brink.view.internal.guide;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Code;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;

/** The pages of docs/, which the build puts in the jar. An address is a path within it, with any heading after a #. */
public final class Manual {
    private static final String FOLDER = "/brink/docs/";
    private static final String METHODS = "methods.md";
    private static final List<String> BEFORE_METHODS = List.of(
            "tutorial.md", "window.md", "editor.md", "viability-models.md", "figures.md", "files.md", "lessons.md");
    private static final List<String> AFTER_METHODS = List.of("model-format.md", "command-line.md", "scripting.md");
    private static final Parser PARSER =
            Parser.builder().extensions(List.of(TablesExtension.create())).build();

    /** A line of the contents. */
    public record Chapter(String page, String title, boolean nested) {}

    private Manual() {}

    /** The pages for users, with each method's under Methods. */
    public static List<Chapter> contents() {
        List<Chapter> chapters = new ArrayList<>();
        BEFORE_METHODS.forEach(page -> chapters.add(chapter(page)));
        chapters.add(chapter(METHODS));
        read(METHODS)
                .ifPresent(methods -> methods.accept(new AbstractVisitor() {
                    @Override
                    public void visit(Link link) {
                        String page = pageOf(link.getDestination());
                        if (page.startsWith("methods/")
                                && chapters.stream()
                                        .noneMatch(chapter -> chapter.page().equals(page))) {
                            chapters.add(new Chapter(page, plainText(link), true));
                        }
                    }
                }));
        AFTER_METHODS.forEach(page -> chapters.add(chapter(page)));
        return chapters;
    }

    public static Optional<Node> read(String page) {
        try (InputStream in = Manual.class.getResourceAsStream(FOLDER + page)) {
            return in == null
                    ? Optional.empty()
                    : Optional.of(PARSER.parse(new String(in.readAllBytes(), StandardCharsets.UTF_8)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Where a link on a page leads, if that is within the manual. */
    public static Optional<String> follow(String page, String link) {
        if (link.startsWith("#")) {
            return Optional.of(page + link);
        }
        return resolve(page, pageOf(link))
                .filter(path ->
                        path.startsWith(FOLDER) && path.endsWith(".md") && Manual.class.getResource(path) != null)
                .map(path -> path.substring(FOLDER.length())
                        + link.substring(pageOf(link).length()));
    }

    /** A picture on a page, if the jar has it. */
    public static Optional<URL> picture(String page, String link) {
        return resolve(page, link).map(Manual.class::getResource);
    }

    public static String pageOf(String address) {
        return address.replaceFirst("#.*", "");
    }

    /** What follows the # in a link to a heading, as GitHub writes it. */
    public static String anchor(Node heading) {
        return plainText(heading)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N} _-]", "")
                .replace(' ', '-');
    }

    public static String plainText(Node node) {
        StringBuilder text = new StringBuilder();
        if (node instanceof Text words) {
            text.append(words.getLiteral());
        } else if (node instanceof Code code) {
            text.append(code.getLiteral());
        } else if (node instanceof SoftLineBreak) {
            text.append(' ');
        }
        children(node).forEach(child -> text.append(plainText(child)));
        return text.toString();
    }

    public static List<Node> children(Node parent) {
        List<Node> children = new ArrayList<>();
        for (Node child = parent.getFirstChild(); child != null; child = child.getNext()) {
            children.add(child);
        }
        return children;
    }

    private static Optional<String> resolve(String page, String link) {
        return link.matches("[\\w./-]+")
                ? Optional.of(URI.create(FOLDER + page).resolve(link).getPath())
                : Optional.empty();
    }

    private static Chapter chapter(String page) {
        return new Chapter(
                page, read(page).map(Node::getFirstChild).map(Manual::plainText).orElse(page), false);
    }
}
