package brink.contract;

import static brink.model.ModelFeature.CHANGING_PARAMETERS;
import static brink.model.ModelFeature.DRIFT_TERMS;
import static brink.model.ModelFeature.DRIVERS;
import static brink.model.ModelFeature.INTERVENTIONS;
import static brink.model.ModelFeature.NOISE;
import static brink.model.ModelFeature.QUEUED_INTERVENTIONS;
import static brink.model.ModelFeature.RANDOM_DRAWS;
import static brink.model.ModelFeature.RANDOM_INTERVENTIONS;
import static brink.model.ModelFeature.STAGE_MATRIX;
import static brink.model.ModelFeature.TIME_DEPENDENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.analysis.exit.Condition;
import brink.analysis.exit.Region;
import brink.analysis.exit.Solution;
import brink.analysis.exit.Theorem;
import brink.analysis.extinction.Effort;
import brink.analysis.extinction.Method;
import brink.analysis.extinction.QuasiStationary;
import brink.analysis.extinction.Question;
import brink.analysis.fit.CountSeries;
import brink.analysis.fit.FirstCount;
import brink.analysis.fit.FitMethod;
import brink.analysis.fit.FitQuestion;
import brink.analysis.fit.ObservationLaw;
import brink.analysis.fitting.FitAnalysis;
import brink.analysis.fixation.ExactFixation;
import brink.analysis.fixation.Fixation;
import brink.analysis.gaussian.Gaussian;
import brink.analysis.landscape.LandscapeAnalysis;
import brink.analysis.phase.Equilibria;
import brink.analysis.phase.Threshold;
import brink.analysis.rays.ExitRays;
import brink.analysis.rays.Hamiltonian;
import brink.analysis.rays.InitialValueRays;
import brink.analysis.rays.LossRay;
import brink.analysis.rays.Potential;
import brink.analysis.rays.RayContours;
import brink.analysis.rays.RayToPoint;
import brink.analysis.simulation.Ensemble;
import brink.analysis.spectrum.Theory;
import brink.analysis.sweep.Bifurcations;
import brink.analysis.sweep.Variation;
import brink.base.BrinkException;
import brink.base.NotApplicableException;
import brink.base.Progress;
import brink.model.MethodSupport;
import brink.model.Model;
import brink.model.ModelFeature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Crosses every method with every model feature. The claims are written out again here, so a method takes a feature
 * only once someone has said so in both places.
 */
class MethodContractTest {
    private static final MethodSupport EVENTS = MethodSupport.of("");
    private static final MethodSupport CONSTANT = MethodSupport.constantRates("");
    private static final MethodSupport JUMPS = EVENTS.and(
            STAGE_MATRIX,
            DRIVERS,
            TIME_DEPENDENCE,
            INTERVENTIONS,
            RANDOM_INTERVENTIONS,
            RANDOM_DRAWS,
            QUEUED_INTERVENTIONS,
            CHANGING_PARAMETERS);
    private static final MethodSupport SIMULATED = JUMPS.and(NOISE, DRIFT_TERMS);
    private static final Hamiltonian H = Hamiltonian.DIFFUSION;

    private record Row(MethodSupport claims, Consumer<Model> run) {}

    private static List<Row> rows() {
        List<Row> rows = new ArrayList<>(List.of(
                new Row(CONSTANT.named("equilibria"), Equilibria::of),
                new Row(CONSTANT.named("Gaussian"), Gaussian::of),
                row("spectrum", CONSTANT.and(DRIVERS), Theory::new),
                row("contours", CONSTANT, model -> new RayContours(model, H, List.of(0.5), 0, 1)),
                row("calibrated contours", CONSTANT, model -> RayContours.calibrated(model, List.of(0.5), 0, 1)),
                row("ray to a point", CONSTANT, model -> new RayToPoint(model, H, List.of(2.0, 3.0))),
                row("exit rays", CONSTANT, model -> new ExitRays(model, H, Threshold.ZERO)),
                row("ray to the loss", CONSTANT, model -> new LossRay(model, H)),
                row("initial-value rays", CONSTANT, model -> new InitialValueRays(model, H, 0, 1, 0.01, 1)),
                row("potential", CONSTANT, model -> new Potential(model, H, 0, 1, 9)),
                row(
                        "landscape",
                        CONSTANT,
                        model -> new LandscapeAnalysis(model, Optional.empty(), LandscapeAnalysis.MIN_SIZE, List.of())),
                row("bifurcations", CONSTANT, model -> new Bifurcations(model, new Variation("K", 5, 7, 2, false))),
                row("exit", CONSTANT, model -> new Solution.Request(model, region(model))),
                row("Gard's theorem", CONSTANT, model -> new Theorem.Request(model, region(model))),
                row("fixation", CONSTANT, model -> new Fixation.Request(model, 0.5)),
                row("exact fixation", EVENTS, model -> new ExactFixation.Request(model, 0.5)),
                row(
                        "quasi-stationary law",
                        EVENTS.and(RANDOM_INTERVENTIONS, RANDOM_DRAWS),
                        model -> new QuasiStationary(question(model), Effort.QUICK, 0, 1))));
        for (Method method : Method.values()) {
            MethodSupport claims = switch (method) {
                case EXACT -> EVENTS.and(RANDOM_INTERVENTIONS, RANDOM_DRAWS);
                case DIFFUSION, RAYS, GAUSSIAN, ASYMPTOTIC -> CONSTANT;
                case SIMULATION, SPLITTING -> SIMULATED;
            };
            rows.add(row(
                    "extinction by " + method,
                    claims,
                    model -> new Method.Request(method, question(model), Effort.QUICK)));
        }
        for (var method : brink.analysis.simulation.Method.values()) {
            MethodSupport claims = switch (method) {
                case EXACT -> JUMPS.and(DRIFT_TERMS);
                case LEAP -> JUMPS;
                case LANGEVIN, HYBRID -> SIMULATED;
            };
            rows.add(row("simulation by " + method, claims, model -> new Ensemble(model, method, 3, 1, 8, 1)));
        }
        rows.add(fit(FitMethod.EXACT, EVENTS));
        rows.add(fit(FitMethod.PARTICLE, SIMULATED));
        rows.add(fit(FitMethod.GAUSSIAN, CONSTANT.and(TIME_DEPENDENCE, DRIVERS)));
        rows.add(fit(
                FitMethod.TRAJECTORY,
                CONSTANT.and(
                        TIME_DEPENDENCE,
                        DRIVERS,
                        INTERVENTIONS,
                        QUEUED_INTERVENTIONS,
                        CHANGING_PARAMETERS,
                        STAGE_MATRIX)));
        return rows;
    }

    private static Row fit(FitMethod method, MethodSupport claims) {
        CountSeries counts = CountSeries.of("X", new double[] {1, 2}, new double[] {4, 6});
        return row(
                "fit by " + method,
                claims,
                model -> new FitAnalysis(FitQuestion.of(model, counts, ObservationLaw.POISSON, FirstCount.KNOWN)
                        .withMethod(method)
                        .withParticles(method == FitMethod.PARTICLE ? 100 : 0)));
    }

    static Stream<Arguments> unclaimed() {
        return pairs(false);
    }

    static Stream<Arguments> claimed() {
        return pairs(true);
    }

    @ParameterizedTest
    @EnumSource
    void eachSampleHasItsFeature(ModelFeature feature) {
        assertThat(FeatureSamples.with(feature).features()).contains(feature).isSubsetOf(feature, RANDOM_INTERVENTIONS);
    }

    @Test
    void eventsAtConstantRatesNeedNoClaim() {
        assertThat(EVENTS.refusal(FeatureSamples.plain())).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("unclaimed")
    void aFeatureThatIsNotClaimedIsRefusedByName(Row row, ModelFeature feature) {
        Model model = FeatureSamples.with(feature);
        assertThatThrownBy(() -> row.run().accept(model))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContaining(row.claims().named("").refusal(model).orElseThrow());
    }

    /** The sample may not suit the method in some other way, such as by having two species. */
    @Tag("exhaustive")
    @ParameterizedTest
    @MethodSource("claimed")
    void aFeatureThatIsClaimedIsNotRefused(Row row, ModelFeature feature) {
        Model model = FeatureSamples.with(feature);
        String objection = "";
        try {
            row.run().accept(model);
        } catch (BrinkException e) {
            assertThat(e).isInstanceOf(NotApplicableException.class);
            objection = e.getMessage();
        }
        assertThat(objection).doesNotContain("needs constant rates", "does not take a model with");
    }

    private static Stream<Arguments> pairs(boolean claimed) {
        return rows().stream()
                .flatMap(row -> Arrays.stream(ModelFeature.values())
                        .filter(feature -> row.claims().accepts(FeatureSamples.with(feature)) == claimed)
                        .map(feature -> Arguments.of(Named.of(row.claims().method(), row), feature)));
    }

    private static <T> Row row(String name, MethodSupport claims, Function<Model, Analysis<T>> request) {
        return new Row(claims.named(name), model -> request.apply(model).run(Monitor.of(Progress.NONE)));
    }

    private static Question question(Model model) {
        return Question.of(model, Threshold.ZERO);
    }

    private static Region region(Model model) {
        return Region.of(model, List.of(Condition.parse("1 < X < 9", model), Condition.parse("1 < Y < 9", model)));
    }
}
