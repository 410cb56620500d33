"""Prints the seconds that SuperLU takes for the competition model's mean extinction time. Arguments: K, cap."""
import statistics
import sys
import time

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

size, cap = map(int, sys.argv[1:])
x, y = (grid.ravel() for grid in np.meshgrid(*[np.arange(1.0, cap + 1)] * 2, indexing="ij"))
birth1 = x * (1 + 0.2 * x / size) * (x < cap)
death1 = x * (0.64 + (0.4 * x + 0.16 * y) / size)
birth2 = y * (0.8 + 0.08 * y / size) * (y < cap)
death2 = y * (0.56 + (0.04 * x + 0.28 * y) / size)
matrix = sparse.diags(
    [birth1 + death1 + birth2 + death2, -birth1[:-cap], -death1[cap:], -birth2[:-1], -(death2 * (y > 1))[1:]],
    [0, cap, -cap, 1, -1],
    format="csc",
)


def seconds():
    started = time.perf_counter()
    splu(matrix).solve(np.ones(cap * cap))
    return time.perf_counter() - started


print(statistics.median(seconds() for _ in range(3)))
