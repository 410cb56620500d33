package brink.ui.files;

import brink.base.Numbers;
import brink.figure.render.PageSize;
import brink.ui.controls.Controls;
import brink.ui.controls.Entry;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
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
    private PageSize size;

    SizeForm(GridPane form, PageSize initial, Consumer<PageSize> onChange) {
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
        form.addRow(form.getRowCount(), new Label("Width (mm)"), Controls.explained(width, "Width in mm", ""));
        form.addRow(form.getRowCount(), new Label("Height (mm)"), Controls.explained(height, "Height in mm", ""));
        form.addRow(
                form.getRowCount(), new Label("Dots per inch"), Controls.explained(dpi, "Dots per inch", "For PNG"));
        // In one cell, since a grid does not count a row whose only node is hidden, and would fill it again.
        form.add(new VBox(pixels, error), 1, form.getRowCount());
        show();
        preset.setOnAction(event -> PRESETS.stream()
                .filter(choice -> choice.label().equals(preset.getValue()) && !fits(choice))
                .forEach(choice -> set(choice.size())));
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
        width.show(Numbers.significant(size.widthMm(), 6));
        height.show(Numbers.significant(size.heightMm(), 6));
        dpi.show(Numbers.significant(size.dpi(), 6));
        pixels.setText("As PNG: " + size.pixelWidth() + " × " + size.pixelHeight() + " pixels");
        preset.setValue(PRESETS.stream()
                .filter(this::fits)
                .map(PageSize.Preset::label)
                .findFirst()
                .orElse(CUSTOM));
    }

    private boolean fits(PageSize.Preset choice) {
        return choice.size().widthMm() == size.widthMm() && choice.size().heightMm() == size.heightMm();
    }
}
