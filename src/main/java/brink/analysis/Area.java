package brink.analysis;

/** A region in the plane of two species' counts. */
@FunctionalInterface
public interface Area {
    boolean contains(double across, double up);
}
