package brink.analysis.viability.internal;

import brink.model.Model;
import brink.model.ModelFeature;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;

/** The thresholds of the IUCN Red List's criterion E, from the gravest. */
public enum CriterionE {
    CRITICALLY_ENDANGERED("Critically Endangered", 0.5, 10, 3),
    ENDANGERED("Endangered", 0.2, 20, 5),
    VULNERABLE("Vulnerable", 0.1, 100, 0);

    private static final double LONGEST = 100;

    /** Whether a risk reaches a threshold. */
    public enum Verdict {
        MET,
        NOT_MET,
        /** Its interval lies on both sides. */
        TOO_CLOSE,
        /** The risk is not known so far ahead. */
        UNKNOWN
    }

    private final String label;
    private final double risk;
    private final double years;
    private final double generations;

    CriterionE(String label, double risk, double years, double generations) {
        this.label = label;
        this.risk = risk;
        this.years = years;
        this.generations = generations;
    }

    /** Whether the model's time is in years: it says so, or it is a matrix that names no other unit. */
    public static boolean isInYears(Model model) {
        String unit = model.definition().header().timeUnit().strip().toLowerCase(Locale.ROOT);
        return unit.isEmpty()
                ? model.has(ModelFeature.STAGE_MATRIX)
                : Set.of("year", "years", "yr", "yrs", "y", "a").contains(unit);
    }

    /** Whether the model's time is in years, or may be since it names no unit. */
    public static boolean mayApply(Model model) {
        return isInYears(model) || model.definition().header().timeUnit().isBlank();
    }

    /** The question with the thresholds' times. Runs go beyond the horizon for them only if time is surely in years. */
    public static RiskQuestion question(Model model, double horizon, OptionalDouble generationTime) {
        List<Double> times = Stream.of(values())
                .map(threshold -> threshold.time(generationTime))
                .filter(time -> mayApply(model) && (time <= horizon || isInYears(model)))
                .toList();
        return new RiskQuestion(model, horizon, times);
    }

    public String label() {
        return label;
    }

    public double risk() {
        return risk;
    }

    /** The longer of its years and its generations, up to 100 years. */
    public double time(OptionalDouble generationTime) {
        return Math.min(LONGEST, Math.max(years, generations * generationTime.orElse(0)));
    }

    /** A risk that has already reached the threshold by an earlier time meets it. */
    public Verdict judge(RiskCurve curve, OptionalDouble generationTime) {
        double time = time(generationTime);
        int k = curve.indexOf(time);
        if (curve.low()[k] >= risk) {
            return Verdict.MET;
        }
        if (curve.times()[k] < time) {
            return Verdict.UNKNOWN;
        }
        return curve.high()[k] < risk ? Verdict.NOT_MET : Verdict.TOO_CLOSE;
    }
}
