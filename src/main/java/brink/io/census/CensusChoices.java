package brink.io.census;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A user's corrections to how a table is read. What they leave open is guessed.
 *
 * @param sheet the name or number of a workbook's sheet, or empty
 * @param roles by a column's heading, by its number from 1 (as "3" or "#3"), or by a name in a column of names
 * @param site the site to keep, {@link #SUM}, {@link #EACH}, or empty
 */
public record CensusChoices(String sheet, Map<String, ColumnRole> roles, String site) {
    public static final CensusChoices NONE = new CensusChoices("", Map.of(), "");
    /** Adds up the counts of one species at one time. */
    public static final String SUM = "sum";
    /** Keeps the counts of one time as separate censuses. */
    public static final String EACH = "each";

    public CensusChoices {
        roles = Collections.unmodifiableMap(new LinkedHashMap<>(roles));
    }

    public CensusChoices withSite(String value) {
        return new CensusChoices(sheet, roles, value);
    }
}
