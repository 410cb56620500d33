package brink.view.internal.fitting;

import brink.analysis.fit.FamilyResult;
import brink.analysis.fit.FamilyResult.Member;
import brink.analysis.viability.internal.RiskQuestion;
import brink.analysis.viability.internal.band.BandAnalysis;
import brink.analysis.viability.internal.band.DrawnModels;
import brink.analysis.viability.internal.band.RiskBand;
import brink.base.Numbers;
import brink.base.RecentValues;
import brink.base.Table;
import brink.model.Definition;
import brink.view.Summary;
import brink.view.internal.band.BandText;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The standard models' risks side by side, and their average by Akaike weights, for the view and the command alike.
 *
 * @param bands by member; none for one that has no sample, or whose band is still to come
 * @param complete whether every band that was asked for is in
 */
public record FamilyRisks(FamilyResult family, double horizon, List<Optional<RiskBand>> bands, boolean complete) {
    /** Models within this of the best AICc fit about as well (Burnham and Anderson). */
    private static final double ALIKE = 4;
    /** Two risks disagree if one is so many times the other and they are so far apart beyond their errors, or else very far apart. */
    private static final double TIMES = 2.5;

    private static final double APART = 0.01;
    private static final double FAR_APART = 0.15;
    /** The work for all the bands, in seconds on one thread, which is shared out by weight. */
    private static final double SECONDS = 2;

    private static final RecentValues<List<RiskBand>, RiskBand> AVERAGES = new RecentValues<>(2);

    /** Asks for each member's band under a loss that has a horizon. */
    public static FamilyRisks of(
            FamilyResult family,
            Definition.Loss loss,
            double horizon,
            long seed,
            Function<BandAnalysis, Optional<RiskBand>> find) {
        List<Optional<RiskBand>> bands = family.members().stream()
                .map(member -> member.fit().sample().isEmpty()
                        ? Optional.<RiskBand>empty()
                        : find.apply(request(member, loss, horizon, seed)))
                .toList();
        boolean complete = bands.get(0).isPresent()
                && IntStream.range(0, bands.size())
                        .allMatch(m -> bands.get(m).isPresent()
                                || family.members().get(m).fit().sample().isEmpty());
        return new FamilyRisks(family, horizon, bands, complete);
    }

    private static BandAnalysis request(Member member, Definition.Loss loss, double horizon, long seed) {
        DrawnModels models = DrawnModels.of(member.fit(), model -> model.withLoss(loss));
        return BandAnalysis.of(
                        models, RiskQuestion.of(models.inForce(), horizon).grid(), SECONDS * member.weight(), seed)
                .named("standard " + member.name());
    }

    public Optional<RiskBand.At> risk(int member) {
        return bands.get(member).map(band -> band.by(horizon));
    }

    /** Nothing until it is complete. */
    public Optional<RiskBand> average() {
        int[] known = IntStream.range(0, bands.size())
                .filter(m -> bands.get(m).isPresent())
                .toArray();
        return complete
                ? Optional.of(AVERAGES.get(
                        IntStream.of(known)
                                .mapToObj(m -> bands.get(m).orElseThrow())
                                .toList(),
                        all -> RiskBand.average(
                                all,
                                IntStream.of(known)
                                        .mapToDouble(m -> member(m).weight())
                                        .toArray())))
                : Optional.empty();
    }

    /** Given a clause such as "N falls to 20 or fewer within 50 years". */
    public String sentence(String loss) {
        return average()
                .map(band -> "The chance that " + loss + " is " + BandText.meanAndRange(band.by(horizon))
                        + (bands.size() > 1 ? ", weighing " + bands.size() + " standard models." : "."))
                .orElse("Finding the chance that " + loss + Summary.WAITING);
    }

    /** A warning if models that fit about as well give very different risks; else empty. */
    public String disagreement() {
        List<Integer> alike = IntStream.range(0, bands.size())
                .filter(m -> complete && bands.get(m).isPresent() && gap(m) <= ALIKE)
                .boxed()
                .sorted(Comparator.comparingDouble(this::mean))
                .toList();
        if (alike.size() < 2) {
            return "";
        }
        int least = alike.get(0);
        int most = alike.get(alike.size() - 1);
        double apart = risk(most).orElseThrow().mean().low()
                - risk(least).orElseThrow().mean().high();
        return apart > FAR_APART || (apart > APART && mean(most) > TIMES * mean(least))
                ? "Models that fit about as well disagree on the risk: " + named(least) + ", but " + named(most)
                        + ". The counts cannot choose between them."
                : "";
    }

    /** A table with a row for each member, and their risks added to it. */
    public Table beside(Table table) {
        String none = complete ? Numbers.NONE : Summary.WAITING;
        return new Table(
                table.title(),
                Stream.concat(table.columns().stream(), Stream.of("Mean risk", "95% range"))
                        .toList(),
                IntStream.range(0, bands.size())
                        .mapToObj(m -> Stream.concat(
                                        table.rows().get(m).stream(),
                                        Stream.of(
                                                risk(m).map(BandText::mean).orElse(none),
                                                risk(m).map(BandText::range).orElse(none)))
                                .toList())
                        .toList());
    }

    /** With a mark beside the member of this name. */
    Table table(String marked) {
        return beside(new Table(
                "The standard models, best first",
                List.of("Model", "ΔAICc", "Weight"),
                IntStream.range(0, bands.size())
                        .mapToObj(m -> List.of(
                                shortTitle(member(m)) + (member(m).name().equals(marked) ? " ✓" : ""),
                                Numbers.fixed(gap(m), 1),
                                member(m).weight() < 0.005
                                        ? "under 1%"
                                        : Numbers.fixed(100 * member(m).weight(), 0) + "%"))
                        .toList()));
    }

    /** For an axis or a narrow column. */
    static String shortTitle(Member member) {
        return member.title()
                .replace(", with counting error", " + error")
                .replace(", with Poisson errors", ", Poisson")
                .replace(", with negative-binomial errors", ", neg. bin.")
                .replace(", with normal errors", "");
    }

    private String named(int m) {
        return BandText.mean(risk(m).orElseThrow()) + " by " + shortTitle(member(m));
    }

    private double mean(int m) {
        return risk(m).orElseThrow().mean().value();
    }

    private double gap(int m) {
        return member(m).fit().aicc() - member(0).fit().aicc();
    }

    private Member member(int m) {
        return family.members().get(m);
    }
}
