package brink.view.internal.fitted;

import brink.analysis.fit.CountSeries;
import brink.analysis.fit.FitMethod;
import brink.analysis.fit.FitWarning;
import brink.analysis.fit.ParameterDraw;
import brink.analysis.fit.ParameterEstimate;
import brink.analysis.fit.ParameterEstimate.Kind;
import brink.analysis.fit.SavedFit;
import brink.base.InputException;
import brink.base.Numbers;
import brink.base.RecentValues;
import brink.base.UncertainValue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Writes and reads the series and the result of a fit as lines of comma-separated cells, each led by what it holds. */
final class FitText {
    /** Enough for a draw, whose own uncertainty is far larger. */
    private static final MathContext DRAW_DIGITS = new MathContext(7);

    private static final CSVFormat FORMAT =
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
    private static final RecentValues<String, Optional<SavedFit>> RECENT = new RecentValues<>(4);

    private FitText() {}

    static String series(List<CountSeries> all) {
        List<List<String>> lines = new ArrayList<>();
        for (CountSeries series : all) {
            List<String> names = series.counts().keySet().stream().sorted().toList();
            lines.add(line(Stream.of("series", series.name()), names.stream()));
            new TreeMap<>(series.start()).forEach((name, value) -> lines.add(List.of("start", name, text(value))));
            for (int census = 0; census < series.size(); census++) {
                int at = census;
                lines.add(line(
                        Stream.of(
                                "census",
                                series.stamps().get(at),
                                text(series.times().get(at))),
                        names.stream().map(name -> text(series.count(name, at)))));
            }
        }
        return written(lines);
    }

    static List<CountSeries> readSeries(String text) {
        return read(text, lines -> {
            List<CountSeries> all = new ArrayList<>();
            for (int from = 0, to = 1; from < lines.size(); from = to++) {
                while (to < lines.size() && !lines.get(to).get(0).equals("series")) {
                    to++;
                }
                List<List<String>> own = lines.subList(from, to);
                List<String> heading = only(own, "series");
                List<List<String>> censuses = all(own, "census");
                Map<String, List<Double>> counts = new HashMap<>();
                for (int k = 1; k < heading.size(); k++) {
                    int column = k + 1;
                    counts.put(
                            heading.get(k),
                            numbers(censuses.stream()
                                    .map(cells -> cells.get(column))
                                    .toList()));
                }
                all.add(new CountSeries(
                        heading.get(0),
                        censuses.stream().map(cells -> cells.get(0)).toList(),
                        censuses.stream().map(cells -> finite(cells.get(1))).toList(),
                        counts,
                        all(own, "start").stream()
                                .collect(Collectors.toMap(
                                        cells -> cells.get(0), cells -> finite(cells.get(1)), (a, b) -> b))));
            }
            return all;
        });
    }

    static String result(SavedFit fit) {
        List<List<String>> lines = new ArrayList<>();
        UncertainValue log = fit.logLikelihood();
        lines.add(List.of("method", fit.method().key()));
        lines.add(List.of("log_likelihood", text(log.value()), text(log.error()), word(log.kind())));
        lines.add(List.of("aicc", text(fit.aicc())));
        fit.estimates()
                .forEach(one -> lines.add(List.of(
                        "estimate",
                        one.name(),
                        word(one.kind()),
                        text(one.estimate()),
                        text(one.low()),
                        text(one.high()))));
        fit.warnings().forEach(warning -> lines.add(List.of("warning", word(warning.kind()), warning.text())));
        lines.add(line(Stream.of("species"), fit.species().stream()));
        lines.add(line(Stream.of("last_state"), fit.lastState().stream().map(FitText::text)));
        for (ParameterDraw draw : fit.sample()) {
            lines.add(line(
                    Stream.of("draw"),
                    Stream.of(List.of(draw.weight()), draw.values(), draw.state())
                            .flatMap(List::stream)
                            .map(value -> text(new BigDecimal(value, DRAW_DIGITS).doubleValue()))));
        }
        return written(lines);
    }

    static Optional<SavedFit> readResult(String text) {
        return text.isBlank() ? Optional.empty() : RECENT.get(text, unused -> Optional.of(read(text, FitText::result)));
    }

    private static SavedFit result(List<List<String>> lines) {
        List<String> log = only(lines, "log_likelihood");
        List<ParameterEstimate> estimates = all(lines, "estimate").stream()
                .map(cells -> new ParameterEstimate(
                        cells.get(0),
                        constant(Kind.class, cells.get(1)),
                        finite(cells.get(2)),
                        number(cells.get(3)),
                        number(cells.get(4))))
                .toList();
        List<String> species = only(lines, "species");
        int state = 1 + estimates.size();
        List<ParameterDraw> sample = all(lines, "draw").stream()
                .map(cells -> finite(cells, state + species.size()))
                .map(row -> new ParameterDraw(row.get(0), row.subList(1, state), row.subList(state, row.size())))
                .toList();
        if (sample.stream().anyMatch(draw -> !(draw.weight() > 0))) {
            throw new IllegalArgumentException("a draw has no weight");
        }
        return new SavedFit(
                FitMethod.parse(only(lines, "method").get(0)),
                new UncertainValue(
                        number(log.get(0)), number(log.get(1)), constant(UncertainValue.Kind.class, log.get(2))),
                number(only(lines, "aicc").get(0)),
                estimates,
                species,
                finite(only(lines, "last_state"), species.size()),
                sample,
                all(lines, "warning").stream()
                        .map(cells -> new FitWarning(constant(FitWarning.Kind.class, cells.get(0)), cells.get(1)))
                        .toList());
    }

    private static <T> T read(String text, Function<List<List<String>>, T> reader) {
        try (CSVParser parser = CSVParser.parse(text, FORMAT)) {
            return reader.apply(parser.stream().map(CSVRecord::toList).toList());
        } catch (IOException | UncheckedIOException | IndexOutOfBoundsException | IllegalArgumentException e) {
            String cause = e instanceof NumberFormatException
                    ? "a number cannot be read"
                    : e instanceof IllegalArgumentException ? e.getMessage() : "a line is cut short";
            throw new InputException("It is damaged: " + cause + ". Delete it, and fit again.", e);
        }
    }

    private static List<List<String>> all(List<List<String>> lines, String kind) {
        return lines.stream()
                .filter(cells -> cells.get(0).equals(kind))
                .map(cells -> cells.subList(1, cells.size()))
                .toList();
    }

    private static List<String> only(List<List<String>> lines, String kind) {
        return all(lines, kind).stream()
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("it has no line of " + kind));
    }

    private static List<String> line(Stream<String> first, Stream<String> rest) {
        return Stream.concat(first, rest).toList();
    }

    private static String written(List<List<String>> lines) {
        return lines.stream().map(cells -> FORMAT.format(cells.toArray())).collect(Collectors.joining("\n"));
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private static <E extends Enum<E>> E constant(Class<E> type, String word) {
        return Stream.of(type.getEnumConstants())
                .filter(constant -> word(constant).equals(word))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("\"" + word + "\" has no meaning there"));
    }

    private static String text(double value) {
        return Double.isNaN(value) ? "" : Double.isInfinite(value) ? Double.toString(value) : Numbers.exact(value);
    }

    private static double number(String text) {
        return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
    }

    private static double finite(String text) {
        double value = number(text);
        if (!Double.isFinite(value)) {
            throw new NumberFormatException();
        }
        return value;
    }

    private static List<Double> finite(List<String> cells, int size) {
        if (cells.size() != size) {
            throw new IllegalArgumentException("a line has " + cells.size() + " numbers in place of " + size);
        }
        return cells.stream().map(FitText::finite).toList();
    }

    private static List<Double> numbers(List<String> cells) {
        return cells.stream().map(FitText::number).toList();
    }
}
