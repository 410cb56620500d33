package brink.analysis.fit;

import java.util.List;

/**
 * The standard models fitted to the same counts, best first. All score the same counts.
 *
 * @param notes which models were left out and why, and what was assumed
 */
public record FamilyResult(List<Member> members, List<String> notes) {
    public FamilyResult {
        members = List.copyOf(members);
        notes = List.copyOf(notes);
    }

    /**
     * One model of the family.
     *
     * @param name such as {@code gompertz} or {@code gompertz+error}
     * @param title such as "Gompertz, with counting error"
     * @param weight its Akaike weight, from AICc
     */
    public record Member(String name, String title, FitResult fit, double weight) {}
}
