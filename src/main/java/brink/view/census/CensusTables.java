package brink.view.census;

import brink.base.InputException;
import brink.base.Numbers;
import brink.base.RecentValues;
import brink.io.census.Census;
import brink.io.census.CensusChoices;
import brink.io.census.CensusReader;
import brink.io.text.InputFiles;
import brink.model.Definition.Species;
import brink.model.Document;
import brink.model.census.CensusCounts;
import brink.view.Setting;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Puts a census table into a workspace, which holds it as clean CSV so that it is saved, undone and exported. */
public final class CensusTables {
    static final Setting<String> TABLE = Setting.<String>typed(
                    "census.table", "Census", "Observed counts, as CSV", "", text -> text)
            .withControl(new Setting.Control.Hidden());

    /** The time in the table that is the model's time 0, as the last census is for a fitted model. */
    public static final Setting<Double> ORIGIN = Setting.<Double>typed(
                    "census.origin", "Origin", "The time of the census that is the model's time 0", "0", Numbers::parse)
            .withControl(new Setting.Control.Hidden());

    /** Where a fit keeps series that the table cannot hold. A new table replaces them. */
    public static final String SERIES_KEY = "fit.series";

    /** How the workspace's own table is read: any repeated times in it were asked for. */
    public static final CensusChoices AS_STORED = CensusChoices.NONE.withSite(CensusChoices.EACH);

    private static final int MAX_STORED_MEGABYTES = 1;
    private static final RecentValues<Key, CensusCounts> RECENT = new RecentValues<>(4);

    /** All that reading a table depends on. */
    private record Key(String table, List<Species> species, List<String> states, String timeUnit) {}

    /**
     * A workspace with its new table.
     *
     * @param notes how many censuses were read, and then what was assumed
     */
    public record Attached(Document document, List<String> notes) {}

    private CensusTables() {}

    /** Adds an opened or dropped file, in place of any earlier table. */
    public static Attached attach(Document document, Path file) {
        try {
            return attach(
                    document, reader(document, file).reading(CensusChoices.NONE).require());
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
    }

    /** A file's cells, for reading with corrections. */
    public static CensusReader reader(Document document, Path file) {
        return CensusReader.of(InputFiles.read(file, CensusReader.MAX_MEGABYTES), document.model());
    }

    /** The cells of the table that the workspace holds. */
    public static CensusReader reader(Document document) {
        return CensusReader.of(TABLE.text(document), document.model());
    }

    /** Adds pasted text, in place of any earlier table. */
    public static Attached attach(Document document, String pasted) {
        return attach(document, CensusReader.counts(pasted, document.model()));
    }

    public static Document detach(Document document) {
        return TABLE.set(document.withSettings(document.settings().without(SERIES_KEY)), "");
    }

    /** The table as the workspace holds it; empty if there is none. */
    public static String text(Document document) {
        return TABLE.text(document);
    }

    public static boolean isAttached(Document document) {
        return !TABLE.text(document).isBlank();
    }

    /** The workspace's census, or an {@link InputException} if the model has been edited until it no longer fits. */
    public static Optional<CensusCounts> counts(Document document) {
        double origin = ORIGIN.in(document);
        return asRead(document)
                .map(read -> origin == 0
                        ? read
                        : new CensusCounts(
                                read.species(),
                                read.clock(),
                                read.stamps(),
                                Arrays.stream(read.times())
                                        .map(time -> time - origin)
                                        .toArray(),
                                read.counts(),
                                read.notes()));
    }

    /** The same with the table's own times, whatever the {@link #ORIGIN}. */
    public static Optional<CensusCounts> asRead(Document document) {
        if (!isAttached(document)) {
            return Optional.empty();
        }
        var definition = document.model().definition();
        Key key = new Key(
                TABLE.text(document),
                definition.species(),
                document.model().speciesNames(),
                definition.header().timeUnit());
        try {
            return Optional.of(RECENT.get(
                    key, unused -> reader(document).reading(AS_STORED).require()));
        } catch (InputException e) {
            throw new InputException("The census is not shown. " + e.getMessage(), e);
        }
    }

    /** @deprecated Use {@link #counts}. */
    @Deprecated
    public static Optional<Census> of(Document document) {
        return counts(document).map(Census::of);
    }

    /** The calendar year at time 0; none without a census in years or dates that fits the model. */
    public static OptionalDouble startYear(Document document) {
        try {
            double later = ORIGIN.in(document) * CensusReader.yearsInUnit(document.model());
            return asRead(document).map(CensusCounts::startYear).orElse(OptionalDouble.empty()).stream()
                    .map(year -> year + later)
                    .findFirst();
        } catch (InputException e) {
            return OptionalDouble.empty();
        }
    }

    /** The calendar year at a time of the model, whatever its unit of time; none as for {@link #startYear}. */
    public static OptionalDouble yearAt(Document document, double time) {
        double years = time * CensusReader.yearsInUnit(document.model());
        return startYear(document).stream().map(start -> start + years).findFirst();
    }

    /** Adds counts, in place of any earlier table. */
    public static Attached attach(Document document, CensusCounts census) {
        // Stripped as any typed setting is, so that a copied command makes the same bytes.
        String table = census.csv().strip();
        InputFiles.requireWithin(table.length(), MAX_STORED_MEGABYTES, "The part of the table that the model uses");
        Document attached = document.withSettings(
                document.settings().with(TABLE.key(), table).without(SERIES_KEY));
        String read = "Read " + census.size() + (census.size() == 1 ? " census." : " censuses.");
        return new Attached(
                CensusLayer.TOGGLE.set(attached, "true"),
                Stream.concat(Stream.of(read), census.notes().stream()).toList());
    }
}
