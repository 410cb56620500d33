package brink.view.internal.fitting;

import brink.analysis.fit.FitQuestion;
import brink.analysis.fit.Observation;
import brink.analysis.fit.ParameterEstimate;
import brink.analysis.fit.internal.FitProblem;
import brink.analysis.fit.internal.Unknown;
import brink.base.BrinkException;
import brink.base.Symbols;
import brink.model.Definition.Parameter;
import brink.model.Document;
import brink.model.LotkaVolterra;
import brink.model.Model;
import brink.view.Setting;
import brink.view.Setting.Control;
import brink.view.Setting.Option;
import brink.view.SettingGroup;
import brink.view.internal.fitted.FitSettings;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The Fit view's controls. What they offer depends on the counts, so files hold them as plain text. */
final class FitControls {
    static final Setting<String> SHOWN = Setting.typed(
            "fit.shown", "Interval of", "The fitted value that the Interval and Pairs plots show", "", text -> text);
    static final Setting<String> AGAINST =
            Setting.typed("fit.against", "Paired with", "The other fitted value in the Pairs plot", "", text -> text);
    static final Setting<CountPlots.Scale> SCALE = Setting.choice(
            "fit.scale",
            "Counts' axis",
            "The scale of the plot of counts",
            CountPlots.Scale.AUTO,
            scale -> switch (scale) {
                case AUTO -> "Automatic";
                case LINEAR -> "Linear";
                case LOG -> "Logarithmic";
            });

    private static final List<Option> LAWS = List.of(
            new Option("", "Brink's choice"),
            new Option("exact", "None"),
            new Option("lognormal", "Lognormal"),
            new Option("normal", "Normal"),
            new Option("poisson", "Poisson"),
            new Option("negative-binomial", "Negative binomial"));
    /** Beyond this many, names are typed. */
    private static final int MOST_BOXES = 40;

    private FitControls() {}

    static List<SettingGroup> typed() {
        return groups(FitSettings.FREE, FitSettings.OBSERVE, SHOWN, AGAINST);
    }

    static List<SettingGroup> of(Document document) {
        try {
            FitQuestion usual = FitSettings.question(document.withSettings(
                    document.settings().without(FitSettings.FREE.key()).without(FitSettings.OBSERVE.key())));
            List<String> unknowns = unknowns(document);
            return groups(ticks(usual), laws(usual, document), among(SHOWN, unknowns, 0), among(AGAINST, unknowns, 1));
        } catch (BrinkException e) {
            // The summary says what is wrong, and typing can mend it.
            return typed();
        }
    }

    /** The names of what a workspace's question would fit; none if it is at fault. */
    static List<String> unknowns(Document document) {
        try {
            return FitProblem.of(FitSettings.question(document)).unknowns().stream()
                    .map(Unknown::name)
                    .toList();
        } catch (BrinkException e) {
            return List.of();
        }
    }

    /** The place among some estimates of the one that a setting names, or else the usual place. */
    static int place(String name, List<ParameterEstimate> estimates, int usual) {
        return IntStream.range(0, estimates.size())
                .filter(i -> estimates.get(i).name().equals(name))
                .findFirst()
                .orElse(Math.min(usual, estimates.size() - 1));
    }

    private static List<SettingGroup> groups(Setting<?> free, Setting<?> laws, Setting<?> shown, Setting<?> against) {
        return List.of(
                SettingGroup.of("What to fit", free, laws),
                SettingGroup.of(
                        "Counts and method",
                        FitSettings.COUNTED,
                        FitSettings.FIRST,
                        FitSettings.METHOD,
                        FitSettings.PARTICLES,
                        FitSettings.SEED,
                        StandardWorkspace.MEMBER),
                SettingGroup.of("Plots", shown, against, SCALE));
    }

    private static Setting<?> ticks(FitQuestion usual) {
        Model model = usual.model();
        Stream<String> names = model.parameters().stream().map(Parameter::name);
        List<Option> options = (model.definition().lotkaVolterra()
                        ? Stream.concat(
                                LotkaVolterra.SHAPE.stream().filter(name -> !name.equals("K")),
                                names.skip(LotkaVolterra.PARAMETER_COUNT))
                        : names)
                .map(name -> new Option(name, Symbols.pretty(name)))
                .toList();
        return options.size() > MOST_BOXES
                ? FitSettings.FREE.withControl(new Control.WideField("all"))
                : new Setting<>(
                        FitSettings.FREE.key(),
                        "Parameters",
                        "Those ticked are fitted, and the rest keep the values of their sliders",
                        new Control.Ticks(options),
                        String.join(", ", usual.free()),
                        FitSettings.FREE.parser());
    }

    /** An error that is set, as in lognormal(0.2), is more than a list can show. */
    private static Setting<?> laws(FitQuestion usual, Document document) {
        List<Observation> observations = usual.observations();
        return observations.size() > MOST_BOXES / 4
                        || FitSettings.OBSERVE.text(document).contains("(")
                ? FitSettings.OBSERVE
                : new Setting<>(
                        FitSettings.OBSERVE.key(),
                        FitSettings.OBSERVE.label(),
                        "How a count scatters about the true number: lognormal for errors in proportion, Poisson for chance sightings",
                        new Control.ChoiceForEach(
                                observations.stream()
                                        .map(one -> new Option(one.name(), Symbols.pretty(one.name())))
                                        .toList(),
                                LAWS),
                        observations.stream()
                                .map(one -> one.name() + "=" + one.law().key())
                                .collect(Collectors.joining(", ")),
                        FitSettings.OBSERVE.parser());
    }

    private static Setting<?> among(Setting<String> setting, List<String> unknowns, int usual) {
        return unknowns.size() <= usual
                ? setting.withControl(new Control.Hidden())
                : setting.withControl(new Control.Choice(unknowns.stream()
                                .map(name -> new Option(name, EstimateText.symbol(name)))
                                .toList()))
                        .withDefault(unknowns.get(usual));
    }
}
