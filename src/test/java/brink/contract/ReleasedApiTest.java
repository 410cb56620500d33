package brink.contract;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Holds the public signatures of the released version, as {@link ApiSignatures} printed them for its jar. */
class ReleasedApiTest {
    @Test
    void everyReleasedSignatureRemains() throws IOException {
        Map<String, List<String>> released = released();
        assertThat(released).containsKey("brink.model.Model");
        List<String> broken = new ArrayList<>();
        released.forEach((name, lines) -> differences(name, lines).forEach(line -> broken.add(name + ": " + line)));
        assertThat(broken).isEmpty();
    }

    @Test
    void aLossIsNoticed() {
        assertThat(differences("brink.model.Gone", List.of())).containsExactly("is gone");
        assertThat(differences("brink.model.NameResolver", List.of())).containsExactly("is no longer public");
        assertThat(differences("brink.model.Model", List.of("dimension() int", "dimension() long")))
                .containsExactly("lacks dimension() long");
        assertThat(differences("brink.model.expr.Scope", List.of("requires names()")))
                .containsExactly("now requires resolve(String)");
    }

    private static List<String> differences(String name, List<String> released) {
        Class<?> type;
        try {
            type = Class.forName(name, false, ReleasedApiTest.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            return List.of("is gone");
        }
        if (!ApiSignatures.isOffered(type)) {
            return List.of("is no longer public");
        }
        Set<String> now = ApiSignatures.of(type);
        List<String> differences = new ArrayList<>();
        released.stream()
                .filter(line -> !line.startsWith("requires ") && !now.contains(line))
                .forEach(line -> differences.add("lacks " + line));
        now.stream()
                .filter(line -> line.startsWith("requires ") && !released.contains(line))
                .forEach(line -> differences.add("now " + line));
        return differences;
    }

    private static Map<String, List<String>> released() throws IOException {
        Map<String, List<String>> types = new LinkedHashMap<>();
        try (InputStream in = ReleasedApiTest.class.getResourceAsStream("released-api.txt")) {
            List<String> members = new ArrayList<>();
            for (String line : new String(in.readAllBytes(), UTF_8).lines().toList()) {
                if (line.startsWith(" ")) {
                    members.add(line.strip());
                } else {
                    members = new ArrayList<>();
                    types.put(line, members);
                }
            }
        }
        return types;
    }
}
