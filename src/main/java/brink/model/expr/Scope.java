package brink.model.expr;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The names that an expression may use. The parser adds {@code t} and {@code pi} where they are not defined. */
public interface Scope {
    @Nullable
    Expr resolve(String name);

    /** Candidates for suggestions. */
    Collection<String> names();

    /**
     * A call of a function that the parser does not know, or null if this scope does not know it either. An {@link
     * brink.base.InputException} is reported at the call.
     */
    default @Nullable Expr call(String name, List<Expr> arguments) {
        return null;
    }

    /** The functions that {@link #call} takes, for suggestions. */
    default List<String> functions() {
        return List.of();
    }

    /** How many times the parser's limits on length and size to allow, since sums over patches are long. */
    default int sizeFactor() {
        return 1;
    }

    static Scope of(Map<String, ? extends Expr> meanings) {
        return new Scope() {
            @Override
            public @Nullable Expr resolve(String name) {
                return meanings.get(name);
            }

            @Override
            public Collection<String> names() {
                return meanings.keySet();
            }
        };
    }
}
