package brink.io.census;

import brink.base.InputException;
import brink.io.census.CountCollector.Observation;
import brink.io.internal.table.NumberReader;
import brink.io.internal.table.TextCell;
import brink.model.Model;
import brink.model.census.CensusCounts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts counts in order of time, one for each species. Counts that share a time are never joined unasked. */
final class CountMerger {
    private final Model model;
    private final List<String> notes;
    private final List<String> stamps = new ArrayList<>();
    private final List<Double> times = new ArrayList<>();
    private final List<double[]> rows = new ArrayList<>();
    private final Map<Integer, Set<String>> sitesOfSpecies = new HashMap<>();
    private final List<String> incomplete = new ArrayList<>();
    private List<String> met = List.of();
    private List<String> sites = List.of();
    private boolean repeats;

    private record Count(Observation seen, double value) {}

    CountMerger(Model model, List<String> notes) {
        this.model = model;
        this.notes = notes;
    }

    /** The sites met, if there were several. */
    List<String> sites() {
        return sites;
    }

    boolean repeats() {
        return repeats;
    }

    void findSites(List<Observation> all) {
        met = all.stream()
                .map(Observation::site)
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
        sites = met.size() > 1 ? met : List.of();
    }

    /** Follows {@link #findSites}. */
    CensusCounts merge(List<Observation> all, String timeHeading, char separator, String site) {
        boolean one = met.contains(site)
                || !List.of("", CensusChoices.SUM, CensusChoices.EACH).contains(site);
        List<Observation> kept = one ? atSite(all, site) : withoutTotals(all, site);
        NumberReader decimals = new NumberReader(
                all.stream()
                        .flatMap(seen -> Stream.of(seen.time(), seen.count()))
                        .toList(),
                separator,
                notes);
        List<TextCell> cells = kept.stream().map(Observation::time).distinct().toList();
        TimeColumn timeline = TimeColumn.of(
                timeHeading, cells, decimals, model.definition().header().timeUnit(), notes);
        Map<TextCell, Integer> places = new HashMap<>();
        IntStream.range(0, cells.size()).forEach(i -> places.put(cells.get(i), i));
        Map<Double, List<Count>> byTime = new TreeMap<>();
        for (Observation seen : kept) {
            Count count = new Count(seen, count(seen.count(), decimals));
            byTime.computeIfAbsent(timeline.times()[places.getOrDefault(seen.time(), 0)], unused -> new ArrayList<>())
                    .add(count);
            if (!Double.isNaN(count.value)) {
                sitesOfSpecies
                        .computeIfAbsent(seen.species(), unused -> new HashSet<>())
                        .add(seen.site());
            }
        }
        byTime.forEach((time, counts) -> {
            String stamp =
                    timeline.stamps().get(places.getOrDefault(counts.get(0).seen.time(), 0));
            for (double[] row : !one && site.equals(CensusChoices.EACH)
                    ? apart(counts)
                    : List.of(joined(counts, stamp, !one && site.equals(CensusChoices.SUM)))) {
                stamps.add(stamp);
                times.add(time);
                rows.add(row);
            }
        });
        noteSites(site, one);
        double[][] counts = IntStream.range(0, model.speciesNames().size())
                .mapToObj(i -> rows.stream().mapToDouble(row -> row[i]).toArray())
                .toArray(double[][]::new);
        noteUncounted();
        return new CensusCounts(
                model.speciesNames(),
                timeline.clock(),
                List.copyOf(stamps),
                times.stream().mapToDouble(time -> time).toArray(),
                counts,
                notes.stream().distinct().toList());
    }

    private List<Observation> atSite(List<Observation> all, String site) {
        if (!met.contains(site)) {
            throw new InputException("The table has no site \"" + site + "\"."
                    + (met.isEmpty() ? " No column was read as the site." : " It has " + quoted(met) + "."));
        }
        return all.stream()
                .filter(seen -> seen.site().equals(site) || seen.site().isEmpty())
                .toList();
    }

    private List<Observation> withoutTotals(List<Observation> all, String site) {
        List<String> totals = sites.stream().filter(ColumnHeadings::isTotal).toList();
        if (site.isEmpty() || totals.isEmpty() || totals.size() == sites.size()) {
            return all;
        }
        notes.add("The table's own " + quoted(totals) + " was left out.");
        return all.stream().filter(seen -> !totals.contains(seen.site())).toList();
    }

    private List<double[]> apart(List<Count> counts) {
        List<double[]> censuses = new ArrayList<>();
        Set<Integer> filled = new HashSet<>();
        String site = "";
        for (Count count : counts) {
            if (censuses.isEmpty() || filled.contains(count.seen.species()) || !site.equals(count.seen.site())) {
                censuses.add(empty());
                filled.clear();
                site = count.seen.site();
            }
            filled.add(count.seen.species());
            censuses.get(censuses.size() - 1)[count.seen.species()] = count.value;
        }
        repeats |= censuses.size() > 1;
        return censuses;
    }

    private double[] joined(List<Count> counts, String stamp, boolean adding) {
        double[] row = empty();
        Map<Integer, List<Count>> bySpecies = new TreeMap<>();
        counts.stream()
                .filter(count -> !Double.isNaN(count.value))
                .forEach(count -> bySpecies
                        .computeIfAbsent(count.seen.species(), unused -> new ArrayList<>())
                        .add(count));
        bySpecies.forEach((species, own) -> {
            Count first = own.get(0);
            repeats |= own.size() > 1;
            if (adding) {
                boolean whole =
                        own.stream().map(count -> count.seen.site()).distinct().count()
                                == sitesOfSpecies
                                        .getOrDefault(species, Set.of())
                                        .size();
                row[species] = whole ? own.stream().mapToDouble(Count::value).sum() : Double.NaN;
                if (Double.isInfinite(row[species])) {
                    throw first.seen.count().error("is too large.");
                }
                if (!whole) {
                    incomplete.add(stamp);
                }
                return;
            }
            for (Count again : own.subList(1, own.size())) {
                if (again.value != first.value || !again.seen.site().equals(first.seen.site())) {
                    throw repeated(first.seen, again.seen);
                }
                notes.add("Line " + again.seen.count().line() + " repeats line "
                        + first.seen.count().line() + ", and was left out.");
            }
            row[species] = first.value;
        });
        return row;
    }

    private InputException repeated(Observation first, Observation again) {
        String choice = first.site().equals(again.site())
                ? " Keep one of them, or add them up."
                : " The table has " + sites.size() + " sites or series: " + quoted(sites)
                        + ". Choose one, or add them up.";
        String line = ", on line " + first.count().line() + ".";
        return again.subject().equals(again.time())
                ? again.time()
                        .error("is repeated: " + model.speciesNames().get(first.species()) + " was already counted then"
                                + line + choice)
                : again.subject().error("was already counted at " + again.time().quoted() + line + choice);
    }

    private void noteSites(String site, boolean one) {
        if (one) {
            notes.add("Only the site \"" + site + "\" was read.");
        } else if (site.equals(CensusChoices.SUM) && repeats) {
            notes.add("The counts of " + (sites.isEmpty() ? "each time" : quoted(sites)) + " were added up.");
        } else if (site.isEmpty() && !sites.isEmpty()) {
            notes.add("The sites " + quoted(sites)
                    + " never count a species at the same time, and were read as one series.");
        }
        if (!incomplete.isEmpty()) {
            notes.add("A sum is missing where a site has no count: at "
                    + HeadedTable.listed(incomplete.stream().distinct().toList()) + ".");
        }
    }

    private void noteUncounted() {
        List<String> all = model.speciesNames().subList(0, model.speciesCount());
        List<String> names = IntStream.range(0, all.size())
                .filter(i -> rows.stream().allMatch(row -> Double.isNaN(row[i])))
                .mapToObj(all::get)
                .toList();
        String sentence = "The table has no counts of "
                + (names.size() > 3 ? HeadedTable.listed(names) : String.join(" or ", names)) + ".";
        if (names.size() == all.size()) {
            throw new InputException(
                    incomplete.isEmpty() ? sentence : "At no time was every site counted, so there are no sums.");
        }
        if (!names.isEmpty()) {
            notes.add(sentence);
        }
    }

    private double count(TextCell cell, NumberReader decimals) {
        if (cell.isUncounted()) {
            if (!cell.isMissing()) {
                notes.add(cell.quoted() + " was read as a missing count.");
            }
            return Double.NaN;
        }
        double count = decimals.read(cell);
        if (count < 0) {
            throw cell.error("is negative, which a count cannot be. If it stands for a missing count, write NA.");
        }
        return count;
    }

    private double[] empty() {
        double[] row = new double[model.dimension()];
        Arrays.fill(row, Double.NaN);
        return row;
    }

    private static String quoted(List<String> names) {
        return HeadedTable.listed(names.stream().map(name -> "\"" + name + "\"").toList());
    }
}
