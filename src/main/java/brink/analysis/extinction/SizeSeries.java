package brink.analysis.extinction;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.base.BrinkException;
import brink.base.NotApplicableException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One method's answer at each of several system sizes: Roozen's Figure 7 and Table 2. */
public record SizeSeries(Method method, Question question, Effort effort, List<Double> sizes)
        implements Analysis<List<SizeSeries.Point>> {
    /** The estimate at one size, or the reason why there is none. */
    public record Point(double size, Optional<Estimate> estimate, String failure) {}

    public SizeSeries {
        sizes = List.copyOf(sizes);
        effort = effort.neededBy(method);
    }

    @Override
    public String title() {
        return "Varying the size: " + method.id();
    }

    @Override
    public Object slot() {
        return List.of(SizeSeries.class, method);
    }

    @Override
    public List<Point> run(Monitor<List<Point>> monitor) {
        String parameter = question.model()
                .systemSize()
                .orElseThrow(() -> new NotApplicableException("This model names no parameter as its system_size."));
        List<Point> points = new ArrayList<>();
        for (double size : sizes) {
            double done = points.size();
            try {
                Question scaled = question.withModel(question.model().with(parameter, size));
                Estimate estimate =
                        method.estimate(scaled, effort, monitor.part(done / sizes.size(), (done + 1) / sizes.size()));
                points.add(new Point(size, Optional.of(estimate), ""));
            } catch (BrinkException e) {
                points.add(new Point(size, Optional.empty(), e.getMessage()));
            }
            monitor.publish(List.copyOf(points));
        }
        return List.copyOf(points);
    }
}
