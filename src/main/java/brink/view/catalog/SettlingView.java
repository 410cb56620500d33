package brink.view.catalog;

import brink.analysis.internal.local.SettlingPart;
import brink.model.Model;
import brink.view.Plot;
import brink.view.Scene;
import brink.view.SettingGroup;
import brink.view.Summary;
import brink.view.View;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A view that starts from an equilibrium, and so is shown only the {@link SettlingPart} of a model. */
record SettlingView(View inner) implements View {
    @Override
    public String id() {
        return inner.id();
    }

    @Override
    public String title() {
        return inner.title();
    }

    @Override
    public Optional<String> obstacle(Model model) {
        SettlingPart part = SettlingPart.of(model);
        return inner.obstacle(part.model()).map(reason -> (String.join(" ", part.remarks()) + " " + reason).strip());
    }

    @Override
    public List<SettingGroup> settings(Model model) {
        return inner.settings(SettlingPart.of(model).model());
    }

    @Override
    public List<Plot> plots(Model model) {
        return narrowed(model, inner::plots);
    }

    @Override
    public List<Plot> companions(Model model) {
        return narrowed(model, inner::companions);
    }

    @Override
    public Summary summary(Scene scene) {
        return inner.summary(narrowed(scene))
                .withWarnings(SettlingPart.of(scene.model()).remarks());
    }

    private static List<Plot> narrowed(Model model, Function<Model, List<Plot>> plots) {
        SettlingPart part = SettlingPart.of(model);
        return part.isWhole()
                ? plots.apply(model)
                : plots.apply(part.model()).stream().map(SettlingView::narrowed).toList();
    }

    private static Plot narrowed(Plot plot) {
        Plot.Pointer pointer = plot.pointer();
        return new Plot(
                plot.id(),
                plot.title(),
                scene -> plot.builder().apply(narrowed(scene)),
                pointer == null
                        ? null
                        : new Plot.Pointer(
                                pointer.hint(),
                                pointer.drags(),
                                (document, x, y) -> pointer.edit()
                                        .at(
                                                document.withModel(SettlingPart.of(document.model())
                                                        .model()),
                                                x,
                                                y)
                                        .withModel(document.model())));
    }

    private static Scene narrowed(Scene scene) {
        SettlingPart part = SettlingPart.of(scene.model());
        return part.isWhole() ? scene : new Scene(scene.document().withModel(part.model()), scene.results());
    }
}
