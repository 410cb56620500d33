package brink.analysis.exit;

import brink.base.NotApplicableException;
import brink.base.Progress;
import brink.model.expr.Algebra;
import brink.model.expr.Expr;
import brink.model.expr.Interval;
import brink.numerics.backward.Shape;

/** Finds a box that holds a region. On a line it is exactly the piece of the region that holds the start. */
final class BoundingBox {
    /** A region that reaches this multiple of the start counts as unbounded. */
    private static final double FAR = 1e6;

    private static final double SLACK = 1e-3;
    private static final double STEP_GROWTH = 1.002;

    /** One end of a region on a line. */
    record End(double at, int side) {}

    private BoundingBox() {}

    /** Throws {@link NotApplicableException} if the region's sides do not enclose it. */
    static Interval[] of(ExitDomain domain, Progress progress) {
        if (domain.dimension() == 1) {
            return new Interval[] {new Interval(end(domain, -1).at, end(domain, 1).at)};
        }
        Interval[] box = new Interval[domain.dimension()];
        for (Expr.Variable species : domain.model().equations().states()) {
            double high = far(domain, species.index());
            double low = domain.isSigned(species.index()) ? -high : 0;
            for (Condition condition : domain.conditions()) {
                if (condition.function() instanceof Expr.Variable same && same.index() == species.index()) {
                    low = Math.max(low, condition.low());
                    high = Math.min(high, condition.high());
                }
            }
            box[species.index()] = new Interval(low, high);
        }
        // The first round finds the region's size, which the second uses to tighten the box.
        for (int round = 0; round < 2; round++) {
            for (Expr.Variable species : domain.model().equations().states()) {
                box[species.index()] = narrowed(domain, species, box, progress);
            }
        }
        return box;
    }

    /** The first end met on a line from the start, going down (−1) or up (1). */
    static End end(ExitDomain domain, int direction) {
        double inside = domain.start()[0];
        double far = far(domain, 0);
        for (double step = far / (FAR * FAR); Math.abs(inside) < far; step *= STEP_GROWTH) {
            double next = inside + direction * step;
            if (!domain.contains(new double[] {next})) {
                Shape.Crossing crossing = domain.cross(new double[] {inside}, new double[] {next});
                double at = inside + crossing.share() * (next - inside);
                return new End(Math.abs(at) < 1e-12 * step ? 0 : at, crossing.side());
            }
            inside = next;
        }
        throw unbounded(domain, 0);
    }

    /** A side's level if the region reaches it, or else the nearest that the side's function comes there. */
    static double reach(ExitDomain domain, Interval[] box, int side, Progress progress) {
        int sign = side % 2 == 0 ? 1 : -1;
        Expr function = Algebra.multiply(
                Algebra.number(sign), domain.conditions().get(side / 2).function());
        double level = sign * domain.region().level(side);
        double start = function.evaluate(domain.start(), new double[0], 0);
        GlobalMinimum least = GlobalMinimum.search(
                function,
                domain,
                box,
                (proved, found) -> found - Math.max(proved, level) <= 1e-5 * (start - found),
                progress);
        return sign * (least.proved() - level <= 1e-9 * (start - least.proved()) ? level : least.proved());
    }

    private static Interval narrowed(ExitDomain domain, Expr.Variable species, Interval[] box, Progress progress) {
        int i = species.index();
        double start = domain.start()[i];
        GlobalMinimum top = GlobalMinimum.search(
                Algebra.negate(species),
                domain,
                box,
                (proved, found) -> found - proved <= SLACK * Math.min(Math.abs(found), box[i].width()),
                progress);
        if (-top.proved() >= far(domain, i)) {
            throw unbounded(domain, i);
        }
        double size = Math.min(Math.abs(top.proved()) + Math.abs(start), box[i].width());
        GlobalMinimum bottom =
                GlobalMinimum.search(species, domain, box, (proved, found) -> found - proved <= SLACK * size, progress);
        if (-bottom.proved() >= far(domain, i)) {
            throw unbounded(domain, i);
        }
        double[] onAxis = bottom.where().clone();
        onAxis[i] = 0;
        if (!domain.isSigned(i) && bottom.proved() <= 0 && domain.contains(onAxis)) {
            throw domain.openEdge(onAxis);
        }
        return new Interval(Math.min(start, bottom.proved()), -top.proved());
    }

    private static double far(ExitDomain domain, int species) {
        double start = Math.abs(domain.start()[species]);
        return FAR * (start > 0 ? Math.max(start, 1e-3) : 1);
    }

    private static NotApplicableException unbounded(ExitDomain domain, int species) {
        return new NotApplicableException("The region's sides do not enclose it: nothing limits "
                + domain.model().symbol(species) + " on one side. Add a level there.");
    }
}
