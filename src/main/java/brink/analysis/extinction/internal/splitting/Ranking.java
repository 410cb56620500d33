package brink.analysis.extinction.internal.splitting;

import org.jspecify.annotations.Nullable;

/**
 * One order in which walkers are split.
 *
 * @param waypoint the index of the place that it leads to
 * @param guide how to judge the distance; null for the waypoint's own margin
 * @param share its part of the walkers, against the other rankings'
 */
record Ranking(int waypoint, @Nullable ActionGuide guide, double share) {}
