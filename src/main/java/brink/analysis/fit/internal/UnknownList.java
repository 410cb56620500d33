package brink.analysis.fit.internal;

import brink.analysis.fit.CountSeries;
import brink.analysis.fit.FirstCount;
import brink.analysis.fit.FitQuestion;
import brink.analysis.fit.Observation;
import brink.analysis.fit.ObservationLaw;
import brink.analysis.fit.ParameterEstimate.Kind;
import brink.analysis.fit.internal.Unknown.Range;
import brink.model.Model;
import brink.model.StateRole;
import brink.model.expr.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/** Lays out a question's unknowns: the freed parameters, then the starts, then the errors of counting. */
final class UnknownList {
    private final FitQuestion question;
    private final List<Unknown> unknowns = new ArrayList<>();
    private final int[][] startIndex;
    private final int[] errorIndex;

    UnknownList(FitQuestion question, List<Expr> observed, FirstCount first, Map<String, Double> ceilings) {
        this.question = question;
        Model model = question.model();
        List<String> species = model.speciesNames().subList(0, model.speciesCount());
        ParameterRanges ranges = new ParameterRanges(model, observed);
        for (String name : question.free()) {
            if (!species.contains(name)) {
                unknowns.add(ranges.unknown(name, ceilings.getOrDefault(name, Double.POSITIVE_INFINITY)));
            }
        }
        BitSet counted = new BitSet();
        observed.forEach(formula -> formula.forEachState(counted::set));
        startIndex = new int[question.series().size()][species.size()];
        for (int s = 0; s < startIndex.length; s++) {
            CountSeries series = question.series().get(s);
            Arrays.fill(startIndex[s], -1);
            for (int i = 0; i < species.size(); i++) {
                boolean matters = counted.get(i) || (model.start()[i] > 0 && ranges.bears(i));
                boolean fitted = question.free().contains(species.get(i))
                        || (first == FirstCount.ESTIMATE
                                && matters
                                && model.roles().get(i) == StateRole.POPULATION);
                if (fitted && !series.start().containsKey(species.get(i))) {
                    startIndex[s][i] = unknowns.size();
                    addStart(series, species.get(i), model.start()[i]);
                }
            }
        }
        errorIndex = question.observations().stream().mapToInt(this::addError).toArray();
    }

    private void addStart(CountSeries series, String species, double written) {
        double guess = series.counts().getOrDefault(species, List.of()).stream()
                .filter(count -> !count.isNaN())
                .findFirst()
                .map(count -> count > 0 ? count : 0.5)
                .orElse(written > 0 ? written : 1);
        String site = question.series().size() > 1 ? "_" + series.name() : "";
        unknowns.add(new Unknown("start_" + species + site, Kind.START, guess, Range.POSITIVE, guess));
    }

    private int addError(Observation observation) {
        if (!observation.law().hasErrorParameter() || observation.error() != null) {
            return -1;
        }
        double typical = question.series().stream()
                .flatMap(series -> series.counts().getOrDefault(observation.name(), List.of()).stream())
                .filter(count -> !count.isNaN())
                .mapToDouble(Math::abs)
                .average()
                .orElse(1);
        double guess = switch (observation.law()) {
            case NORMAL -> 0.2 * typical;
            case NEGATIVE_BINOMIAL -> 0.05;
            default -> 0.2;
        };
        double size = guess / (observation.law() == ObservationLaw.NEGATIVE_BINOMIAL ? 10 : 4);
        unknowns.add(new Unknown(observation.errorName(), Kind.ERROR, guess, Range.SPREAD, size));
        return unknowns.size() - 1;
    }

    List<Unknown> unknowns() {
        return unknowns;
    }

    void setStart(double[] theta, int series, double[] start) {
        question.series()
                .get(series)
                .start()
                .forEach((name, value) -> start[question.model().speciesNames().indexOf(name)] = value);
        for (int i = 0; i < startIndex[series].length; i++) {
            if (startIndex[series][i] >= 0) {
                start[i] = theta[startIndex[series][i]];
            }
        }
    }

    int errorIndex(int observation) {
        return errorIndex[observation];
    }

    double error(double[] theta, int observation) {
        Double set = question.observations().get(observation).error();
        return errorIndex[observation] >= 0 ? theta[errorIndex[observation]] : set == null ? 0 : set;
    }
}
