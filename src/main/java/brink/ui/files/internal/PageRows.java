package brink.ui.files.internal;

import brink.base.Numbers;
import brink.ui.controls.Chooser;
import brink.ui.controls.Controls;
import brink.ui.controls.Entry;
import brink.view.Setting.Option;
import brink.view.internal.figure.FigurePage;
import brink.view.internal.figure.SavedFigure;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;

/** The rows of the figure editor that set the type and, for several panels, their grid, letters and legend. */
public final class PageRows {
    private PageRows() {}

    public static void addTo(GridPane form, FigureSession session) {
        Label error = Controls.paragraph("", "error");
        String usual = Numbers.exact(FigurePage.USUAL_TYPE_SIZE);
        Entry type = new Entry(
                "figure-type-size",
                error,
                text -> session.edit(figure ->
                        text.isBlank() ? figure.withoutPage("type_size") : figure.withPage("type_size", text)));
        form.addRow(
                form.getRowCount(),
                new Label("Type (points)"),
                new VBox(
                        Controls.explained(type, "Type size in points", "Of the tick labels; the rest follows"),
                        error));
        Chooser columns = new Chooser(
                "figure-columns-",
                text -> session.edit(figure -> FigurePage.refitted(figure.withPage("columns", text))));
        Chooser letters =
                new Chooser("figure-letters-", text -> session.edit(figure -> figure.withPage("letters", text)));
        CheckBox shared = new CheckBox("One legend for all panels");
        shared.setId("figure-shared");
        shared.setOnAction(event -> session.edit(
                figure -> shared.isSelected() ? figure.withPage("legend", "shared") : figure.withoutPage("legend")));
        GridPane several = FormRows.grid();
        several.addRow(0, new Label("Columns"), columns);
        several.addRow(1, new Label("Letters"), letters);
        several.add(shared, 1, 2);
        VBox holder = new VBox(several);
        form.add(holder, 0, form.getRowCount(), 2, 1);
        Runnable update = () -> {
            SavedFigure figure = session.figure();
            type.show(figure.page("type_size").orElse(usual));
            Controls.show(several, !figure.isAlone());
            int count = figure.plots().size();
            columns.show(
                    IntStream.rangeClosed(1, count)
                            .mapToObj(String::valueOf)
                            .map(text -> new Option(text, text))
                            .toList(),
                    String.valueOf(Math.min(count, FigurePage.columns(figure, session.size()))));
            letters.show(
                    FormRows.options("(a)", "(a)", "a", "a", "A", "A", "none", "None"),
                    figure.page("letters").orElse("(a)"));
            shared.setSelected(figure.page("legend").equals(Optional.of("shared")));
        };
        session.onChange(update);
        update.run();
    }
}
