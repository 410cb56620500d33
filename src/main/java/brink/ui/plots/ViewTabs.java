package brink.ui.plots;

import brink.ui.controls.Controls;
import brink.ui.state.Workspace;
import brink.view.catalog.Views;
import brink.view.internal.guide.ViewGroup;
import brink.view.internal.guide.ViewGroup.Entry;
import brink.view.internal.guide.ViewGroup.Rank;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import javafx.css.PseudoClass;
import javafx.scene.AccessibleRole;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/**
 * The tabs, under the questions that they answer. Those for which there is no room wait in their group's menu, the
 * specialist ones first. Those that do not apply to the model are greyed, and say why when opened.
 */
final class ViewTabs extends HBox {
    private static final PseudoClass SELECTED = PseudoClass.getPseudoClass("selected");
    private static final PseudoClass UNSUITED = PseudoClass.getPseudoClass("unsuited");

    private record Section(ViewGroup group, Label question, MenuButton more, VBox box) {}

    private final Workspace workspace;
    private final Map<Entry, Button> tabs = new LinkedHashMap<>();
    private final List<Section> sections = new ArrayList<>();
    private Set<String> unsuited = Set.of();
    private Entry open;

    ViewTabs(Workspace workspace) {
        this.workspace = workspace;
        open = ViewGroup.entryOf(Views.showing(workspace.document()));
        setId("tabs");
        setAccessibleRole(AccessibleRole.TOOL_BAR);
        getStyleClass().add("views");
        setMinSize(0, USE_PREF_SIZE);
        setFocusTraversable(true);
        addEventHandler(KeyEvent.KEY_PRESSED, this::step);
        ViewGroup.ALL.forEach(group -> getChildren().add(section(group)));
        workspace.documentProperty().subscribe(document -> select(ViewGroup.entryOf(Views.showing(document))));
    }

    void markUnsuited(Set<String> ids) {
        if (!ids.equals(unsuited)) {
            unsuited = ids;
            tabs.forEach((entry, tab) -> tab.pseudoClassStateChanged(UNSUITED, ids.contains(entry.id())));
            requestLayout();
        }
    }

    /** Shows the most tabs that fit. */
    @Override
    protected void layoutChildren() {
        List<Predicate<Entry>> choices = List.of(
                entry -> true,
                entry -> entry.equals(open)
                        || entry.rank() == Rank.EVERYDAY
                        || (entry.rank() == Rank.WHERE_SUITED && !unsuited.contains(entry.id())),
                entry -> entry.equals(open) || entry.rank() == Rank.EVERYDAY,
                this::standsForItsGroup);
        Predicate<Entry> shown = choices.stream()
                .filter(choice -> widthWith(choice) <= getWidth())
                .findFirst()
                .orElse(this::standsForItsGroup);
        tabs.forEach((entry, tab) -> Controls.show(tab, shown.test(entry)));
        sections.forEach(section -> Controls.show(
                section.more(), !section.group().entries().stream().allMatch(shown)));
        super.layoutChildren();
    }

    private boolean standsForItsGroup(Entry entry) {
        return entry.equals(open)
                || ViewGroup.ALL.stream()
                        .map(ViewGroup::entries)
                        .anyMatch(entries -> entries.get(0).equals(entry) && !entries.contains(open));
    }

    private double widthWith(Predicate<Entry> shown) {
        double width = snappedLeftInset() + snappedRightInset();
        for (Section section : sections) {
            List<Entry> entries = section.group().entries();
            double row = tabs.entrySet().stream()
                    .filter(tab -> entries.contains(tab.getKey()) && shown.test(tab.getKey()))
                    .mapToDouble(tab -> snapSizeX(tab.getValue().prefWidth(-1)))
                    .sum();
            row += entries.stream().allMatch(shown) ? 0 : section.more().prefWidth(-1);
            width += Math.max(row, section.question().prefWidth(-1))
                    + section.box().snappedLeftInset()
                    + section.box().snappedRightInset();
        }
        return width;
    }

    private Node section(ViewGroup group) {
        HBox row = new HBox();
        MenuButton more = new MenuButton();
        for (Entry entry : group.entries()) {
            String title = entry.view().title();
            Button tab = Controls.button("tab-" + entry.id(), title, () -> choose(entry));
            tab.getStyleClass().setAll("view-tab");
            tab.setFocusTraversable(false);
            tabs.put(entry, Controls.explained(tab, title, title + ": " + entry.purpose()));
            row.getChildren().add(tab);
            MenuItem item = new MenuItem(title + ": " + entry.purpose());
            item.setId("menu-" + entry.id());
            item.setOnAction(event -> choose(entry));
            more.getItems().add(item);
        }
        more.setId("more-" + group.entries().get(0).id());
        more.getStyleClass().add("more-views");
        more.setFocusTraversable(false);
        more.setMinWidth(USE_PREF_SIZE);
        row.getChildren().add(Controls.explained(more, "More views", "Every view that answers: " + group.question()));
        Label question = Controls.label(group.question(), "view-question");
        question.setMinWidth(0);
        VBox box = new VBox(question, row);
        box.getStyleClass().add("view-group");
        sections.add(new Section(group, question, more, box));
        return box;
    }

    private void select(Entry entry) {
        if (!entry.equals(open)) {
            open = entry;
            requestLayout();
        }
        tabs.forEach((each, tab) -> tab.pseudoClassStateChanged(SELECTED, each.equals(entry)));
        setAccessibleText("Views: " + entry.view().title());
    }

    private void choose(Entry entry) {
        requestFocus();
        if (!entry.equals(open)) {
            workspace.switchTo(entry.view());
        }
    }

    /** The arrow keys pass through every view, those in the menus too. */
    private void step(KeyEvent event) {
        int by = switch (event.getCode()) {
            case LEFT -> -1;
            case RIGHT -> 1;
            default -> 0;
        };
        if (by != 0) {
            List<Entry> all = ViewGroup.everyEntry();
            choose(all.get(Math.floorMod(all.indexOf(open) + by, all.size())));
            event.consume();
        }
    }
}
