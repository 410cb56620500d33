package brink.analysis.rays;

import java.util.List;
import java.util.Optional;

/**
 * An unbroken part of a contour as it was followed, anticlockwise.
 *
 * @param head why it goes no further back; empty, like the tail, if it closes
 */
record Trace(List<Segment> segments, Optional<LostRay> head, Optional<LostRay> tail) {
    boolean isClosed() {
        return tail.isEmpty();
    }

    Solution first() {
        return segments.get(0).from;
    }

    Solution last() {
        return segments.get(segments.size() - 1).to;
    }
}
