package brink.analysis.landscape;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.base.InputException;
import brink.base.Numbers;
import brink.base.Progress;
import brink.model.MethodSupport;
import brink.model.Model;
import brink.model.ModelFeature;
import java.util.List;
import java.util.Optional;

/**
 * Computes the landscape of a two-species model on ever finer grids, publishing each.
 *
 * @param window the region to cover; if empty, one that holds every equilibrium, cycle and target
 * @param size the nodes along each side of the finest grid
 * @param targets states whose action from the home attractor is wanted: the grid is widened until their paths fit
 */
public record LandscapeAnalysis(Model model, Optional<Region> window, int size, List<List<Double>> targets)
        implements Analysis<Landscape> {
    private static final MethodSupport SUPPORT =
            MethodSupport.constantRates("A landscape").advising("The Extinction and Viability views give its risk.");

    public static final int MIN_SIZE = 32;
    public static final int MAX_SIZE = 2048;
    public static final int DEFAULT_SIZE = 256;

    /** The margins to try round a window, as shares of its extent. */
    private static final List<Double> MARGINS = List.of(0.25, 0.6, 1.5, 4.0);

    private static final int SCOUTING_SIZE = 80;

    public LandscapeAnalysis {
        if (size < MIN_SIZE || size > MAX_SIZE) {
            throw new InputException("The grid needs from " + MIN_SIZE + " to " + MAX_SIZE + " nodes a side.");
        }
        targets = List.copyOf(targets);
    }

    /** Why a model has no landscape, judged without computing anything. */
    public static Optional<String> obstacle(Model model) {
        if (!SUPPORT.accepts(model)) {
            return SUPPORT.refusal(model);
        }
        if (model.dimension() != 2) {
            return Optional.of("A landscape needs two species, and this model has " + model.dimension()
                    + (model.patches().isPresent() ? " over its patches. The Viability view gives their risk." : "."));
        }
        if (model.eventCount() == 0 && !model.has(ModelFeature.NOISE)) {
            return Optional.of("A landscape needs noise, and this model has neither events nor noise terms.");
        }
        return Optional.empty();
    }

    @Override
    public String title() {
        return "Mapping the landscape";
    }

    @Override
    public Landscape run(Monitor<Landscape> monitor) {
        FlowStructure skeleton = FlowStructure.of(model, monitor);
        List<double[]> states = targets.stream()
                .map(target -> target.stream().mapToDouble(x -> x).toArray())
                .toList();
        Region region = window.orElseGet(() -> skeleton.frame(states));
        skeleton.requireValid(region);
        for (double[] state : states) {
            if (!region.contains(state)) {
                throw new InputException("The point " + Numbers.point(state, 6) + " lies outside "
                        + (window.isPresent() ? "the window." : "the states that the model can take."));
            }
        }
        region = skeleton.withAnAttractor(region);
        RegionSurvey survey = new RegionSurvey(skeleton, region, monitor);
        Region covered = region;
        if (window.isEmpty()) {
            Landscape scouted = scout(survey, region, skeleton.isSigned(), monitor);
            covered = Region.coveredBy(scouted.grid());
            Region roomy = region.holding(
                    scouted.passes().stream()
                            .flatMap(pass -> pass.path().stream())
                            .toList(),
                    covered);
            survey = roomy.equals(region) ? survey : new RegionSurvey(skeleton, roomy, monitor);
        }
        Landscape landscape = survey.solve(covered, size, monitor, monitor::publish);
        for (double margin : MARGINS.subList(1, MARGINS.size())) {
            QuasiPotential home = landscape.potentials().get(landscape.home());
            if (states.stream().anyMatch(state -> home.at(state).confined())) {
                landscape = survey.solve(covered.widened(margin, skeleton.isSigned()), size, monitor, unused -> {})
                        .withNote("The cheapest path to a point leaves the window, so the grid was spread wider.");
            }
        }
        return landscape;
    }

    /** A rough landscape with the least margin round the region in which its paths have room. */
    private static Landscape scout(RegionSurvey survey, Region region, boolean signed, Progress progress) {
        for (int k = 0; ; k++) {
            Landscape rough = survey.solve(
                    region.widened(MARGINS.get(k), signed), SCOUTING_SIZE, progress.part(0, 0), unused -> {});
            if (k == MARGINS.size() - 1 || !rough.isCramped()) {
                return rough;
            }
        }
    }
}
