package brink.analysis.rays;

import brink.analysis.rays.internal.solver.RaySystem;
import brink.model.Model;

/** How events enter the ray equations. Deterministic terms and environmental noise enter both in the same way. */
public enum Hamiltonian {
    /** Roozen's (3.5), from the Fokker–Planck equation: drift·p + ½ pᵀ diffusion p. */
    DIFFUSION,
    /** Σ rate·(exp(change·p) − 1), which does not truncate the master equation. */
    JUMP;

    /** The model seen from its reference equilibrium, or an exception that says why rays do not apply. */
    RaySystem system(Model model) {
        return RaySystem.of(model, this == JUMP);
    }
}
