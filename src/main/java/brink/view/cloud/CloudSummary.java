package brink.view.cloud;

import brink.view.Plane;
import brink.view.Scene;
import brink.view.Summary;

final class CloudSummary {
    static Summary of(Scene scene, Plane plane) {
        return Summary.EMPTY;
    }
}
