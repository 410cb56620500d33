package brink.ui.plots;

import brink.base.BrinkException;
import brink.ui.controls.Controls;
import brink.ui.state.Workspace;
import brink.view.Summary.Action;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.scene.control.Button;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The buttons above the results, for what a view offers to do with its answer. */
public final class ActionBar extends VBox {
    private final Workspace workspace;
    private final Consumer<String> status;
    private @Nullable Page page;
    private List<?> shown = List.of();

    public ActionBar(Workspace workspace, Consumer<String> status) {
        super(6);
        this.workspace = workspace;
        this.status = status;
        setId("actions");

        Controls.show(this, false);
    }

    public void show(Page next) {
        page = next;
        next.summary().actions().stream()
                .filter(Action::unasked)
                .findFirst()
                .ifPresent(action -> Platform.runLater(() -> perform(next, action)));
        List<Action> offered =
                next.summary().actions().stream().filter(a -> !a.unasked()).toList();
        List<?> outline = offered.stream()
                .map(action -> List.of(action.menu(), action.label(), action.help()))
                .toList();
        if (outline.equals(shown)) {
            return;
        }
        shown = outline;
        getChildren().clear();
        Map<String, MenuButton> menus = new LinkedHashMap<>();
        for (Action action : offered) {
            if (action.menu().isEmpty()) {
                String id = "action-" + getChildren().size();
                Button button = Controls.button(id, action.label(), () -> perform(action.label()));
                button.setMaxWidth(Double.MAX_VALUE);
                if (getChildren().isEmpty()) {
                    button.getStyleClass().add("accent");
                }
                getChildren().add(Controls.explained(button, action.label(), action.help()));
            } else {
                MenuItem item = new MenuItem(action.label());
                item.setMnemonicParsing(false);
                item.setOnAction(event -> perform(action.label()));
                menus.computeIfAbsent(action.menu(), name -> menu(name, action.help()))
                        .getItems()
                        .add(item);
            }
        }
        Controls.show(this, !offered.isEmpty());
    }

    private MenuButton menu(String name, String help) {
        MenuButton menu = Controls.explained(new MenuButton(name), name, help);
        menu.setId("action-" + getChildren().size());
        menu.setMaxWidth(Double.MAX_VALUE);
        menu.setMnemonicParsing(false);
        getChildren().add(menu);
        return menu;
    }

    /** A button outlives the page that made it, so its action is looked up afresh. */
    private void perform(String label) {
        Page from = page;
        if (from != null) {
            from.summary().actions().stream()
                    .filter(action -> action.label().equals(label))
                    .findFirst()
                    .ifPresent(action -> perform(from, action));
        }
    }

    /** An answer to an earlier state of the workspace is not applied to this one. */
    private void perform(Page from, Action action) {
        if (!from.document().equals(workspace.document())) {
            return;
        }
        try {
            if (action.unasked()) {
                boolean untouched = !workspace.modifiedProperty().get();
                workspace.browse(action.edit().apply(from.document()));
                if (untouched) {
                    // The user has changed nothing, so there is still nothing to ask about saving.
                    workspace.saved(workspace.origin().stagedAs(workspace.document()));
                }
            } else {
                workspace.edit(action.edit().apply(from.document()));
            }
        } catch (BrinkException e) {
            status.accept(e.getMessage());
        }
    }
}
