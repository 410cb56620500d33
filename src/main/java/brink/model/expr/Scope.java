package brink.model.expr;

import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The names that an expression may use. The parser adds {@code t} and {@code pi} where they are not defined. */
public interface Scope {
    @Nullable
    Expr resolve(String name);

    /** Candidates for suggestions. */
    Collection<String> names();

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
