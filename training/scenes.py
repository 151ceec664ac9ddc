"""Reflectances to train on: pieces of photographs, and drawn shapes. Their typical level is 1."""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw

Plane = NDArray[np.float32]

SIDE = 80
REDUCTIONS = (1.0, 1.4, 1.8, 2.2, 2.7, 3.3, 4.2)


class Scenes:
    """An endless seeded supply of SIDE x SIDE reflectances."""

    def __init__(self, folder: Path, rng: np.random.Generator) -> None:
        self.rng = rng
        self.pictures: list[tuple[Image.Image, float]] = []
        for file in sorted(folder.glob("*.png")):
            grey = Image.open(file).convert("L").convert("F")
            mean = float(np.asarray(grey).mean())
            for reduction in REDUCTIONS:
                size = (round(grey.width / reduction), round(grey.height / reduction))
                if min(size) > 1.5 * SIDE:
                    self.pictures.append((grey.resize(size, Image.Resampling.LANCZOS), mean))
        if not self.pictures:
            raise SystemExit(f"{folder} holds no PNG picture wider and taller than {1.5 * SIDE:.0f} pixels")

    def draw(self) -> Plane:
        """The next reflectance."""
        kinds = (self.photograph, self.collage, self.shapes, self.even)
        amplitude = kinds[self.rng.choice(len(kinds), p=(0.54, 0.13, 0.3, 0.03))]()
        amplitude = np.rot90(amplitude, int(self.rng.integers(4)))
        reflectance: Plane = np.square(amplitude.T if self.rng.random() < 0.5 else amplitude, dtype=np.float32)
        return reflectance

    def even(self) -> Plane:
        """No structure, so that none is invented."""
        return np.ones((SIDE, SIDE), np.float32)

    def photograph(self) -> Plane:
        """The amplitude of a piece of a photograph, perhaps turned or negated, with a random gamma."""
        rng = self.rng
        picture, mean = self.pictures[rng.integers(len(self.pictures))]
        if rng.random() < 0.6:
            left, top = (int(rng.integers(n - SIDE + 1)) for n in picture.size)
            piece = picture.crop((left, top, left + SIDE, top + SIDE))
        else:
            angle = rng.uniform(0, np.pi / 2)
            cos, sin = np.cos(angle), np.sin(angle)
            reach = SIDE / 2 * (cos + sin) + 2
            x, y = (rng.uniform(reach, n - reach) for n in picture.size)
            turn = (cos, -sin, x - SIDE / 2 * (cos - sin), sin, cos, y - SIDE / 2 * (cos + sin))
            piece = picture.transform((SIDE, SIDE), Image.Transform.AFFINE, turn, Image.Resampling.BICUBIC)
        grey = np.clip(np.asarray(piece), 0.5, 255)
        if rng.random() < 0.15:
            grey, mean = 260 - grey, 260 - mean
        amplitude: Plane = (grey / np.float32(mean)) ** np.float32(np.exp(rng.normal(0.1, 0.3)))
        return np.minimum(amplitude, np.float32(6))

    def collage(self) -> Plane:
        """Shapes cut from photographs, over another photograph or over black."""
        rng = self.rng
        amplitude = self.photograph() * np.float32(rng.random() < 0.7)
        for _ in range(rng.integers(1, 3)):
            cover = self._drawing(0, [1.0] * int(rng.integers(1, 5)), rng.uniform(25, 70))
            amplitude += cover * (self.photograph() * np.float32(rng.uniform(0.4, 1.5)) - amplitude)
        return amplitude

    def shapes(self) -> Plane:
        """Overlapping flat or shaded shapes, half of the time on black."""
        rng = self.rng
        count = int(np.exp(rng.uniform(0.7, 3.7)))
        levels = [1.3] * count if rng.random() < 0.35 else list(rng.uniform(0.1, 1.8, count))
        background = 0 if rng.random() < 0.5 else rng.uniform(0.05, 1.5)
        amplitude = self._drawing(background, levels, np.exp(rng.uniform(2.3, 4.2)))
        if rng.random() < 0.25:
            coarse = rng.normal(0, rng.uniform(0.05, 0.4), (int(rng.integers(2, 14)),) * 2).astype(np.float32)
            amplitude *= np.exp(np.asarray(Image.fromarray(coarse).resize((SIDE, SIDE), Image.Resampling.BICUBIC)))
        if rng.random() < 0.12:
            for x, y, side in rng.integers((0, 0, 1), (SIDE, SIDE, 4), (rng.integers(1, 8), 3)):
                amplitude[y:y + side, x:x + side] = np.exp(rng.uniform(0.3, 1.8))
        return amplitude

    def _drawing(self, background: float, levels: list[float], size: float) -> Plane:
        """One shape for each level; edges are hard, or smoothed by drawing on a finer grid."""
        rng = self.rng
        zoom = int(rng.choice((1, 3)))
        canvas = Image.new("F", (zoom * SIDE, zoom * SIDE), background)
        pen = ImageDraw.Draw(canvas)
        common_angle = 0 if rng.random() < 0.5 else rng.uniform(0, np.pi)
        for level in levels:
            angle = common_angle if rng.random() < 0.7 else rng.uniform(0, np.pi)
            turn = zoom * np.exp(1j * angle) * 1j ** int(rng.integers(2))
            centre = zoom * complex(*rng.uniform(0, SIDE, 2))
            for outline in self._outlines(size * np.exp(rng.normal(-0.4, 0.5))):
                pen.polygon([(z.real, z.imag) for z in (centre + turn * outline).tolist()], fill=float(level))
        return np.array(canvas.reduce(zoom), np.float32)

    def _outlines(self, size: float) -> list[NDArray[np.complex128]]:
        """A box, an ellipse, a polygon, a line, an arc or a row of bars, as points x + jy."""
        rng = self.rng
        x, y = np.array([-0.5, 0.5, 0.5, -0.5]), np.array([-0.5, -0.5, 0.5, 0.5])
        kind = rng.integers(7)
        if kind < 2:
            return [size * (x + 1j * rng.uniform(0.2, 1) * y)]
        if kind == 2:
            angles = np.linspace(0, 2 * np.pi, 40)
            return [size / 2 * (np.cos(angles) + 1j * min(1, rng.uniform(0.3, 1.5)) * np.sin(angles))]
        if kind == 3:
            corners = rng.integers(3, 9)
            return [size * rng.uniform(0.2, 0.8, corners) * np.exp(2j * np.pi * np.sort(rng.random(corners)))]
        if kind == 4:
            return [2 * size * x + 1j * rng.uniform(0, 2.5) * y]
        if kind == 5:
            arc = np.exp(1j * np.linspace(0, rng.uniform(1, 2 * np.pi), 30))
            return [np.concatenate([size / 2 * arc, (size / 2 + rng.uniform(0.3, 4)) * arc[::-1]])]
        period = np.exp(rng.uniform(1, 3))
        width = max(0, period * rng.choice((0.5, rng.uniform(0.15, 0.9))) - 0.7)
        bars = int(rng.integers(2, 9))
        return [width * x + period * (k - bars / 2) + 1j * max(size, 2 * period) * y for k in range(bars)]
