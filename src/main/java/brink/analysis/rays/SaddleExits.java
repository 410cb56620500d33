package brink.analysis.rays;

import brink.analysis.phase.Equilibria;
import brink.analysis.phase.Equilibrium;
import brink.analysis.phase.Orbit;
import brink.analysis.rays.internal.solver.PrescribedSpecies;
import brink.analysis.rays.internal.solver.RayLostException;
import brink.analysis.rays.internal.solver.RaySystem;
import brink.analysis.rays.internal.solver.SaddleSides;
import brink.base.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Ways out that climb to a saddle and then fall to a threshold with the flow, at no further cost. */
final class SaddleExits {
    /** A falling species is at zero below this share of its equilibrium. */
    private static final double GONE = 1e-7;

    /** Where a way out must end. */
    interface Destination {
        /** An orbit as far as the destination, or nothing if it does not get there. */
        double[][] fall(Orbit orbit);

        /** The cheapest way there from another stable state. */
        Optional<Ray> from(RaySystem well, SaddleExits beyond);
    }

    private final RaySystem system;
    private final Progress progress;
    /** This stable state and those before it on the way out. */
    private final List<Equilibrium> left;

    private final Map<Integer, Optional<Ray>> climbs = new HashMap<>();

    SaddleExits(RaySystem system, List<Equilibrium> earlier, Progress progress) {
        left = new ArrayList<>(earlier);
        left.add(system.equilibrium);
        this.system = system;
        this.progress = progress;
    }

    Optional<RayExit> cheapest(int species, double threshold) {
        Destination level = new Destination() {
            @Override
            public double[][] fall(Orbit orbit) {
                return fallTo(orbit, species, threshold);
            }

            @Override
            public Optional<Ray> from(RaySystem well, SaddleExits beyond) {
                return ExitRays.exit(well, species, threshold, beyond, progress).ray();
            }
        };
        List<RayExit> exits = new ArrayList<>();
        for (int k = 0; k < system.saddles.size(); k++) {
            Equilibrium saddle = system.saddles.get(k);
            for (int side = -1; side <= 1 && saddle.state()[species] >= threshold * (1 - 1e-9); side += 2) {
                over(k, side, level)
                        .ifPresent(ray -> exits.add(RayExit.overSaddle(species, threshold, ray, saddle.state())));
            }
        }
        return exits.stream().min(Comparator.comparingDouble(RayExit::action));
    }

    Optional<Ray> cheapest(Destination destination) {
        return IntStream.range(0, 2 * system.saddles.size())
                .boxed()
                .flatMap(k -> over(k / 2, k % 2 * 2 - 1, destination).stream())
                .min(Comparator.comparingDouble(Ray::action));
    }

    /** The ray to a state, if that is a saddle on the rim of the basin. */
    Optional<Ray> toSaddleAt(double[] state) {
        return IntStream.range(0, system.saddles.size())
                .filter(k -> {
                    double[] saddle = system.saddles.get(k).state();
                    return system.separation(saddle, state)
                            < SaddleSides.SHORT * system.separation(saddle, system.equilibrium.state());
                })
                .boxed()
                .flatMap(k -> Stream.concat(climb(k, -1).stream(), climb(k, 1).stream()))
                .min(Comparator.comparingDouble(Ray::action));
    }

    /** The way out that leaves the k-th saddle on one side. */
    private Optional<Ray> over(int k, int side, Destination destination) {
        Equilibrium saddle = system.saddles.get(k);
        double slowest = Math.min(saddle.eigenvalues().get(0).getReal(), system.slowestDecay());
        Orbit orbit = Orbit.trace(system.model, beside(saddle, side), 80 / slowest);
        double[][] fall = destination.fall(orbit);
        if (fall.length > 0) {
            return climb(k, -side).map(ray -> ray.extended(fall, 0, 0));
        }
        double near = 0.01 * system.separation(system.equilibrium.state(), saddle.state());
        return Equilibria.of(system.model).all().stream()
                .filter(well -> well.isStable() && well.isInterior() && !left.contains(well))
                .filter(well -> system.separation(well.state(), orbit.end()) < near)
                .findFirst()
                .flatMap(well -> climb(k, -side)
                        .flatMap(ray -> through(well, ray.extended(states(orbit), 0, 0), k, side, destination)));
    }

    /**
     * The way out through another stable state. If going back is easier than going on, the populations cross many
     * times, and the exponent counts from the deeper of the two wells.
     */
    private Optional<Ray> through(Equilibrium well, Ray arrival, int k, int side, Destination destination) {
        RaySystem there = new RaySystem(system.model, system.jumps, well);
        SaddleExits beyond = new SaddleExits(there, left, progress);
        Optional<Ray> onwards = destination.from(there, beyond);
        return onwards.flatMap(out -> beyond.climb(system.saddles.get(k), beside(system.saddles.get(k), side))
                .map(back -> {
                    double deeper = Math.max(0, arrival.action() - back.action());
                    double more = Math.max(0, out.action() + deeper - arrival.action());
                    return arrival.extended(out.path(), more, out.error() + back.error());
                }));
    }

    private Optional<Ray> climb(int k, int side) {
        Equilibrium saddle = system.saddles.get(k);
        return climbs.computeIfAbsent(2 * k + (side + 1) / 2, unused -> climb(saddle, beside(saddle, side)));
    }

    private Optional<Ray> climb(Equilibrium saddle, double[] inside) {
        PrescribedSpecies projection = new PrescribedSpecies(system, system.reduction.kept());
        double[] logs = Arrays.stream(projection.species)
                .mapToDouble(i -> Math.log(inside[i] / system.rest(i)))
                .toArray();
        try {
            RayFinder.Found found = new RayFinder(system, progress).cheapest(projection, logs);
            // The momentum falls to zero in proportion to the distance left.
            double rest = found.costTo(projection, saddle.state()) / 2;
            return Optional.of(
                    found.ray().extended(new double[][] {saddle.state().clone()}, rest, Math.abs(rest)));
        } catch (RayLostException lost) {
            return Optional.empty();
        }
    }

    static double[][] states(Orbit orbit) {
        double[][] states = new double[orbit.times().length][];
        Arrays.setAll(
                states,
                k -> Arrays.stream(orbit.counts())
                        .mapToDouble(counts -> counts[k])
                        .toArray());
        return states;
    }

    /** An orbit as far as the threshold, or nothing if it does not get there. */
    private double[][] fallTo(Orbit orbit, int species, double threshold) {
        double[] own = orbit.counts()[species];
        double level = Math.max(threshold, GONE * system.rest(species));
        int below = IntStream.range(0, own.length)
                .filter(k -> own[k] <= level)
                .findFirst()
                .orElse(-1);
        double[][] states = Arrays.copyOf(states(orbit), below + 1);
        if (below > 0) {
            states[below] =
                    crossing(states[below - 1], orbit.times()[below] - orbit.times()[below - 1], species, level);
        }
        if (below >= 0) {
            double[] end = states[below];
            Arrays.setAll(end, i -> i == species ? threshold : end[i] < 10 * GONE * system.rest(i) ? 0 : end[i]);
        }
        return states;
    }

    /** Where the orbit from a state reaches a level within a short time, by interpolation in a finer orbit. */
    private double[] crossing(double[] from, double time, int species, double level) {
        double[][] counts = Orbit.trace(system.model, from, 1.01 * time).counts();
        double[] own = counts[species];
        int k = IntStream.range(1, own.length)
                .filter(i -> own[i] <= level)
                .findFirst()
                .orElse(own.length - 1);
        double share = (own[k - 1] - level) / (own[k - 1] - own[k]);
        return Arrays.stream(counts)
                .mapToDouble(series -> series[k - 1] + share * (series[k] - series[k - 1]))
                .toArray();
    }

    private double[] beside(Equilibrium saddle, int side) {
        return SaddleSides.beside(system, saddle, side);
    }
}
