package brink.io.census;

import brink.base.InputException;
import brink.model.census.CensusCounts;
import java.util.List;
import java.util.Optional;

/**
 * How a table was read, as far as it could be, so that a user can see it and correct it.
 *
 * @param sheets the sheets of a workbook; none for text
 * @param names the different names in its columns of names
 * @param sites the sites or replicates that it holds, if there are several
 * @param repeats whether a species is counted more than once at one time
 * @param problem why there are no counts, or else empty
 */
public record CensusReading(
        List<String> sheets,
        String sheet,
        List<Part> columns,
        List<Part> names,
        List<String> sites,
        boolean repeats,
        Optional<CensusCounts> counts,
        String problem,
        Remedy remedy) {

    /** Which of the {@link CensusChoices} may mend the problem. */
    public enum Remedy {
        NONE,
        COLUMNS,
        SITE
    }

    /**
     * A column, or a name in a column of names.
     *
     * @param key what stands for it in {@link CensusChoices#roles}
     * @param samples its first few cells
     */
    public record Part(String key, String heading, List<String> samples, ColumnRole role) {}

    /** The counts, or an {@link InputException} with the problem. */
    public CensusCounts require() {
        return counts.orElseThrow(() -> new InputException(problem));
    }
}
