package brink.ui.state;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import brink.figure.Theme;
import brink.io.Home;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import javafx.application.Application;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.ObjectBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.stage.Screen;

/** Light or dark, and whether the type is enlarged for a projector. */
public final class Appearance {
    public static final String STYLESHEET = Objects.requireNonNull(Appearance.class.getResource("/brink/ui/brink.css"))
            .toExternalForm();
    private static final double FONT_PIXELS = 13;
    /** The size of a figure's tick labels and legend, which on screen are enlarged to match the controls. */
    private static final double PLOT_TYPE = 11;
    /** Presenting enlarges everything as if the screen were this many pixels high. */
    private static final double PROJECTOR_HEIGHT = 580;

    private final BooleanProperty dark = new SimpleBooleanProperty();
    private final BooleanProperty presenting = new SimpleBooleanProperty();
    private final ObjectBinding<Theme> theme = Bindings.createObjectBinding(
            () -> new Theme(dark.get(), scale() * FONT_PIXELS / PLOT_TYPE), dark, presenting);

    /** Starts light or dark as the user last left it. */
    public Appearance(Home home) {
        Path marker = home.folder().resolve("dark");
        dark.set(Files.exists(marker));
        dark.addListener((property, was, on) -> remember(marker, on));
        dark.subscribe(on -> Application.setUserAgentStylesheet(
                (on ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheet()));
    }

    /** The style that sets the size of the window's type. */
    public String fontStyle() {
        return "-fx-font-size: " + Math.round(FONT_PIXELS * scale()) + "px;";
    }

    private double scale() {
        return presenting.get() ? Math.max(1.3, Screen.getPrimary().getBounds().getHeight() / PROJECTOR_HEIGHT) : 1;
    }

    public BooleanProperty darkProperty() {
        return dark;
    }

    public BooleanProperty presentingProperty() {
        return presenting;
    }

    /** How figures are drawn on screen. */
    public ObjectBinding<Theme> theme() {
        return theme;
    }

    private static void remember(Path marker, boolean on) {
        try {
            if (on) {
                Files.createDirectories(marker.getParent());
                Files.write(marker, new byte[0]);
            } else {
                Files.deleteIfExists(marker);
            }
        } catch (IOException e) { // The choice then lasts until the window closes.
        }
    }
}
