package brink.cli.internal;

import com.google.gson.FormattingStyle;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON object under construction. Values are numbers, text, booleans, arrays, lists and other such objects. */
public final class JsonBuilder {
    private final Map<String, @Nullable Object> members = new LinkedHashMap<>();

    /** Adds a member. A number that is not finite becomes null. */
    public JsonBuilder put(String key, @Nullable Object value) {
        members.put(key, value);
        return this;
    }

    public void putIfAbsent(String key, Object value) {
        members.putIfAbsent(key, value);
    }

    @Override
    public String toString() {
        StringWriter text = new StringWriter();
        try (JsonWriter writer = new JsonWriter(text)) {
            writer.setFormattingStyle(FormattingStyle.COMPACT.withSpaceAfterSeparators(true));
            write(this, writer);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void write(@Nullable Object value, JsonWriter writer) throws IOException {
        if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
            writer.nullValue();
        } else if (value instanceof JsonBuilder object) {
            writer.beginObject();
            for (Map.Entry<String, @Nullable Object> member : object.members.entrySet()) {
                write(member.getValue(), writer.name(member.getKey()));
            }
            writer.endObject();
        } else if (value instanceof Iterable<?> items) {
            writer.beginArray();
            for (Object item : items) {
                write(item, writer);
            }
            writer.endArray();
        } else if (value.getClass().isArray()) {
            writer.beginArray();
            for (int i = 0; i < Array.getLength(value); i++) {
                write(Array.get(value, i), writer);
            }
            writer.endArray();
        } else if (value instanceof Number number) {
            writer.value(number);
        } else if (value instanceof Boolean flag) {
            writer.value(flag.booleanValue());
        } else {
            writer.value((String) value);
        }
    }
}
