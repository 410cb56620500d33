package brink.analysis.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import brink.analysis.Monitor;
import brink.analysis.fit.CountSeries;
import brink.analysis.fit.FamilyResult;
import brink.analysis.fit.FitResult;
import brink.analysis.fit.FitWarning;
import brink.analysis.fit.ObservationLaw;
import brink.base.Progress;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class FamilyAnalysisTest {
    private static FamilyResult rank(CountSeries series) {
        return FamilyAnalysis.of(series, List.of("N"), "year").run(Monitor.of(Progress.NONE));
    }

    @Test
    @Tag("exhaustive")
    void regulatedCountsRankTheTrendLastAndEachModelFitsAtLeastAsWellAsThoseItHolds() {
        FamilyResult family = rank(Fits.gompertz(60, 0.8, 0.2, 0, 2));
        Map<String, FitResult> fits = family.members().stream()
                .collect(Collectors.toMap(FamilyResult.Member::name, FamilyResult.Member::fit));
        assertThat(family.members())
                .hasSize(10)
                .isSortedAccordingTo(
                        Comparator.comparingDouble(member -> member.fit().aicc()));
        assertThat(family.members().get(9).name()).startsWith("trend");
        assertThat(family.members().stream()
                        .mapToDouble(FamilyResult.Member::weight)
                        .sum())
                .isCloseTo(1, within(1e-12));
        assertThat(fits.values())
                .allMatch(fit -> fit.scored() == 59 && !fit.sample().isEmpty());
        assertThat(fits.get("gompertz+error").logLikelihood().value())
                .isGreaterThan(fits.get("gompertz").logLikelihood().value() - 1e-4);
        assertThat(fits.get("gompertz").logLikelihood().value())
                .isGreaterThan(fits.get("trend").logLikelihood().value());
    }

    @Test
    @Tag("exhaustive")
    void zerosBringPoissonErrors() {
        FamilyResult family = rank(Fits.yearly("N", 5, 3, 6, 2, 0, 1, 4, 3, 0, 2, 7, 4, 2, 1, 3));
        assertThat(family.notes()).anyMatch(note -> note.contains("Poisson"));
        assertThat(family.members()
                        .get(0)
                        .fit()
                        .question()
                        .observations()
                        .get(0)
                        .law())
                .isEqualTo(ObservationLaw.POISSON);
    }

    @Test
    void countsThatLieOnTheCurveAreDoubted() {
        FitResult best =
                rank(Fits.yearly("N", 10, 20, 40, 80, 160)).members().get(0).fit();
        assertThat(Fits.warnings(best, FitWarning.Kind.NOT_CONVERGED)).anyMatch(text -> text.contains("no maximum"));
    }

    @Test
    void fewCountsRankOnlyTheModelsThatTheyCanBear() {
        FamilyResult family = rank(Fits.yearly("N", 50, 61, 48, 70, 66));
        assertThat(family.members()).extracting(FamilyResult.Member::name).containsExactly("trend");
        assertThat(family.notes()).singleElement().asString().contains("too few counts", "Ricker");
        assertThatThrownBy(() -> rank(Fits.yearly("N", 50, 61, 48))).hasMessageContaining("too few counts");
        assertThatThrownBy(() -> rank(Fits.yearly("N", 9, 9, 9, 9, 9, 9, 9, 9))).hasMessageContaining("constant");
    }
}
