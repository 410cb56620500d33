package brink.analysis.extinction;

import brink.analysis.extinction.Estimate.Kind;
import brink.analysis.extinction.Estimate.Loss;
import brink.analysis.extinction.Estimate.Risk;
import brink.base.UncertainValue;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts an {@link Estimate} together. What is not set is unknown. */
final class EstimateBuilder {
    private Kind kind;
    private UncertainValue logTime;
    private UncertainValue logSpread = UncertainValue.UNKNOWN;
    private UncertainValue logMedian = UncertainValue.UNKNOWN;
    private UncertainValue chanceEver = UncertainValue.UNKNOWN;
    private List<Loss> losses = List.of();
    private List<Risk> risks = List.of();
    private String basis;
    private String note = "";
    private final List<String> warnings = new ArrayList<>();
    private double logCorrection;
    private @Nullable Detail detail;

    EstimateBuilder(Kind kind, UncertainValue logTime, String basis) {
        this.kind = kind;
        this.logTime = logTime;
        this.basis = basis;
    }

    static EstimateBuilder from(Estimate old) {
        EstimateBuilder copy = new EstimateBuilder(old.kind(), old.logTime(), old.basis());
        copy.warnings.addAll(old.warnings());
        return copy.logSpread(old.logSpread())
                .logMedian(old.logMedian())
                .chanceEver(old.chanceEver())
                .losses(old.losses())
                .risks(old.risks())
                .note(old.note())
                .logCorrection(old.logCorrection())
                .detail(old.detail());
    }

    EstimateBuilder kind(Kind value) {
        kind = value;
        return this;
    }

    EstimateBuilder logTime(UncertainValue value) {
        logTime = value;
        return this;
    }

    EstimateBuilder logSpread(UncertainValue value) {
        logSpread = value;
        return this;
    }

    EstimateBuilder logMedian(UncertainValue value) {
        logMedian = value;
        return this;
    }

    EstimateBuilder chanceEver(UncertainValue value) {
        chanceEver = value;
        return this;
    }

    EstimateBuilder losses(List<Loss> value) {
        losses = value;
        return this;
    }

    EstimateBuilder risks(List<Risk> value) {
        risks = value;
        return this;
    }

    EstimateBuilder basis(String value) {
        basis = value;
        return this;
    }

    EstimateBuilder logCorrection(double value) {
        logCorrection = value;
        return this;
    }

    EstimateBuilder detail(@Nullable Detail value) {
        detail = value;
        return this;
    }

    /** Adds to the note. */
    EstimateBuilder note(String sentence) {
        note = (note + " " + sentence).strip();
        return this;
    }

    /** Adds a warning, unless it is empty. */
    EstimateBuilder warn(String sentence) {
        if (!sentence.isEmpty()) {
            warnings.add(sentence);
        }
        return this;
    }

    Estimate build() {
        return new Estimate(
                kind,
                logTime,
                logSpread,
                logMedian,
                chanceEver,
                losses,
                risks,
                basis,
                note,
                warnings,
                logCorrection,
                detail);
    }
}
