package brink.ui.editor;

import static org.assertj.core.api.Assertions.assertThat;

import brink.Models;
import brink.io.internal.matrix.MatrixFiles;
import brink.io.internal.matrix.MatrixSplit;
import brink.model.Document;
import brink.model.Model;
import brink.model.StageMatrix;
import brink.view.editor.Draft;
import brink.view.editor.MatrixAdoption;
import java.util.List;
import java.util.concurrent.TimeoutException;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class MatrixTableTest {
    private static final Model PLAIN =
            Models.of("[parameters]\nf = 1.5\n[species]\nJ = 10\nA = { start = 10, label = 'Adults' }");

    private static void pick(EditorRobot user, String menu, String item) {
        MenuButton button = user.find(menu, MenuButton.class);
        user.act(() -> {
            button.show();
            button.hide();
            button.getItems().stream()
                    .filter(entry -> item.equals(entry.getId()))
                    .findFirst()
                    .orElseThrow()
                    .fire();
        });
    }

    private static List<String> remarks(EditorRobot user) {
        return user.all(".remark").stream()
                .filter(Node::isVisible)
                .map(node -> ((Label) node).getText())
                .toList();
    }

    @Test
    @Tag("exhaustive")
    void aMatrixWithTwoKindsOfYearIsTyped() throws TimeoutException {
        try (EditorRobot user = new EditorRobot(Document.of(PLAIN))) {
            user.press("start-matrix");
            user.retype("matrix-survival-1-0", "0.4");
            user.retype("matrix-survival-0-0", "0.7");
            assertThat(remarks(user)).singleElement().asString().contains("J", "1.1", "over 1");
            user.retype("matrix-survival-0-0", "0");
            user.retype("matrix-births-0-1", "f");
            pick(user, "matrix-add", "matrix-add-year");
            user.retype("matrix-years-1-0", "dry");
            user.retype("matrix-years-1-1", "0.5");
            user.retype("matrix-births-0-1", "f/g");
            assertThat(remarks(user)).singleElement().asString().startsWith("Year 2, Births from A to J: ");
            user.retype("matrix-births-0-1", "f/2");
            List<List<String>> survival = List.of(List.of("0", "0"), List.of("0.4", "0"));
            assertThat(user.model().definition().matrix().years())
                    .containsExactly(
                            new StageMatrix.Year(
                                    "", "", survival, List.of(List.of("0", "f"), List.of("0", "0")), List.of()),
                            new StageMatrix.Year(
                                    "dry",
                                    "0.5",
                                    survival,
                                    List.of(List.of("0", "f/2"), List.of("0", "0")),
                                    List.of()));
            pick(user, "matrix-remove", "matrix-remove-all");
            assertThat(user.model().definition().matrix()).isNull();
        }
    }

    @Test
    void anImportedMatrixGoesByNameOrBringsItsStages() {
        Draft reordered = adopted(",adults,J\nadults,0.7,0.4\nJ,1.5,0");
        assertThat(reordered.stages()).containsExactly("J", "A");
        assertThat(reordered.matrix().years().get(0).births()).containsExactly(List.of("0", "1.5"), List.of("0", "0"));
        assertThat(adopted(",egg,J,A\negg,0,0,9\nJ,0.1,0,0\nA,0,0.5,0.5").stages())
                .containsExactly("egg", "J", "A");
    }

    private static Draft adopted(String table) {
        MatrixSplit split = MatrixSplit.of(MatrixFiles.read(table));
        return MatrixAdoption.of(Draft.of(PLAIN.definition()), split.matrix(), split.species(), true)
                .draft();
    }
}
