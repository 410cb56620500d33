package brink.analysis.spectrum;

/** The spectral density matrix at one angular frequency, for every species. It is Hermitian. */
public record SpectralMatrix(double[][] real, double[][] imaginary) {}
