package brink.ui.files;

import brink.base.Numbers;
import brink.figure.render.PageSize;
import brink.ui.controls.Controls;
import brink.ui.controls.Entry;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** The rows of the export dialog that set the page: a journal's column, or any size and resolution. */
final class SizeForm {
    private static final String CUSTOM = "Custom";
    private static final List<PageSize.Preset> PRESETS = Arrays.asList(PageSize.Preset.values());

    private final ComboBox<String> preset = new ComboBox<>();
    private final Label error = Controls.paragraph("", "error");
    private final Label pixels = Controls.label("", "quiet");
    private final Consumer<PageSize> onChange;
    private final Entry width;
    private final Entry height;
    private final Entry dpi;
    private final UnaryOperator<PageSize> suited;
    private PageSize size;
    private boolean showing;

    /** Adds its rows to a form. {@code suited} gives a journal's width the height that the figure needs. */
    SizeForm(GridPane form, PageSize initial, UnaryOperator<PageSize> suited, Consumer<PageSize> onChange) {
        this.suited = suited;
        this.onChange = onChange;
        size = initial;
        width = entry("export-width", value -> new PageSize(value, size.heightMm(), size.dpi()));
        height = entry("export-height", value -> size.withHeightMm(value));
        dpi = entry("export-dpi", value -> size.withDpi(value));
        preset.setId("export-size");
        preset.setMaxWidth(Double.MAX_VALUE);
        PRESETS.forEach(choice -> preset.getItems().add(choice.label()));
        preset.getItems().add(CUSTOM);
        form.addRow(form.getRowCount(), new Label("Size"), Controls.explained(preset, "Size", ""));
        Stream.of(width, height, dpi).forEach(entry -> entry.setPrefColumnCount(4));
        HBox sides = new HBox(
                Controls.explained(width, "Width in mm", ""),
                new Label("×"),
                Controls.explained(height, "Height in mm", ""),
                new Label("mm"));
        HBox resolution = new HBox(Controls.explained(dpi, "Dots per inch", "For PNG"), pixels);
        Stream.of(sides, resolution).forEach(row -> row.getStyleClass().add("row"));
        form.addRow(form.getRowCount(), new Label("Width, height"), sides);
        form.addRow(form.getRowCount(), new Label("Dots per inch"), new VBox(resolution, error));

        show();
        preset.setOnAction(event -> PRESETS.stream()
                .filter(choice -> !showing && choice.label().equals(preset.getValue()) && !fits(choice))
                .forEach(choice -> set(sizeOf(choice))));
    }

    /** Shows a size that was set some other way, as by undo. */
    void follow(PageSize now) {
        size = now;
        show();
    }

    /** Applies whatever is still being typed, and tells whether all of it was accepted. */
    boolean commit() {
        return width.commit() && height.commit() && dpi.commit();
    }

    private Entry entry(String id, DoubleFunction<PageSize> changed) {
        return new Entry(id, error, text -> set(changed.apply(Numbers.parse(text))));
    }

    private void set(PageSize chosen) {
        size = chosen;
        show();
        onChange.accept(chosen);
    }

    private void show() {
        showing = true;
        width.show(Numbers.significant(size.widthMm(), 6));
        height.show(Numbers.significant(size.heightMm(), 6));
        dpi.show(Numbers.significant(size.dpi(), 6));
        pixels.setText("As PNG: " + size.pixelWidth() + " × " + size.pixelHeight() + " pixels");
        preset.setValue(PRESETS.stream()
                .filter(this::fits)
                .map(PageSize.Preset::label)
                .findFirst()
                .orElse(CUSTOM));
        showing = false;
    }

    private boolean fits(PageSize.Preset choice) {
        return sizeOf(choice).widthMm() == size.widthMm() && sizeOf(choice).heightMm() == size.heightMm();
    }

    private PageSize sizeOf(PageSize.Preset choice) {
        return choice == PageSize.Preset.SLIDE ? choice.size() : suited.apply(choice.size());
    }
}
