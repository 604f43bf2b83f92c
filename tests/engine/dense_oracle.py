"""Smoothing the slow, obvious way: write the whole sample as one regression and solve it."""

import numpy as np
from scipy import linalg


def dense_smoother(
    constant: np.ndarray, transition: np.ndarray, impact: np.ndarray, diffuse: int, data: np.ndarray, noise: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Means and variances for x(t) = c + T x(t-1) + R N(0, I), where `data` (periods by variables) sees x plus noise.

    The first `diffuse` variables have unit roots, and the others are stationary and do not depend on them. This is
    universal kriging: generalised least squares for the starting levels, then the usual conditional normal.
    """
    periods, size = data.shape
    stable, rest = transition[diffuse:, diffuse:], impact[diffuse:]
    mean = np.concatenate([np.zeros(diffuse), np.linalg.solve(np.eye(len(stable)) - stable, constant[diffuse:])])
    values, vectors = np.linalg.eigh(linalg.solve_discrete_lyapunov(stable, rest @ rest.T))
    random = np.vstack([np.zeros((diffuse, len(stable))), vectors * np.sqrt(values.clip(min=0))])
    flat = np.eye(size, diffuse)
    means, flats, randoms = [], [], []
    for _ in range(periods):
        mean, flat, random = constant + transition @ mean, transition @ flat, np.hstack([transition @ random, impact])
        means.append(mean)
        flats.append(flat)
        randoms.append(random)
    mean, flat = np.concatenate(means), np.vstack(flats)
    random = np.vstack([np.pad(part, ((0, 0), (0, random.shape[1] - part.shape[1]))) for part in randoms])

    seen = ~np.isnan(data.ravel())
    covariance = random @ random[seen].T
    system = np.block(
        [
            [covariance[seen] + np.diag(noise.ravel()[seen] ** 2), flat[seen]],
            [flat[seen].T, np.zeros((diffuse, diffuse))],
        ]
    )
    right = np.hstack([covariance, flat])
    weights = np.linalg.solve(system, right.T).T
    smoothed = mean + weights[:, : seen.sum()] @ (data.ravel() - mean)[seen]
    variance = np.square(random).sum(axis=1) - (weights * right).sum(axis=1)
    return smoothed.reshape(data.shape), variance.reshape(data.shape)
