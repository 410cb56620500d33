package brink.view.editor;

import static org.assertj.core.api.Assertions.assertThat;

import brink.io.toml.TomlReader;
import brink.model.Document;
import brink.view.editor.Problem.InText;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;

class FileTextTest {
    private static final String FILE = """
            format = 1
            [parameters]
            a = 1 # "arrivals"
            d = 2e-1
            [species]
            N1 = 5
            [[events]]
            change = { N1 = 1 }
            rate = "a + d*N1 # not a comment"
            """;
    private static final String VALID = FILE.replace(" # not a comment", "");

    private final FileText medium = new FileText();
    private final Document document = TomlReader.read(VALID);
    private final Editing<String> opened = medium.reconcile(medium.begin(document), document);

    @Test
    void aMistakeHasItsLineAndColumn() {
        assertThat(problemIn(VALID.replace("d*N1", "q*N1")))
                .extracting(InText::line, InText::column)
                .containsExactly(9, 13);
        assertThat(problemIn(VALID + "[view.window]\n  tab = \"nowhere\"\n"))
                .extracting(InText::line, InText::column)
                .containsExactly(11, 3);
    }

    @Test
    void aSliderMovedWhileTheTextWasBrokenKeepsItsValue() {
        Document slid = document.withModel(document.model().with("a", 4).with("d", 9));
        Editing<String> broken = medium.reconcile(opened.withTyped(VALID.replace("2e-1", "3e")), slid);
        assertThat(broken.typed()).contains("d = 3e");
        Editing<String> mended = medium.reconcile(broken.withTyped(VALID.replace("2e-1", "3e0")), slid);
        assertThat(mended.base().model().values()).containsExactly(4, 3);
        assertThat(mended.typed()).contains("a = 4 # \"arrivals\"", "d = 3e0");
    }

    @Test
    void aFileKeepsItsLineEndings() {
        Document windows = TomlReader.read(VALID.replace("\n", "\r\n"));
        Editing<String> shown = medium.reconcile(medium.begin(windows), windows);
        assertThat(shown.typed()).isEqualTo(VALID);
        assertThat(medium.reconcile(shown.withTyped(VALID + "# end\n"), windows)
                        .base()
                        .source())
                .isEqualTo(windows.source() + "# end\r\n");
    }

    @Test
    void colouringTellsCommentsFromStrings() {
        assertThat(tokens(Token.Kind.COMMENT)).containsExactly("# \"arrivals\"");
        assertThat(tokens(Token.Kind.STRING)).containsExactly("\"a + d*N1 # not a comment\"");
        assertThat(tokens(Token.Kind.HEADING)).containsExactly("[parameters]", "[species]", "[[events]]");
        assertThat(tokens(Token.Kind.NUMBER)).containsExactly("1", "1", "2e-1", "5", "1");
    }

    @Property(tries = 300, seed = "1")
    void tokensNeverOverlap(@ForAll @Chars({'"', '\'', '#', '\\', '\n', '[', ']', '=', 'a', '1', ' '}) String text) {
        int end = 0;
        for (Token token : Token.in(text)) {
            assertThat(token.start()).isBetween(end, token.end() - 1);
            end = token.end();
        }
        assertThat(end).isLessThanOrEqualTo(text.length());
    }

    private InText problemIn(String text) {
        return (InText)
                medium.reconcile(opened.withTyped(text), document).problems().get(0);
    }

    private static List<String> tokens(Token.Kind kind) {
        return Token.in(FILE).stream()
                .filter(token -> token.kind() == kind)
                .map(token -> FILE.substring(token.start(), token.end()))
                .toList();
    }
}
