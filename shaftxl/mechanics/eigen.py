"""The largest eigenvalues of a symmetric matrix that has no negative ones, with their vectors as columns.

Eigenvalues at or below `noise` are left out, so fewer than `wanted` may come back.
"""

from collections.abc import Callable
from math import sqrt

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

_STEPS = 10
# Enough to part eigenvalues that differ by a billionth. Any blend of closer ones will do.
_MOST_SQUARINGS = 30
_MOST_SWEEPS = 200


def largest_of_matrix(matrix: Array, wanted: int, noise: float) -> tuple[list[float], Array]:
    """Finds one at a time and takes it out of the matrix. A few products cost less than one LAPACK call."""
    values: list[float] = []
    vectors = []
    while (size := sqrt(np.vdot(matrix, matrix))) > noise:
        vector = _dominant(matrix * (1 / size))
        image = matrix.dot(vector)
        energy = float(vector.dot(image))
        if energy <= noise * float(vector.dot(vector)):
            break
        values.append(float(image.dot(image)) / energy)
        vectors.append(image)
        if len(values) == wanted:
            break
        # The Schur complement: a slight error in the vector stays slight beside each later eigenvalue.
        row = image[None]
        matrix = matrix - row.T.dot(row * (1 / energy))
    return values, np.array(vectors).reshape(-1, len(matrix)).T


def _dominant(power: Array) -> Array:
    """By the power method, on a matrix whose squares sum to 1. It is squared whenever that is too slow."""
    for _ in range(_MOST_SQUARINGS):
        times = power.dot
        vector = power[power.diagonal().argmax()]
        for _ in range(_STEPS):
            vector = times(vector)
        image: Array = times(vector)
        before, across, after = float(vector.dot(vector)), float(vector.dot(image)), float(image.dot(image))
        # The eigenvalues' squares sum to 1 too, so one with more than half of that is the largest.
        if after > 0.6 * before and before * after <= (1 + 1e-9) * across * across:
            break
        power = times(power)
        power *= 1 / sqrt(np.vdot(power, power))
    return image


def largest_of_product(
    times: Callable[[Array], Array], start: Array, wanted: int, noise: float
) -> tuple[list[float], Array]:
    """By subspace iteration from the columns of `start`, for a matrix that is known only by its products."""
    image = times(times(start))
    for _ in range(_MOST_SWEEPS):
        basis = np.linalg.qr(image)[0]
        image = times(basis)
        spectrum, vectors = np.linalg.eigh(basis.T @ image)
        kept = np.flatnonzero(spectrum > noise)[: -wanted - 1 : -1]
        values, reached = spectrum[kept], image @ vectors[:, kept]
        residuals = np.linalg.norm(reached - basis @ vectors[:, kept] * values, axis=0)
        # An eigenvalue's error is of the order of its residual's square.
        if (residuals <= 3e-4 * values + noise).all():
            break
    return values.tolist(), reached
