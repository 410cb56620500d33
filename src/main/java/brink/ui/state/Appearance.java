package brink.ui.state;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import brink.figure.Theme;
import java.util.Objects;
import javafx.application.Application;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.ObjectBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;

/** Light or dark, and whether the type is enlarged for a projector. */
public final class Appearance {
    public static final String STYLESHEET = Objects.requireNonNull(Appearance.class.getResource("/brink/ui/brink.css"))
            .toExternalForm();
    private static final double PROJECTOR_SCALE = 1.6;

    private final BooleanProperty dark = new SimpleBooleanProperty();
    private final BooleanProperty presenting = new SimpleBooleanProperty();
    private final ObjectBinding<Theme> theme = Bindings.createObjectBinding(
            () -> new Theme(dark.get(), presenting.get() ? PROJECTOR_SCALE : 1), dark, presenting);

    public Appearance(boolean startDark) {
        dark.set(startDark);
        dark.subscribe(on -> Application.setUserAgentStylesheet(
                (on ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheet()));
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
}
