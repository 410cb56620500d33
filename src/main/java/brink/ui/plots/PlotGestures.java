package brink.ui.plots;

import brink.base.BrinkException;
import brink.figure.Window;
import brink.figure.render.Frame;
import brink.ui.state.Workspace;
import brink.view.Plot;
import brink.view.internal.scenario.ChosenScenario;
import java.util.function.Consumer;
import javafx.scene.Cursor;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import org.jspecify.annotations.Nullable;

/** What the pointer and the keys do on a plot: pan, zoom, read out, and the plot's own click or drag. */
final class PlotGestures {
    private static final double KEY_PAN = 40;
    private static final double KEY_ZOOM = 1.25;
    private static final double CLICK_SLACK = 4;

    private record Press(Page.Picture picture, double x, double y, boolean edits) {}

    private final PlotPane pane;
    private final Workspace workspace;
    private final Consumer<String> status;
    private @Nullable Press press;
    private boolean panned;
    private long zoomedDrawing = -1;
    private double pendingZoom = 1;

    private PlotGestures(PlotPane pane, Workspace workspace, Consumer<String> status) {
        this.pane = pane;
        this.workspace = workspace;
        this.status = status;
    }

    static void install(PlotPane pane, Workspace workspace, Consumer<String> status) {
        PlotGestures gestures = new PlotGestures(pane, workspace, status);
        pane.setOnMousePressed(gestures::pressed);
        pane.setOnMouseDragged(gestures::dragged);
        pane.setOnMouseReleased(gestures::released);
        pane.setOnMouseMoved(gestures::moved);
        pane.setOnMouseExited(event -> status.accept(""));
        pane.setOnScroll(event -> gestures.zoom(event.getX(), event.getY(), Math.exp(event.getDeltaY() / 250)));
        pane.setOnZoom(event -> gestures.zoom(event.getX(), event.getY(), event.getZoomFactor()));
        pane.setOnKeyPressed(gestures::key);
    }

    private void moved(MouseEvent event) {
        pane.picture().ifPresent(picture -> {
            Plot.Pointer pointer = picture.plot().pointer();
            boolean inside = picture.frame().contains(event.getX(), event.getY());
            String hint = pointer == null ? "" : pointer.hint() + "; ";
            hint += (pointer != null && pointer.drags() ? "Shift-drag" : "drag") + " to pan, scroll to zoom";
            String help = Character.toUpperCase(hint.charAt(0)) + hint.substring(1);
            pane.setCursor(inside && pointer != null ? Cursor.CROSSHAIR : Cursor.DEFAULT);
            status.accept(picture.frame()
                    .readout(event.getX(), event.getY())
                    .map(readout -> readout.replace("\n", "   ") + "      " + help)
                    .orElse(""));
        });
    }

    private void pressed(MouseEvent event) {
        pane.requestFocus();
        panned = false;
        press = pane.picture()
                .filter(picture -> picture.frame().contains(event.getX(), event.getY()))
                .map(picture -> new Press(
                        picture,
                        event.getX(),
                        event.getY(),
                        event.getButton() == MouseButton.PRIMARY && !event.isShiftDown()))
                .orElse(null);
        if (press != null && dragEdits(press)) {
            edit(press, event.getX(), event.getY());
        }
    }

    private void dragged(MouseEvent event) {
        Press from = press;
        if (from == null) {
            return;
        }
        double right = event.getX() - from.x();
        double down = event.getY() - from.y();
        if (dragEdits(from)) {
            edit(from, event.getX(), event.getY());
        } else if (panned || Math.hypot(right, down) > CLICK_SLACK) {
            panned = true;
            look(from.picture().plot(), from.picture().frame().panned(right, down));
        }
    }

    private void released(MouseEvent event) {
        if (press != null && press.edits() && !panned && !dragEdits(press)) {
            edit(press, event.getX(), event.getY());
        }
        press = null;
        workspace.endGesture();
    }

    private void key(KeyEvent event) {
        Page.Picture picture = pane.picture().orElse(null);
        if (picture == null || picture.figure().isMessage() || event.isShortcutDown() || event.isAltDown()) {
            return;
        }
        Frame frame = picture.frame();
        double x = frame.left() + frame.width() / 2;
        double y = frame.top() + frame.height() / 2;
        switch (event.getCode()) {
            case LEFT -> look(picture.plot(), frame.panned(KEY_PAN, 0));
            case RIGHT -> look(picture.plot(), frame.panned(-KEY_PAN, 0));
            case UP -> look(picture.plot(), frame.panned(0, KEY_PAN));
            case DOWN -> look(picture.plot(), frame.panned(0, -KEY_PAN));
            case PLUS, ADD, EQUALS -> zoom(x, y, KEY_ZOOM);
            case MINUS, SUBTRACT -> zoom(x, y, 1 / KEY_ZOOM);
            case DIGIT0, NUMPAD0, HOME ->
                workspace.browse(Plot.zoom(picture.plot().id()).set(workspace.document(), ""));
            case ENTER -> edit(new Press(picture, x, y, true), x, y);
            default -> {
                return;
            }
        }
        event.consume();
    }

    private void zoom(double x, double y, double factor) {
        pane.picture().filter(picture -> picture.frame().contains(x, y)).ifPresent(picture -> {
            // Wheel steps can come faster than frames, and none should be lost.
            pendingZoom = factor * (picture.drawing() == zoomedDrawing ? pendingZoom : 1);
            zoomedDrawing = picture.drawing();
            look(picture.plot(), picture.frame().zoomed(x, y, pendingZoom));
        });
    }

    private void look(Plot plot, Window window) {
        workspace.browse(Plot.zoom(plot.id()).set(workspace.document(), Plot.zoomText(window)));
    }

    private void edit(Press from, double pixelX, double pixelY) {
        Plot.Pointer pointer = from.picture().plot().pointer();
        if (pointer == null) {
            return;
        }
        Frame frame = from.picture().frame();
        double x = frame.dataX(Math.max(frame.left(), Math.min(frame.left() + frame.width(), pixelX)));
        double y = frame.dataY(Math.max(frame.top(), Math.min(frame.top() + frame.height(), pixelY)));
        try {
            workspace.edit(
                    ChosenScenario.edit(
                            workspace.document(), inForce -> pointer.edit().at(inForce, x, y)),
                    from);
        } catch (BrinkException e) {
            status.accept(e.getMessage());
        }
    }

    private static boolean dragEdits(Press press) {
        Plot.Pointer pointer = press.picture().plot().pointer();
        return press.edits() && pointer != null && pointer.drags();
    }
}
