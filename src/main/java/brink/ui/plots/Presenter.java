package brink.ui.plots;

import brink.analysis.Results;
import brink.compute.Coalescer;
import brink.compute.ComputeService;
import brink.compute.Faults;
import brink.compute.Memo;
import brink.figure.Figure;
import brink.figure.Theme;
import brink.model.Document;
import brink.model.Model;
import brink.ui.state.Workspace;
import brink.view.Plot;
import brink.view.Scene;
import brink.view.Summary;
import brink.view.View;
import brink.view.catalog.Views;
import brink.view.internal.scenario.ChosenScenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import javafx.application.Platform;
import org.jspecify.annotations.Nullable;

/** Turns the workspace into {@link Page}s on a thread of its own, again whenever a result comes in. */
public final class Presenter implements AutoCloseable {
    /** Waiting this long for quick results spares a frame that would be redrawn at once. */
    private static final long WAIT_MILLIS = 8;

    /** The first picture has the cheap layers alone, and this long to reach the screen before the rest are begun. */
    private static final long OPENING_MILLIS = 60;

    private static final Summary CONCEALED =
            Summary.of("Predict first: the results are hidden until you press Show me.");

    /** What to draw, and how. With no room for a companion, none is computed. */
    record Request(
            Document document,
            Page.Area main,
            Optional<Page.Area> companion,
            Theme theme,
            UnaryOperator<Figure> overlay,
            boolean concealed) {}

    private final Coalescer thread = new Coalescer("brink-draw");
    private final ComputeService compute = new ComputeService(this::redraw);
    private final PlotRenderCache mainPlot = new PlotRenderCache(this::redraw);
    private final PlotRenderCache companionPlot = new PlotRenderCache(this::redraw);
    private final Memo<Summary> summaries = new Memo<>();
    private final Memo<Page.Outline> outlines = new Memo<>();
    private final List<Consumer<Page>> listeners = new ArrayList<>();
    private volatile @Nullable Request request;
    private @Nullable Request onShow;
    private boolean opening = true;

    public ComputeService compute() {
        return compute;
    }

    /** Calls a listener on the UI thread with each new page. */
    public void onPage(Consumer<Page> listener) {
        listeners.add(listener);
    }

    /** Whether the window shows all that was asked for. */
    public boolean isIdle() {
        return thread.isIdle() && !compute.isBusy() && thread.isIdle();
    }

    @Override
    public void close() {
        request = null;
        compute.close();
    }

    void show(Request wanted) {
        request = wanted;
        redraw();
    }

    private void redraw() {
        thread.submit(() -> {
            Request wanted = request;
            if (wanted != null) {
                try {
                    deliver(compose(wanted));
                } catch (CancellationException replaced) {
                    return;
                }
                onShow = wanted;
                if (opening) {
                    opening = false;
                    CompletableFuture.delayedExecutor(OPENING_MILLIS, TimeUnit.MILLISECONDS)
                            .execute(this::redraw);
                }
            }
        });
    }

    /** Draws a page. A redraw of the request on show is abandoned as soon as there is a newer request. */
    private Page compose(Request wanted) {
        boolean touchUp = wanted.equals(onShow);
        Runnable giveWay = () -> {
            if (touchUp && !wanted.equals(request)) {
                throw new CancellationException();
            }
        };
        Document document = wanted.document();
        Object family = ChosenScenario.modelOrWritten(document).equations();
        Plot main = Views.mainPlot(document);
        Optional<Plot> beside = wanted.companion().flatMap(room -> Views.companion(document));
        return compute.pass(family, live -> {
            Results results = opening ? Results.pending() : live;
            long started = System.nanoTime();
            mainPlot.figure(main, document, results);
            Optional<Page.Picture> companion = beside.map(plot -> companionPlot.draw(
                    plot,
                    companionPlot.figure(plot, document, results),
                    UnaryOperator.identity(),
                    wanted.companion().orElseThrow(),
                    wanted.theme(),
                    () -> {}));
            compute.awaitQuickResults(WAIT_MILLIS - (System.nanoTime() - started) / 1_000_000);
            boolean settled = !compute.isBusy();
            Figure figure = mainPlot.figure(main, document, results);
            Summary summary = wanted.concealed()
                    ? CONCEALED
                    : summaries.get(document, results, recorded -> summary(document, recorded));
            giveWay.run();
            return new Page(
                    document,
                    outlines.get(Workspace.unzoomed(document), results, unused -> outline(document)),
                    mainPlot.draw(main, figure, wanted.overlay(), wanted.main(), wanted.theme(), giveWay),
                    companion,
                    summary,
                    settled && !compute.isBusy() && !opening);
        });
    }

    private static Summary summary(Document document, Results results) {
        View view = Views.showing(document);
        try {
            return view.obstacle(ChosenScenario.model(document)).isPresent()
                    ? Summary.EMPTY
                    : view.summary(new Scene(document, results));
        } catch (RuntimeException e) {
            return Summary.of(Faults.describe(e));
        }
    }

    private static Page.Outline outline(Document document) {
        Model model = ChosenScenario.modelOrWritten(document);
        View view = Views.showing(document);
        boolean applies = view.obstacle(model).isEmpty();
        return new Page.Outline(
                applies ? view.plots(model) : List.of(),
                Views.companions(document),
                applies ? view.settings(document, model) : List.of(),
                Views.ALL.stream()
                        .filter(other -> other.obstacle(model).isPresent())
                        .map(View::id)
                        .collect(Collectors.toSet()));
    }

    /** Waits until the window has copied the pixels, since the next page is drawn into the same ones. */
    private void deliver(Page page) {
        CountDownLatch shown = new CountDownLatch(1);
        Platform.runLater(() -> {
            try {
                listeners.forEach(listener -> listener.accept(page));
            } finally {
                shown.countDown();
            }
        });
        try {
            boolean unused = shown.await(5, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
