package brink.analysis.rays;

import brink.analysis.Analysis;
import brink.analysis.Monitor;
import brink.analysis.rays.internal.solver.PrescribedSpecies;
import brink.analysis.rays.internal.solver.RayEquations;
import brink.analysis.rays.internal.solver.RayMetric;
import brink.analysis.rays.internal.solver.RaySystem;
import brink.base.InputException;
import brink.base.NotApplicableException;
import brink.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince54Integrator;

/**
 * Rays shot from equally spaced points on a small circle round the equilibrium: Roozen's Figure 5. They show why the
 * boundary-value method is needed, for they bunch along the direction that relaxes fastest.
 *
 * @param radius of the circle, as a share of each species' equilibrium
 * @param action at which they stop, unless they come to an axis first
 */
public record InitialValueRays(Model model, Hamiltonian hamiltonian, int x, int y, double radius, double action)
        implements Analysis<List<Ray>> {
    private static final int RAYS = 32;
    private static final int MAX_STRIDES = 4000;
    /** How far a ray is drawn straight, as a share of the size of the outermost contour. */
    private static final double STRIDE = 0.02;

    private static final double LOWEST_LOG = Math.log(2e-3);
    private static final double TOLERANCE = 1e-8;

    @Override
    public String title() {
        return "Shooting rays";
    }

    @Override
    public boolean isCostly() {
        return model.dimension() > 3;
    }

    @Override
    public List<Ray> run(Monitor<List<Ray>> monitor) {
        if (!(radius > 0 && radius < 1)) {
            throw new InputException("The radius must lie between 0 and 1.");
        }
        PrescribedSpecies projection = new PrescribedSpecies(hamiltonian.system(model), x, y);
        if (projection.species.length < 2) {
            throw new NotApplicableException("Initial-value rays need two species that can vary independently.");
        }
        Shot shot = new Shot(projection.system);
        List<Ray> rays = new ArrayList<>();
        for (int k = 0; k < RAYS; k++) {
            monitor.report((double) k / RAYS);
            double angle = 2 * Math.PI * (k + 0.5) / RAYS;
            double[] start = projection.localEnd(new double[] {radius * Math.cos(angle), radius * Math.sin(angle)});
            rays.add(shot.from(start, action, monitor));
        }
        return List.copyOf(rays);
    }

    /** Hamilton's equations with the action as one more variable. */
    private static final class Shot implements FirstOrderDifferentialEquations {
        private final RaySystem system;
        private final RayEquations equations;
        private final RayMetric metric;
        private final int last;

        Shot(RaySystem system) {
            this.system = system;
            equations = new RayEquations(system);
            metric = new RayMetric(system);
            last = 2 * system.n;
        }

        @Override
        public int getDimension() {
            return last + 1;
        }

        @Override
        public void computeDerivatives(double time, double[] z, double[] velocity) {
            equations.moveTo(z);
            equations.velocity(velocity);
            velocity[last] = equations.flux();
        }

        /** Starts from N/N* − 1 and the scaled momentum. The error is what the local analysis misses at the start. */
        Ray from(double[] local, double action, Monitor<List<Ray>> monitor) {
            double[] z = Arrays.copyOf(local, last + 1);
            for (int i = 0; i < system.n; i++) {
                z[i] = Math.log(Math.max(Double.MIN_NORMAL, 1 + local[i]));
            }
            z[last] = equations.start(z, new double[system.n][last + 1]);
            double size = Arrays.stream(local).map(Math::abs).max().orElseThrow();
            DormandPrince54Integrator integrator =
                    new DormandPrince54Integrator(0, Double.MAX_VALUE, TOLERANCE * size, TOLERANCE);
            integrator.setMaxEvaluations(2000);
            List<double[]> path = new ArrayList<>(List.of(system.state(z)));
            double[] velocity = new double[last + 1];
            double largestH = 0;
            double time = 0;
            double spent = z[last];
            while (path.size() < MAX_STRIDES && spent < action * (1 - 1e-4)) {
                monitor.check();
                computeDerivatives(0, z, velocity);
                largestH = Math.max(largestH, Math.abs(equations.energy()));
                metric.moveTo(z, 0, Math.sqrt(2 * action));
                double stride = Math.min(
                        Math.min(STRIDE / metric.size(velocity, 0), 0.5 / system.fastestRate()),
                        (action - spent) / Math.abs(velocity[last]));
                try {
                    integrator.setInitialStepSize(stride);
                    integrator.integrate(this, 0, z, stride, z);
                } catch (MathIllegalStateException | MathIllegalArgumentException e) {
                    break;
                }
                if (!isInside(z)) {
                    break;
                }
                path.add(system.state(z));
                spent = z[last];
                time += stride;
            }
            double error = largestH * (time + 1 / system.slowestRate());
            return new Ray(path.toArray(double[][]::new), spent, error, largestH);
        }

        private boolean isInside(double[] z) {
            double[] state = system.state(z);
            for (int i = 0; i < state.length; i++) {
                if (!(Math.log(state[i] / system.rest(i)) > LOWEST_LOG) || Double.isInfinite(state[i])) {
                    return false;
                }
            }
            return z[last] >= 0;
        }
    }
}
