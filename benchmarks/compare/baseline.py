"""The NumPy side of the comparison: test data, an independent residual, and a batched Karcher mean."""

import numpy as np


def adjoint(a):
    return a.conj().swapaxes(-1, -2)


def exp(x, tangent):
    u, angles, vh = np.linalg.svd(tangent, full_matrices=False)
    angles = angles[..., None, :]
    return (x @ adjoint(vh) * np.cos(angles) + u * np.sin(angles)) @ vh


def cloud(rng, n, m, count, spread):
    """Complex bases whose principal angles to a random centre have the root mean square `spread`."""
    def gaussian(*shape):
        return rng.normal(size=shape) + 1j * rng.normal(size=shape)

    centre = np.linalg.qr(gaussian(n, m))[0]
    steps = gaussian(count, n, m)
    steps -= centre @ (adjoint(centre) @ steps)
    steps *= spread * np.sqrt(m) / np.linalg.norm(steps, axis=(1, 2), keepdims=True)
    return exp(centre, steps) @ np.linalg.qr(gaussian(count, m, m))[0]


def residual(x, samples):
    """The norm of the mean logarithm, from one SVD a sample."""
    overlap = adjoint(x) @ samples
    u, cosines, vh = np.linalg.svd(overlap)
    away = (samples - x @ overlap) @ adjoint(vh)
    angles = np.arctan2(np.linalg.norm(away, axis=1), cosines)
    return np.linalg.norm(np.mean(away / np.sinc(angles / np.pi)[:, None, :] @ adjoint(u), axis=0))


def mean(samples, tolerance):
    """The method of eigen_mean.cpp: Barzilai-Borwein steps from the first sample, one eigenproblem a sample."""
    def mean_logarithm(x):
        overlap = adjoint(x) @ samples
        squares, v = np.linalg.eigh(adjoint(overlap) @ overlap)
        cosines = np.sqrt(np.minimum(squares, 1))
        factors = v / (cosines * np.sinc(np.arccos(cosines) / np.pi))[:, None, :] @ adjoint(overlap @ v)
        total = np.mean(samples @ factors, axis=0)
        return total - x @ (adjoint(x) @ total)

    x, rate = samples[0], 1.0
    step = mean_logarithm(x)
    for _ in range(1000):
        if np.linalg.norm(step) <= tolerance:
            return x
        x = exp(x, rate * step)
        last, step = step, mean_logarithm(x)
        curvature = np.vdot(last, last - step).real
        rate = min(4, rate * np.vdot(last, last).real / curvature) if curvature > 0 else 1.0
    raise ArithmeticError("the NumPy mean did not converge")
