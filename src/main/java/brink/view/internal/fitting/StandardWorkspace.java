package brink.view.internal.fitting;

import brink.analysis.fit.CountSeries;
import brink.analysis.fit.FamilyResult.Member;
import brink.analysis.fitting.FamilyAnalysis;
import brink.base.InputException;
import brink.base.Numbers;
import brink.model.Definition;
import brink.model.Document;
import brink.model.Model;
import brink.model.Settings;
import brink.view.Setting;
import brink.view.internal.LossQuestion;
import brink.view.internal.fitted.FitTables;
import brink.view.internal.fitted.FittedDocuments;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** A workspace whose model is one of the standard ones, chosen to fit its counts. */
public final class StandardWorkspace {
    static final String BEST = "best";

    /** The member of the family that the workspace holds, or {@link #BEST} until the ranking has put one there. */
    static final Setting<String> MEMBER = Setting.<String>typed(
                    "fit.standard",
                    "Standard model",
                    "best, to fit the standard models and take the best",
                    "",
                    text -> text)
            .withControl(new Setting.Control.Hidden());

    private static final double USUAL_YEARS = 50;

    private StandardWorkspace() {}

    /** Open on the Fit view, which ranks the models and then takes the best. */
    public static Document of(FitTables.Counts counts) {
        Document bare = counts.provisional();
        Document asking = bare.withModel(bare.model().withLoss(usualLoss(counts.family())));
        return MEMBER.set(asking.withSettings(asking.settings().with("window.tab", FitView.ID)), BEST);
    }

    /** The workspace, marked as about to hold a member. */
    public static Document choosing(Document document, Member member) {
        return MEMBER.set(document, member.name());
    }

    static boolean awaitsBest(Document document) {
        return MEMBER.in(document).equals(BEST);
    }

    public static boolean isOne(Document document) {
        return !MEMBER.in(document).isEmpty();
    }

    /**
     * A fall to a tenth of the last count, within 50 years or else about as long as the counts last. These models never
     * reach 0, and an index of abundance has no natural level.
     */
    public static Definition.Loss usualLoss(FamilyAnalysis family) {
        CountSeries series = family.series().get(0);
        String when = family.counted().stream()
                .map(name -> name + " <= " + Numbers.exact(level(series.counts().getOrDefault(name, List.of()))))
                .collect(Collectors.joining(" or "));
        return Definition.Loss.DEFAULT.withWhen(when).withHorizon(usualHorizon(series, family.timeUnit()));
    }

    static double usualHorizon(CountSeries series, String unit) {
        double span = series.lastTime() - series.times().get(0);
        return unit.equals("year") ? USUAL_YEARS : span > 0 ? oneDigit(span) : 1;
    }

    /** The workspace with a member of the family, fitted, in place of its model. Its loss stays if it can. */
    static Document with(Document document, FamilyAnalysis family, Member member) {
        Model model = member.fit().question().model().withLoss(loss(document, family));
        // Zooms and choices of species may not suit the new model, and its fit is its own.
        Settings kept = new Settings(document.settings().values().entrySet().stream()
                .filter(entry -> entry.getKey().matches("window\\.(tab|plot|companion)|simulation\\.seed|fit\\.scale"))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
        return choosing(FittedDocuments.apply(Document.of(model).withSettings(kept), member.fit()), member);
    }

    /** The workspace's own loss where the standard models can meet it, and else the usual one. */
    static Definition.Loss loss(Document document, FamilyAnalysis family) {
        Definition.Loss usual = usualLoss(family);
        LossQuestion asked = LossQuestion.of(document);
        Definition.Loss own = asked.asCondition().definition().loss();
        boolean stated = !own.when().isBlank() || (isOne(document) && !awaitsBest(document));
        boolean fits = stated && parses(family, own);
        return (fits ? own : usual)
                .withHorizon(
                        asked.horizon().isPresent()
                                ? Double.valueOf(asked.horizon().getAsDouble())
                                : usual.horizon());
    }

    /** A condition that names a parameter would mean something else in each model. */
    private static boolean parses(FamilyAnalysis family, Definition.Loss loss) {
        try {
            var bare = Definition.builder();
            family.counted().forEach(name -> bare.addSpecies(name, "1"));
            Model.of(bare.drift(family.counted().stream()
                            .map(name -> new Definition.Term(name, "-" + name))
                            .toList())
                    .loss(loss)
                    .build());
            return true;
        } catch (InputException e) {
            return false;
        }
    }

    private static double level(List<Double> counts) {
        double[] positive = counts.stream()
                .mapToDouble(count -> count)
                .filter(count -> count > 0)
                .toArray();
        double last = positive.length == 0 ? 1 : positive[positive.length - 1];
        boolean whole = DoubleStream.of(positive).allMatch(count -> count % 1 == 0);
        return Math.max(whole && last > 2 ? 1 : 0, oneDigit(last / 10));
    }

    private static double oneDigit(double value) {
        return BigDecimal.valueOf(value).round(new MathContext(1)).doubleValue();
    }
}
