"""Turns reflectances into speckled images, as a coherent system with a pupil would."""

from dataclasses import dataclass

import numpy as np
import torch
from numpy.typing import NDArray
from scipy import fft

from scenes import SIDE, Plane, Scenes

Field = NDArray[np.complex64]

# More looks than this are made by shrinking the speckle of this many, which keeps its covariance.
SIMULATED_LOOKS = 6
FREQUENCY = fft.fftfreq(SIDE)
V, U = np.meshgrid(FREQUENCY, FREQUENCY, indexing="ij")


@dataclass
class Pupil:
    """A transfer function of unit mean power, and what the network is told of it."""

    transfer: Plane
    correlation_x: float
    correlation_y: float


@dataclass
class Batch:
    """Images of the shape (count, 1, SIDE, SIDE), and for each three conditions, and its weight and level."""

    intensity: torch.Tensor
    noise: torch.Tensor
    conditions: torch.Tensor
    variance: torch.Tensor
    weight: torch.Tensor


def random_screen(rng: np.random.Generator, knee: float) -> NDArray[np.float64]:
    """A screen of unit variance: Kolmogorov's spectrum, flat below `knee` cycles a grid."""
    spectrum = (U * U + V * V + (knee / SIDE) ** 2) ** (-11 / 12)
    screen = fft.ifft2(spectrum * fft.fft2(rng.normal(size=U.shape))).real
    return np.asarray((screen - screen.mean()) / screen.std())


def random_amplitude(rng: np.random.Generator) -> NDArray[np.float64]:
    """A round or oblong pupil, perhaps obscured, cut, tapered or mottled."""
    fill = np.ones(2) if rng.random() < 0.45 else np.minimum(1, rng.uniform(0.72, 1.05) + rng.normal(0, 0.05, 2))
    x, y = 2 * U / fill[0], 2 * V / fill[1]
    radius = np.hypot(x, y)
    amplitude = 1.0 * ((radius if rng.random() < 0.8 else np.maximum(abs(x), abs(y))) <= 1)
    if rng.random() < 0.08:
        amplitude *= radius > rng.uniform(0.1, 0.5)
    if rng.random() < 0.08:
        amplitude *= x * rng.normal() + y * rng.normal() < rng.uniform(0.3, 1)
    if rng.random() < 0.2:
        amplitude *= np.exp(-rng.uniform(0.2, 2.2) * radius ** 2)
    if rng.random() < 0.1:
        amplitude *= np.exp(rng.uniform(0.1, 0.6) * random_screen(rng, rng.uniform(1, 8)))
    return np.asarray(amplitude)


def random_pupil(rng: np.random.Generator) -> Pupil:
    """Nearly half pass the whole grid."""
    amplitude = np.ones(U.shape) if rng.random() < 0.45 else random_amplitude(rng)
    amplitude /= np.sqrt(np.mean(amplitude ** 2))
    correlation = abs(fft.ifft2(amplitude ** 2))
    return Pupil(amplitude.astype(np.float32), correlation[0, 1], correlation[1, 0])


class Speckle:
    """An endless seeded supply of training batches."""

    def __init__(self, scenes: Scenes, rng: np.random.Generator) -> None:
        self.scenes, self.rng = scenes, rng
        self.pupils = [random_pupil(rng) for _ in range(2000)]
        # Random stretches of one long draw cost far less than fresh numbers.
        self.normal = (rng.standard_normal(1 << 24, np.float32) * np.float32(0.5 ** 0.5)).view(np.complex64)

    def batch(self, count: int) -> Batch:
        """The next `count` examples."""
        parts = zip(*(self._example() for _ in range(count)))
        return Batch(*(torch.from_numpy(np.stack(part).astype(np.float32, copy=False)) for part in parts))

    def _example(self) -> tuple[Plane, Plane, Plane, Plane, Plane]:
        rng = self.rng
        pupil = self.pupils[rng.integers(len(self.pupils))]
        looks = 1 if rng.random() < 0.85 else round(2 * 128 ** (rng.random() ** 2))
        noise = self._noise()
        variance = self.scenes.draw() * np.float32(rng.random() > 0.015) + noise
        glints = self._glints(pupil, float(variance.mean())) if rng.random() < 0.025 else None
        intensity = self._intensity(variance, glints, pupil, looks)
        if glints is not None:
            variance = variance + abs(glints) ** 2
        level = 1 + float(noise.mean())
        # The network meets the image at a level, and with a noise, that are only roughly right.
        scale = np.float32(np.exp(rng.normal(0, 0.4 if rng.random() < 0.8 else 2.5)) / level)
        told = noise * np.float32(np.exp(rng.normal(0, 0.03 if rng.random() < 0.85 else 0.6)))
        conditions = np.array([looks ** -0.5, pupil.correlation_x, pupil.correlation_y])
        weight = np.array([level ** 0.5 * looks ** 0.2, level * scale], np.float32)
        return (scale * intensity[None], scale * told[None], conditions.astype(np.float32),
                scale * variance[None], weight)

    def _noise(self) -> Plane:
        """The variance of the noise: negligible, or up to 5 times the signal; sometimes sloping."""
        rng = self.rng
        decades = rng.uniform(-6, -2.5) if rng.random() < 0.45 else rng.uniform(-2.5, 0.7)
        noise = np.full((SIDE, SIDE), 10 ** decades, np.float32)
        if rng.random() < 0.1:
            slopes = rng.normal(0, 1, (2, 1)) * np.linspace(-0.5, 0.5, SIDE)
            noise *= np.exp(np.add.outer(slopes[0], slopes[1])).astype(np.float32)
        return noise

    def _glints(self, pupil: Pupil, level: float) -> Field:
        """The field of a few mirror-like points 12 to 50 dB above `level`, on or between pixels."""
        rng = self.rng
        spectrum = np.zeros(U.shape, complex)
        for _ in range(rng.integers(1, 4)):
            x, y = rng.integers(SIDE, size=2) + rng.random(2) * (rng.random() < 0.6)
            amplitude = np.sqrt(level * 10 ** (1.2 + 3.8 * rng.random() ** 2))
            spectrum += amplitude * np.outer(*(np.exp(-2j * np.pi * FREQUENCY * shift) for shift in (y, x)))
        field: Field = fft.ifft2(spectrum * pupil.transfer).astype(np.complex64)
        return field

    def _intensity(self, variance: Plane, glints: Field | None, pupil: Pupil, looks: int) -> Plane:
        count = min(looks, SIMULATED_LOOKS)
        start = self.rng.integers(self.normal.size - count * variance.size)
        field = np.sqrt(variance) * self.normal[start:start + count * variance.size].reshape(count, SIDE, SIDE)
        field = fft.ifft2(fft.fft2(field) * pupil.transfer)
        if glints is not None:
            field += glints
        intensity: Plane = (field.real ** 2 + field.imag ** 2).mean(0)
        if looks > count:
            spread = abs(fft.ifft2(pupil.transfer)) ** 2
            mean = np.maximum(0, fft.irfft2(fft.rfft2(variance.astype(float)) * fft.rfft2(spread.astype(float))))
            mean += 0 if glints is None else abs(glints) ** 2
            intensity = (mean + (count / looks) ** 0.5 * (intensity - mean)).astype(np.float32)
        return intensity
