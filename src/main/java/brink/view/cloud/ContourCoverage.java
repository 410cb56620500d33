package brink.view.cloud;

import brink.analysis.Analysis;
import brink.analysis.Area;
import brink.analysis.Monitor;
import brink.analysis.gaussian.Gaussian;
import brink.analysis.rays.Contour;
import brink.analysis.rays.RayContours;
import brink.analysis.simulation.LongRun;
import brink.analysis.simulation.internal.run.SampleMeans;
import brink.base.UncertainValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The share of a finished run's dots, before jitter, inside each contour in the plane of species x and y.
 *
 * @param rays the request for the ray contours at these levels, if they are wanted
 */
record ContourCoverage(LongRun source, int x, int y, List<Double> levels, Optional<RayContours> rays)
        implements Analysis<List<ContourCoverage.Shares>> {

    /** The shares at one level. */
    record Shares(Optional<UncertainValue> contour, UncertainValue ellipse) {}

    @Override
    public String title() {
        return "Counting dots";
    }

    @Override
    public boolean isCostly() {
        return false;
    }

    @Override
    public List<Shares> run(Monitor<List<Shares>> monitor) {
        Gaussian gaussian = Gaussian.of(source.model());
        LongRun.Result run = monitor.need(source);
        Optional<List<Contour>> contours =
                rays.map(request -> monitor.need(request).contours());
        List<Shares> shares = new ArrayList<>();
        for (double level : levels) {
            monitor.check();
            shares.add(new Shares(
                    contours.flatMap(all -> inside(all.get(shares.size()))).map(area -> share(run, area)),
                    share(run, gaussian.inside(x, y, level))));
        }
        return List.copyOf(shares);
    }

    private UncertainValue share(LongRun.Result run, Area area) {
        float[] across = run.counts()[x];
        float[] up = run.counts()[y];
        UncertainValue share = SampleMeans.ofSeries(run.size(), k -> area.contains(across[k], up[k]) ? 1 : 0);
        // With no dot outside, or none inside, batches show no scatter; the rule of three bounds what was missed.
        return share.error() > 0
                ? share
                : UncertainValue.sampled(share.value(), 3 * run.sampling().timeScale() / run.duration());
    }

    private static Optional<Area> inside(Contour contour) {
        return contour.region().isPresent() ? Optional.of(contour::contains) : Optional.empty();
    }
}
