package brink.ui.files.internal;

import brink.model.Model;
import brink.view.Plot;
import brink.view.View;
import brink.view.catalog.Views;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;

/** Lists every plot that a model has, under its view. */
final class PlotMenu {
    private PlotMenu() {}

    static List<MenuItem> items(Model model, Consumer<String> onChoice) {
        List<MenuItem> items = new ArrayList<>();
        for (View view : Views.ALL) {
            List<MenuItem> plots = plots(view, model)
                    .map(plot -> item(plot.title(), plot.id(), onChoice))
                    .toList();
            if (plots.size() == 1) {
                plots.get(0).setText(view.title());
                items.addAll(plots);
            } else if (!plots.isEmpty()) {
                items.add(new Menu(view.title(), null, plots.toArray(MenuItem[]::new)));
            }
        }
        return items;
    }

    /** Such as "Extinction: Risk", or the id of a plot that the model no longer has. */
    static String title(Model model, String id) {
        for (View view : Views.ALL) {
            List<Plot> plots = plots(view, model).toList();
            for (Plot plot : plots) {
                if (plot.id().equals(id)) {
                    return plots.size() == 1 || plot.title().equals(view.title())
                            ? view.title()
                            : view.title() + ": " + plot.title();
                }
            }
        }
        return id;
    }

    private static Stream<Plot> plots(View view, Model model) {
        Set<String> seen = new HashSet<>();
        return view.obstacle(model).isPresent()
                ? Stream.empty()
                : Stream.concat(view.plots(model).stream(), view.companions(model).stream())
                        .filter(plot -> seen.add(plot.id()));
    }

    private static MenuItem item(String title, String id, Consumer<String> onChoice) {
        MenuItem item = new MenuItem(title);
        item.setId("plot-item-" + id);
        item.setMnemonicParsing(false);
        item.setOnAction(event -> onChoice.accept(id));
        return item;
    }
}
