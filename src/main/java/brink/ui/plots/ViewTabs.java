package brink.ui.plots;

import brink.ui.state.Workspace;
import brink.view.View;
import brink.view.catalog.Views;
import java.util.Set;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;

/** The row of tabs. Those that do not apply to the model are greyed, and say why when opened. */
final class ViewTabs extends TabPane {
    private static final String UNSUITED = "unsuited";

    ViewTabs(Workspace workspace) {
        setId("tabs");
        setAccessibleText("Views");
        getStyleClass().add("views");
        setTabClosingPolicy(TabClosingPolicy.UNAVAILABLE);
        setMinHeight(USE_PREF_SIZE);
        for (View view : Views.ALL) {
            Tab tab = new Tab(view.title());
            tab.setId("tab-" + view.id());
            getTabs().add(tab);
        }
        workspace
                .documentProperty()
                .subscribe(document -> getSelectionModel().select(Views.ALL.indexOf(Views.showing(document))));
        getSelectionModel().selectedIndexProperty().addListener((property, was, index) -> {
            View view = Views.ALL.get(index.intValue());
            if (!view.equals(Views.showing(workspace.document()))) {
                workspace.switchTo(view);
            }
        });
    }

    void markUnsuited(Set<String> ids) {
        for (int i = 0; i < getTabs().size(); i++) {
            var styles = getTabs().get(i).getStyleClass();
            boolean unsuited = ids.contains(Views.ALL.get(i).id());
            if (unsuited && !styles.contains(UNSUITED)) {
                styles.add(UNSUITED);
            } else if (!unsuited) {
                styles.remove(UNSUITED);
            }
        }
    }
}
