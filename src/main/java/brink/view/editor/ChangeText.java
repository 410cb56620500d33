package brink.view.editor;

import brink.base.InputException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What an event does to the counts, as a list ("J -1, A +1", "-J +A") or a reaction ("S + I -> 2 I"). */
final class ChangeText {
    private static final String NAME = "(?<name>" + NameMentions.NAME + ")";
    private static final Pattern ARROW = Pattern.compile("-+>|=>|→|⟶");
    private static final Pattern REACTANT = Pattern.compile("(?<count>[0-9]*)\\s*[*×·]?\\s*" + NAME);
    private static final Pattern NAME_FIRST =
            Pattern.compile(NAME + "\\s*[:=]?\\s*(?<sign>[-+]?)\\s*(?<count>[0-9]++)[\\s,;]*");
    private static final Pattern SIGN_FIRST =
            Pattern.compile("(?<sign>[-+])\\s*(?<count>[0-9]*)\\s*[*×·]?\\s*" + NAME + "[\\s,;]*");
    private static final Pattern FRACTION = Pattern.compile("[0-9]*\\.[0-9]|[0-9],[0-9]|/");
    private static final Set<String> NOBODY = Set.of("", "0", "∅", "nothing");
    private static final int MOST_DIGITS = 18;

    private ChangeText() {}

    static String write(Map<String, Integer> change) {
        return change.entrySet().stream()
                .map(step -> step.getKey() + (step.getValue() < 0 ? " " : " +") + step.getValue())
                .collect(Collectors.joining(", "));
    }

    /** The net change of every species named, which is 0 for one that a reaction needs but leaves as it was. */
    static Map<String, Integer> read(String typed) {
        String text = typed.replace('−', '-').replace('–', '-').strip();
        String[] sides = ARROW.split(text, -1);
        Map<String, Integer> change = new LinkedHashMap<>();
        if (sides.length > 2) {
            throw new InputException("An event has one arrow. Give each step an event of its own.");
        } else if (sides.length == 2) {
            readSide(sides[0].strip(), -1, change);
            readSide(sides[1].strip(), 1, change);
        } else {
            readList(text, change);
        }
        return change;
    }

    private static void readSide(String side, int sign, Map<String, Integer> change) {
        if (NOBODY.contains(side)) {
            return;
        }
        for (String term : side.split("\\+", -1)) {
            Matcher reactant = REACTANT.matcher(term.strip());
            if (!reactant.matches()) {
                throw unreadable(side, "Each side of the arrow lists who takes part, as in S + I -> 2 I, or N -> 0.");
            }
            add(reactant, sign, change);
        }
    }

    private static void readList(String text, Map<String, Integer> change) {
        Matcher item = NAME_FIRST.matcher(text);
        for (int at = 0; at < text.length(); at = item.end()) {
            item.region(at, text.length());
            if (!item.usePattern(NAME_FIRST).lookingAt()
                    && !item.usePattern(SIGN_FIRST).lookingAt()) {
                throw unreadable(text, "Give each species with its gain or loss, as in J -1, A +1, or write J -> A.");
            }
            add(item, item.group("sign").equals("-") ? -1 : 1, change);
        }
    }

    private static void add(Matcher item, int sign, Map<String, Integer> change) {
        String count = item.group("count");
        String name = item.group("name");
        long total = count.length() > MOST_DIGITS
                ? Long.MAX_VALUE
                : change.getOrDefault(name, 0) + sign * (count.isEmpty() ? 1 : Long.parseLong(count));
        if (total != (int) total) {
            throw new InputException("The change in " + name + " is too large.");
        }
        change.put(name, (int) total);
    }

    private static InputException unreadable(String text, String advice) {
        return new InputException(
                FRACTION.matcher(text).find()
                        ? "Counts change by whole numbers. For a chance of one half, say, halve the rate."
                        : advice);
    }
}
