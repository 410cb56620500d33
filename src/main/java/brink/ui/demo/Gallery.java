package brink.ui.demo;

import brink.base.Progress;
import brink.figure.Theme;
import brink.io.Presets;
import brink.model.Document;
import brink.ui.controls.Controls;
import brink.ui.controls.Dialogs;
import brink.ui.controls.Errand;
import brink.ui.controls.Images;
import brink.ui.files.FileActions;
import brink.ui.state.Origin;
import brink.ui.state.Workspace;
import brink.view.lesson.Lessons;
import brink.view.lesson.Thumbnails;
import brink.view.lesson.Tour;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;
import javafx.stage.Window;

/** The presets, the papers' figures and the lessons, each one click away. */
public final class Gallery {
    private static final double THUMBNAIL_WIDTH = 138;
    private static final double THUMBNAIL_HEIGHT = 88;

    /** The gallery's tabs. */
    public enum Shelf {
        MODELS,
        FIGURES,
        LESSONS
    }

    private record Blank(Document document, ImageView view) {}

    private final Window owner;
    private final Workspace workspace;
    private final FileActions files;
    private final LessonBar lessons;
    private final Map<List<Object>, Image> thumbnails = new HashMap<>();

    public Gallery(Window owner, Workspace workspace, FileActions files, LessonBar lessons) {
        this.owner = owner;
        this.workspace = workspace;
        this.files = files;
        this.lessons = lessons;
    }

    public void show(Shelf shelf, boolean dark) {
        TabPane tabs = new TabPane();
        tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
        Stage stage = Dialogs.sheet(owner, "Gallery", tabs, 1000, 640);
        Theme theme = dark ? Theme.DARK : Theme.LIGHT;
        tabs.getTabs().add(tab("Models", Gallery::presets, (box, groups) -> models(box, groups, stage, theme)));
        tabs.getTabs().add(tab("Figures of the papers", Lessons::figures, (box, tour) -> figures(box, tour, stage)));
        tabs.getTabs()
                .add(tab(
                        "Lessons",
                        () -> Lessons.BUILT_IN.stream().map(Lessons::builtIn).toList(),
                        (box, tours) -> lessons(box, tours, stage)));
        tabs.getSelectionModel().select(List.of(Shelf.values()).indexOf(shelf));
        stage.show();
    }

    /** A tab that loads its content in the background when first shown. */
    private static <T> Tab tab(String title, Supplier<T> load, BiConsumer<VBox, T> fill) {
        VBox box = new VBox();
        box.getStyleClass().add("sheet");
        Tab tab = new Tab(title, Controls.scrolling(box));
        tab.setId("shelf-" + title.split(" ", 2)[0]);
        tab.setOnSelectionChanged(event -> {
            tab.setOnSelectionChanged(null);
            Errand.run(
                    load,
                    loaded -> fill.accept(box, loaded),
                    reason -> box.getChildren().add(Controls.paragraph(reason, "error")));
        });
        return tab;
    }

    private static Map<String, Map<String, Document>> presets() {
        Map<String, Map<String, Document>> groups = new LinkedHashMap<>();
        for (Presets.Group group : Presets.groups()) {
            Map<String, Document> members = new LinkedHashMap<>();
            group.names().forEach(name -> members.put(name, Presets.load(name)));
            groups.put(group.title(), members);
        }
        return groups;
    }

    private void models(VBox box, Map<String, Map<String, Document>> groups, Stage stage, Theme theme) {
        Deque<Blank> blanks = new ArrayDeque<>();
        FlowPane shelves = new FlowPane(18, 10);
        groups.forEach((title, members) -> {
            FlowPane cards = new FlowPane(6, 6);
            cards.setPrefWrapLength(members.size() * (THUMBNAIL_WIDTH + 19));
            members.forEach((name, document) -> {
                ImageView view = new ImageView();
                view.setFitWidth(THUMBNAIL_WIDTH);
                view.setFitHeight(THUMBNAIL_HEIGHT);
                blanks.add(new Blank(document, view));
                Button card =
                        choice("preset-" + name, stage, () -> workspace.open(Origin.preset(name, document), document));
                // JavaFX does not break a line at a dash, so a long double name is broken here.
                card.setText(document.model().name().replaceAll("(\\p{L}{9}–)", "$1\n"));
                card.setGraphic(new StackPane(view));
                card.setWrapText(true);
                card.setPrefSize(THUMBNAIL_WIDTH + 12, THUMBNAIL_HEIGHT + 50);
                cards.getChildren()
                        .add(Controls.explained(
                                card,
                                document.model().name(),
                                document.model().definition().header().about()));
            });
            shelves.getChildren().add(new VBox(4, Controls.label(title, "heading"), cards));
        });
        box.getChildren().add(shelves);
        drawNext(blanks, stage, theme);
    }

    /** One at a time, and no more once the gallery has closed. */
    private void drawNext(Deque<Blank> blanks, Stage stage, Theme theme) {
        Blank blank = blanks.poll();
        if (blank == null || !stage.isShowing()) {
            return;
        }
        List<Object> key = List.of(blank.document().model(), theme);
        Consumer<Image> done = image -> {
            thumbnails.put(key, image);
            blank.view().setImage(image);
            drawNext(blanks, stage, theme);
        };
        Image known = thumbnails.get(key);
        if (known != null) {
            done.accept(known);
        } else {
            Errand.run(
                    () -> Images.of(Thumbnails.of(blank.document(), theme, Progress.NONE)),
                    done,
                    reason -> drawNext(blanks, stage, theme));
        }
    }

    private void figures(VBox box, Tour tour, Stage stage) {
        FlowPane cards = new FlowPane(8, 8);
        for (Tour.Stop stop : tour.stops()) {
            Button card = choice(
                    "figure-" + cards.getChildren().size(),
                    stage,
                    () -> LessonBar.stage(workspace, stop, stop.shown()));
            cards.getChildren()
                    .add(described(card, stop.step().title(), stop.step().text(), 72));
        }
        box.getChildren().addAll(cards, Controls.paragraph(tour.lesson().about(), "quiet"));
    }

    private void lessons(VBox box, List<Tour> tours, Stage stage) {
        FlowPane cards = new FlowPane(8, 8);
        for (Tour tour : tours) {
            Button card = choice("lesson-" + cards.getChildren().size(), stage, () -> lessons.start(tour));
            cards.getChildren()
                    .add(described(card, tour.lesson().title(), tour.lesson().about(), 110));
        }
        box.getChildren()
                .addAll(
                        cards,
                        Controls.paragraph(
                                "A lesson is a small text file, and you can write your own: open it with Learn > Open a lesson.",
                                "quiet"));
    }

    private Button choice(String id, Stage stage, Runnable action) {
        return Controls.button(
                id,
                "",
                () -> {
                    stage.close();
                    files.beforeReplacing(() -> {
                        lessons.close();
                        action.run();
                    });
                },
                "card");
    }

    private static Node described(Button card, String title, String text, double height) {
        VBox words = new VBox(3, Controls.label(title, "heading"), Controls.paragraph(text, "quiet"));
        words.setPrefSize(292, height - 14);
        words.setMaxSize(292, height - 14);
        card.setGraphic(words);
        card.setPrefSize(312, height);
        card.getStyleClass().add("worded");
        card.setAccessibleText(title + ". " + text);
        return card;
    }
}
