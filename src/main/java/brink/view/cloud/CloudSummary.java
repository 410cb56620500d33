package brink.view.cloud;

import brink.analysis.Outcome;
import brink.analysis.phase.Equilibria;
import brink.analysis.rays.ContourSet;
import brink.analysis.rays.RayContours;
import brink.analysis.simulation.Estimate;
import brink.analysis.simulation.LongRun;
import brink.base.Numbers;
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
                .with(
                        "Restarts",
                        finished.map(run -> run.restarts() + " by t = " + Numbers.significant(run.duration(), 3))
                                .orElse(Summary.WAITING),
                        "How often the run behind the dots lost a species for good, and began again from the start");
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
        Outcome<List<Coverage.Shares>> coverage = ready
                ? scene.get(new Coverage(request, plane.x(), plane.y(), levels, rays))
                : new Outcome<>(Outcome.State.PENDING, null, "");
        return coverage.failure().isPresent() ? summary : summary.and(shares(levels, rays.isPresent(), coverage));
    }

    private static boolean hasContours(Model model) {
        return model.timeDependence().isEmpty()
                && model.dimension() <= Equilibria.MAX_SPECIES
                && Equilibria.of(model).reference().isPresent();
    }

    private static Summary shares(List<Double> levels, boolean withRays, Outcome<List<Coverage.Shares>> coverage) {
        String help = "The share of the dots inside the " + (withRays ? "ray contour and inside the " : "")
                + "Gaussian ellipse, with a 95% margin that allows for dots that follow one another being alike";
        Summary summary = Summary.EMPTY.with("Dots inside", withRays ? "contour, ellipse" : "ellipse", help);
        for (int k = 0; k < levels.size(); k++) {
            int index = k;
            summary = summary.with(
                    "… at " + Numbers.percent(levels.get(k), 6),
                    coverage.current()
                            .map(all -> words(all.get(index), withRays))
                            .orElse(Summary.WAITING),
                    help);
        }
        return summary;
    }

    /** As "95.3, 94.1 ± 0.6%": both shares with the larger of their margins. */
    private static String words(Coverage.Shares shares, boolean withRays) {
        double margin = Math.max(
                shares.ellipse().margin(),
                shares.contour().map(Estimate::margin).orElse(0.0));
        String contour = shares.contour()
                .map(share -> Numbers.withError(100 * share.value(), 100 * margin))
                .map(text -> text.substring(0, text.indexOf(' ')))
                .orElse(Numbers.NONE);
        return (withRays ? contour + ", " : "")
                + Numbers.withError(100 * shares.ellipse().value(), 100 * margin) + "%";
    }
}
