package brink.view.cloud;

import brink.analysis.Outcome;
import brink.analysis.phase.Equilibria;
import brink.analysis.rays.ContourSet;
import brink.analysis.rays.RayContours;
import brink.analysis.simulation.LongRun;
import brink.base.Numbers;
import brink.base.UncertainValue;
import brink.base.internal.Prose;
import brink.model.MethodSupport;
import brink.model.Model;
import brink.view.CommonSettings;
import brink.view.Plane;
import brink.view.Scene;
import brink.view.Summary;
import brink.view.rays.ContourLayer;
import java.util.List;
import java.util.Optional;

/** The cloud's readouts: its restarts, and how many of its dots each contour really holds. */
final class CloudSummary {
    private static final MethodSupport COVERAGE = MethodSupport.constantRates("The share of dots inside a contour");

    private CloudSummary() {}

    static Summary of(Scene scene, Plane plane) {
        LongRun request = CloudSettings.run(scene);
        Outcome<LongRun.Result> outcome = scene.get(request);
        if (outcome.failure().isPresent()) {
            return Summary.EMPTY;
        }
        Optional<LongRun.Result> finished = outcome.current().filter(run -> outcome.state() == Outcome.State.READY);
        Summary summary = new Summary(
                        "",
                        List.of(),
                        List.of(),
                        finished.map(LongRun.Result::caveats).orElse(List.of()))
                .withDetail(
                        "Losses in the simulated run",
                        finished.map(run -> run.restarts() + " in "
                                        + Prose.duration(
                                                Numbers.significant(run.duration(), 3),
                                                scene.model()
                                                        .definition()
                                                        .header()
                                                        .timeUnit()))
                                .orElse(Summary.WAITING),
                        "How often the run behind the dots "
                                + (LongRun.followsLoss(scene.model()) ? "met the loss" : "lost a species for good")
                                + ", and began again from the start");
        if (!hasContours(scene.model())
                || finished.filter(run -> !run.isRepresentative()).isPresent()) {
            return summary;
        }
        Optional<RayContours> rays =
                Optional.of(ContourLayer.request(scene, plane)).filter(unused -> scene.get(ContourLayer.TOGGLE));
        Optional<Outcome<ContourSet>> traced = rays.map(scene::get);
        if (traced.flatMap(Outcome::failure).isPresent()) {
            rays = Optional.empty();
        }
        boolean ready =
                finished.isPresent() && (rays.isEmpty() || traced.orElseThrow().state() == Outcome.State.READY);
        List<Double> levels = scene.get(CommonSettings.LEVELS);
        Outcome<List<ContourCoverage.Shares>> coverage = ready
                ? scene.get(new ContourCoverage(request, plane.x(), plane.y(), levels, rays))
                : new Outcome<>(Outcome.State.PENDING, null, "");
        return coverage.failure().isPresent() ? summary : summary.and(shares(levels, rays.isPresent(), coverage));
    }

    private static boolean hasContours(Model model) {
        return COVERAGE.accepts(model)
                && model.dimension() <= Equilibria.MAX_SPECIES
                && Equilibria.of(model).reference().isPresent();
    }

    /** One row a level: the ray contour where there is one, with the ellipse in its help. */
    private static Summary shares(
            List<Double> levels, boolean withRays, Outcome<List<ContourCoverage.Shares>> coverage) {
        Summary summary = Summary.EMPTY;
        for (int k = 0; k < levels.size(); k++) {
            int index = k;
            Optional<ContourCoverage.Shares> shares = coverage.current().map(all -> all.get(index));
            String ellipse = shares.map(found -> words(found.ellipse())).orElse(Summary.WAITING);
            String contour = shares.map(
                            found -> found.contour().map(CloudSummary::words).orElse(Numbers.NONE))
                    .orElse(Summary.WAITING);
            String help =
                    "The share of the simulated dots inside this " + (withRays ? "ray contour" : "Gaussian region")
                            + ", with a 95% margin that allows for dots that follow one another being alike";
            summary = summary.withDetail(
                    "Dots inside " + Numbers.percent(levels.get(k), 6),
                    withRays ? contour : ellipse,
                    withRays && shares.isPresent() ? help + ". The Gaussian region holds " + ellipse : help);
        }
        return summary;
    }

    private static String words(UncertainValue share) {
        return Numbers.withError(100 * share.value(), 100 * share.error()) + "%";
    }
}
