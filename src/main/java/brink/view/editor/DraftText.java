package brink.view.editor;

import brink.model.Place.Section;
import brink.model.StageMatrix;
import brink.view.editor.internal.PatchDraft;
import com.google.gson.Gson;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tables as typed, in a form that outlives the process. Each row is a line: its table, the place there of the model's
 * row that it stands for (or −1), the name it is known by, and its cells. A matrix or patches
 * follow on a last line, as JSON.
 */
public final class DraftText {
    private static final int CELLS = 3;

    private static final String GRIDS = "GRIDS\t";

    private record Grids(@Nullable StageMatrix matrix, PatchDraft patches) {}

    private DraftText() {}

    public static String write(Editing<Draft> state) {
        Draft typed = state.typed();
        boolean plain = typed.matrix() == null && typed.patches().count() == 0;
        String grids = plain ? "" : "\n" + GRIDS + new Gson().toJson(new Grids(typed.matrix(), typed.patches()));
        return typed.rows().stream()
                .map(row -> line(row, state.agreed().filled(row.section())))
                .collect(Collectors.joining("\n", "", grids));
    }

    /** The tables again, given a fresh draft of the model that they were typed over. */
    public static Draft read(String text, Draft agreed) {
        List<Row> rows = new ArrayList<>();
        Grids grids = new Grids(null, PatchDraft.NONE);
        for (String line : text.lines().toList()) {
            if (line.startsWith(GRIDS)) {
                grids = new Gson().fromJson(line.substring(GRIDS.length()), Grids.class);
                continue;
            }
            String[] fields = Arrays.stream(line.split("\t", -1))
                    .map(field -> URLDecoder.decode(field, StandardCharsets.UTF_8))
                    .toArray(String[]::new);
            Row row = Row.of(Section.valueOf(fields[0]), Arrays.copyOfRange(fields, CELLS, fields.length))
                    .withKnownAs(fields[2]);
            List<Row> table = agreed.filled(row.section());
            int place = Integer.parseInt(fields[1]);
            rows.add(
                    place >= 0 && place < table.size()
                            ? row.withId(table.get(place).id())
                            : row);
        }
        if (rows.stream().noneMatch(row -> row.section() == Section.LOSS)) {
            // Drafts that were kept before models had a loss.
            rows.addAll(agreed.rows(Section.LOSS));
        }
        return new Draft(rows, agreed.family(), grids.matrix(), grids.patches());
    }

    private static String line(Row row, List<Row> agreed) {
        int place = IntStream.range(0, agreed.size())
                .filter(i -> agreed.get(i).id() == row.id())
                .findFirst()
                .orElse(-1);
        return Stream.concat(
                        Stream.of(row.section().name(), Integer.toString(place), row.knownAs()),
                        Column.of(row.section()).stream().map(row::text))
                .map(field -> URLEncoder.encode(field, StandardCharsets.UTF_8))
                .collect(Collectors.joining("\t"));
    }
}
