package brink.ui.files.internal;

import brink.base.InputException;
import brink.base.Numbers;
import brink.figure.FigureSheet;
import brink.figure.TextNote;
import brink.figure.Theme;
import brink.figure.render.Frame;
import brink.figure.render.PageSize;
import brink.figure.render.SheetExport;
import brink.ui.controls.Controls;
import brink.ui.controls.Errand;
import brink.ui.controls.Images;
import brink.view.catalog.internal.DrawnFigure;
import brink.view.internal.figure.FigurePage;
import brink.view.internal.figure.SavedFigure;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.scene.Cursor;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Rectangle;
import javafx.scene.text.TextAlignment;
import javafx.stage.Screen;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;

/** The figure at its printed size. A click selects a panel, and notes and their arrows are dragged. */
public final class FigurePreview extends VBox {
    private static final double PADDING = 14;
    private static final double REACH = 22;

    private record Request(FigureSheet sheet, Theme theme, PageSize size, double width, double density) {}

    private record Picture(Image image, List<Frame> frames, String warning) {}

    /** Something to drag, with the key of the edit that holds its place. */
    private record Handle(int panel, String key, double x, double y) {}

    private final FigureSession session;
    private final ImageView picture = new ImageView();
    private final Pane overlay = new Pane();
    private final Pane desk = new Pane(picture, overlay);
    private final Label caption = Controls.label("", "quiet");
    private final Label waiting = Controls.paragraph("", "preview-message");
    private final CheckBox enlarged = new CheckBox("Enlarge");
    private final PauseTransition tick = new PauseTransition(Duration.millis(300));
    private final List<Handle> handles = new ArrayList<>();
    private List<Frame> frames = List.of();
    private @Nullable Request shown;
    private @Nullable Handle dragged;
    private boolean painting;
    private String problem = "";

    public FigurePreview(FigureSession session) {
        super(4);
        this.session = session;
        picture.setId("export-preview");
        overlay.setId("figure-overlay");
        caption.setId("figure-caption");
        waiting.setId("figure-waiting");
        enlarged.setId("figure-enlarge");
        StackPane stack = new StackPane(desk, waiting);
        waiting.setMouseTransparent(true);
        stack.getStyleClass().add("desk");
        desk.setMinSize(0, 0);
        desk.setPrefSize(0, 0);
        setVgrow(stack, Priority.ALWAYS);
        HBox foot = new HBox(caption, Controls.spacer(), enlarged);
        foot.getStyleClass().add("row");
        getChildren().addAll(stack, foot);
        overlay.setOnMousePressed(this::press);
        overlay.setOnMouseDragged(this::drag);
        overlay.setOnMouseReleased(event -> {
            dragged = null;
            session.workspace().endGesture();
        });
        overlay.setOnMouseMoved(event -> overlay.setCursor(nearest(event).isPresent() ? Cursor.MOVE : Cursor.DEFAULT));
        desk.layoutBoundsProperty().subscribe(this::update);
        enlarged.selectedProperty().subscribe(this::update);
        tick.setOnFinished(event -> Platform.runLater(this::update));
        waiting.setTextAlignment(TextAlignment.CENTER);
        session.onChange(this::update);
    }

    private void update() {
        Optional<DrawnFigure> drawn = session.drawn();
        OptionalDouble progress = session.progress();
        picture.setOpacity(drawn.isPresent() && progress.isEmpty() ? 1 : 0.3);
        waiting.setText(
                progress.isEmpty()
                        ? (drawn.isPresent() ? problem : session.failure())
                        : progress.getAsDouble() > 0
                                ? "Computing… " + (int) (100 * progress.getAsDouble()) + "%"
                                : "Computing…");
        if (progress.isPresent()) {
            tick.play();
        }
        if (drawn.isEmpty()) {
            frames = List.of();
            shown = null;
        } else if (!painting && desk.getWidth() > 4 * PADDING && desk.getHeight() > 4 * PADDING) {
            try {
                paint(drawn.get());
            } catch (InputException e) {
                waiting.setText(e.getMessage());
                picture.setOpacity(0.3);
            }
        }
        markUp();
    }

    private void paint(DrawnFigure drawn) {
        PageSize size = session.size();
        double printed = Math.max(72, Math.min(200, Screen.getPrimary().getDpi())) / 25.4;
        double fitting = Math.min(
                (desk.getWidth() - 2 * PADDING) / size.widthMm(), (desk.getHeight() - 2 * PADDING) / size.heightMm());
        double scale = enlarged.isSelected() ? fitting : Math.min(printed, fitting);
        double width = Math.rint(scale * size.widthMm());
        caption.setText(Numbers.significant(size.widthMm(), 4) + " × " + Numbers.significant(size.heightMm(), 4)
                + " mm, shown at " + (scale == printed ? "" : Math.round(100 * scale / printed) + "% of ")
                + "its printed size");
        enlarged.setDisable(fitting <= printed);
        SheetExport export = drawn.export(size, session.isDark());
        Request request = new Request(
                export.sheet(), export.theme(), size, width, Screen.getPrimary().getOutputScaleX());
        if (request.equals(shown)) {
            centre();
            return;
        }
        painting = true;
        shown = request;
        Errand.run(
                () -> new Picture(
                        Images.of(export.preview((int) Math.rint(width * request.density()), Integer.MAX_VALUE)),
                        export.frames(width),
                        FigurePage.crowding(export).orElse("")),
                made -> {
                    picture.setImage(made.image());
                    picture.setFitWidth(width);
                    picture.setFitHeight(
                            made.image().getHeight() * width / made.image().getWidth());
                    frames = made.frames();
                    centre();
                    painted(made.warning());
                },
                this::painted);
    }

    private void painted(String reason) {
        painting = false;
        problem = reason;
        update();
    }

    private void centre() {
        double left = Math.rint((desk.getWidth() - picture.getFitWidth()) / 2);
        double top = Math.rint((desk.getHeight() - picture.getFitHeight()) / 2);
        picture.relocate(left, top);
        overlay.relocate(left, top);
        overlay.setPrefSize(picture.getFitWidth(), picture.getFitHeight());
    }

    /** Outlines the selected panel, and finds what can be dragged. */
    private void markUp() {
        overlay.getChildren().clear();
        handles.clear();
        SavedFigure figure = session.figure();
        for (int p = 0; p < frames.size() && frames.size() == figure.plots().size(); p++) {
            Frame frame = frames.get(p);
            if (frames.size() > 1 && p == session.selected()) {
                Rectangle outline =
                        new Rectangle(frame.left() - 2, frame.top() - 2, frame.width() + 4, frame.height() + 4);
                outline.getStyleClass().add("chosen-panel");
                outline.setMouseTransparent(true);
                overlay.getChildren().add(outline);
            }
            for (TextNote note : figure.panel(p).notes()) {
                if (note.hasArrow()) {
                    handles.add(handle(p, note.id() + ".arrow", note.tipX(), note.tipY()));
                }
                handles.add(handle(p, note.id() + ".at", note.x(), note.y()));
            }
        }
    }

    private Handle handle(int panel, String key, double x, double y) {
        Frame frame = frames.get(panel);
        return new Handle(
                panel,
                key,
                within(frame.pixelX(x), frame.left(), frame.width()),
                within(frame.pixelY(y), frame.top(), frame.height()));
    }

    private Optional<Handle> nearest(MouseEvent event) {
        // Text is wider than it is high.
        ToDoubleFunction<Handle> distance = handle -> Math.hypot(
                (event.getX() - handle.x()) / (handle.key().endsWith(".at") ? 2.5 : 1), event.getY() - handle.y());
        return handles.stream()
                .filter(handle -> distance.applyAsDouble(handle) < REACH)
                .min(Comparator.comparingDouble(distance));
    }

    private void press(MouseEvent event) {
        // What is being typed belongs to the panel that was selected.
        overlay.requestFocus();
        Handle grasped = nearest(event).orElse(null);
        dragged = grasped == null
                ? null
                : new Handle(grasped.panel(), grasped.key(), grasped.x() - event.getX(), grasped.y() - event.getY());
        if (grasped != null) {
            session.select(grasped.panel());
        } else {
            IntStream.range(0, frames.size())
                    .boxed()
                    .min(Comparator.comparingDouble(p -> Math.hypot(
                            frames.get(p).left() + frames.get(p).width() / 2 - event.getX(),
                            frames.get(p).top() + frames.get(p).height() / 2 - event.getY())))
                    .ifPresent(session::select);
        }
    }

    private void drag(MouseEvent event) {
        Handle offset = dragged;
        if (offset != null && offset.panel() < frames.size()) {
            Frame frame = frames.get(offset.panel());
            double x = within(event.getX() + offset.x(), frame.left() + 1, frame.width() - 2);
            double y = within(event.getY() + offset.y(), frame.top() + 1, frame.height() - 2);
            String point = NoteList.rounded(frame.dataX(x), frame.dataX(x + 1) - frame.dataX(x)) + ", "
                    + NoteList.rounded(frame.dataY(y), frame.dataY(y + 1) - frame.dataY(y));
            session.edit(figure -> figure.with(offset.panel(), offset.key(), point), this);
        }
    }

    private static double within(double position, double start, double length) {
        return Double.isNaN(position) ? start + length / 2 : Math.max(start, Math.min(start + length, position));
    }
}
