package brink.ui.plots;

import brink.base.Table;
import brink.figure.Figure;
import brink.ui.controls.Controls;
import brink.ui.state.Appearance;
import brink.ui.state.Workspace;
import brink.view.Plot;
import brink.view.catalog.Views;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javafx.application.Platform;
import javafx.beans.InvalidationListener;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** Tabs, the answer in a sentence, the plots, and the tables. */
public final class PlotArea extends VBox {
    private static final double COMPANION_SHARE = 0.4;
    /** In less, a companion would be too small to read. */
    private static final double WIDTH_FOR_TWO = 690;

    private static final double TABLE_SHARE = 0.36;
    /** Under a long answer the tables give way, down to a few rows, so that the tabs and plots keep this height. */
    private static final double ROOM_FOR_PLOTS = 400;

    private static final double LEAST_TABLE = 130;

    private final Workspace workspace;
    private final Appearance appearance;
    private final Presenter presenter;
    private final ViewTabs tabs;
    private final HBox tabRow = new HBox();
    private final Label headline = Controls.label("", "headline");
    private final Label warnings = Controls.paragraph("", "warning");
    private final VBox headlineBox = new VBox(headline, warnings);
    private final PlotSlot main;
    private final PlotSlot companion;
    private final Button beside;
    private final TablesPane tables;
    private final ScrollPane tableScroll;
    private final ObjectProperty<UnaryOperator<Figure>> overlay = new SimpleObjectProperty<>(UnaryOperator.identity());
    private final ReadOnlyObjectWrapper<Optional<Page>> page = new ReadOnlyObjectWrapper<>(Optional.empty());

    private final BooleanProperty concealed = new SimpleBooleanProperty();
    private boolean refreshDue;
    private List<Object> heldFor = List.of();

    public PlotArea(
            Workspace workspace,
            Appearance appearance,
            Presenter presenter,
            Consumer<String> status,
            Consumer<Table> exportTable) {
        this.workspace = workspace;
        this.appearance = appearance;
        this.presenter = presenter;
        tabs = new ViewTabs(workspace);
        main = new PlotSlot("main", Plot.SHOWING, workspace, status);
        companion = new PlotSlot("companion", Views.COMPANION, workspace, status);
        beside = Controls.iconButton(
                "beside", Feather.COLUMNS, "Show or hide the plot beside this one", this::toggleCompanion);
        main.addTrailing(beside);
        tables = new TablesPane(exportTable);
        tableScroll = Controls.scrolling(tables);
        tableScroll.setHbarPolicy(ScrollPane.ScrollBarPolicy.AS_NEEDED);
        tableScroll
                .maxHeightProperty()
                .bind(Bindings.min(
                        heightProperty().multiply(TABLE_SHARE),
                        Bindings.max(
                                LEAST_TABLE,
                                heightProperty()
                                        .subtract(headlineBox.heightProperty())
                                        .subtract(ROOM_FOR_PLOTS))));
        Controls.show(tableScroll, false);

        headline.setId("headline");
        warnings.setId("warnings");
        headline.setWrapText(true);
        headline.setMinHeight(USE_PREF_SIZE);
        HBox plots = new HBox(main, companion);
        HBox.setHgrow(main, Priority.ALWAYS);
        main.setPrefWidth(0);
        companion.prefWidthProperty().bind(widthProperty().multiply(COMPANION_SHARE));
        setVgrow(plots, Priority.ALWAYS);
        setMinSize(0, 0);
        tabs.setPrefWidth(0);
        HBox.setHgrow(tabs, Priority.ALWAYS);
        tabRow.getStyleClass().add("tab-row");
        tabRow.getChildren().add(tabs);
        getChildren().addAll(tabRow, headlineBox, plots, tableScroll);

        InvalidationListener refresh = unused -> request();
        List.of(main.pane(), companion.pane())
                .forEach(pane -> pane.layoutBoundsProperty().addListener((property, was, now) -> refresh()));
        workspace.documentProperty().addListener(refresh);
        appearance.theme().addListener(refresh);
        overlay.addListener(refresh);
        concealed.addListener(refresh);
        presenter.onPage(new TextPacer(this::showText));
        presenter.onPage(this::showPlots);
    }

    /** The page on show; empty until the first is drawn. */
    public ReadOnlyObjectProperty<Optional<Page>> pageProperty() {
        return page.getReadOnlyProperty();
    }

    /** Changes the main figure just before it is drawn, on the drawing thread. */
    public ObjectProperty<UnaryOperator<Figure>> overlayProperty() {
        return overlay;
    }

    /** Whether the headline, results and tables are held back, while a lesson asks for a prediction. */
    public BooleanProperty concealedProperty() {
        return concealed;
    }

    /** Puts a control at the end of the row of tabs. */
    public void addBesideTabs(Node control) {
        tabRow.getChildren().add(control);
    }

    public void focusTabs() {
        tabs.requestFocus();
    }

    /** Asks for the page to be drawn for the present sizes. */
    public void refresh() {
        if (main.pane().getWidth() > 0 && !refreshDue) {
            // One layout resizes both plots, and should cost one drawing.
            refreshDue = true;
            Platform.runLater(() -> {
                refreshDue = false;
                request();
            });
        }
    }

    private void request() {
        presenter.show(new Presenter.Request(
                workspace.document(),
                main.pane().area(),
                isNarrow() ? Optional.empty() : Optional.of(companion.pane().area()),
                appearance.theme().get(),
                overlay.get(),
                concealed.get()));
    }

    /** Within one view the headline and tables never shrink, or the plot would jump about during a drag. */
    private void holdHeights(Page next) {
        List<Object> layout = List.of(
                next.main().plot().id(),
                next.document().model().equations(),
                getWidth(),
                concealed.get(),
                appearance.theme().get());
        boolean same = layout.equals(heldFor);
        heldFor = layout;
        headlineBox.setMinHeight(same ? Math.max(headlineBox.getHeight(), headlineBox.getMinHeight()) : 0);
        tableScroll.setMinHeight(
                same && tableScroll.isVisible() ? Math.min(tableScroll.getHeight(), tableScroll.getMaxHeight()) : 0);
    }

    private boolean isNarrow() {
        return getWidth() > 0 && getWidth() < WIDTH_FOR_TWO;
    }

    private void toggleCompanion() {
        workspace.browse(Views.COMPANION.set(workspace.document(), companion.isVisible() ? Views.NO_COMPANION : ""));
    }

    private void showText(Page next) {
        tabs.markUnsuited(next.outline().unsuited());
        holdHeights(next);
        headline.setText(Controls.typeset(next.headline()));
        warnings.setText(Controls.typeset(String.join(" ", next.unsaidWarnings())));
        tables.show(next.summary().tables());
        Controls.show(
                tableScroll, !next.summary().tables().isEmpty() || (tableScroll.getMinHeight() > 0 && !next.settled()));
    }

    private void showPlots(Page next) {
        main.show(next, next.outline().plots(), next.main());
        boolean narrow = isNarrow();
        Controls.show(beside, !narrow && !next.outline().companions().isEmpty());
        Controls.show(companion, !narrow && next.companion().isPresent());
        next.companion()
                .ifPresent(picture -> companion.show(next, next.outline().companions(), picture));
        companion.pane().setOpacity(next.companionRepeats() ? 0 : 1);
        page.set(Optional.of(next));
    }
}
