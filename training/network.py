"""The despeckling network. org.dhmbir.estimate.learned computes the same function."""

import torch
from torch import Tensor, nn
from torch.nn import functional

# Channels at 1/2 to 1/16 of the image's side: 20,000 multiply-adds a pixel, which sets the time in Java.
WIDTHS = (32, 48, 64, 96)
INPUTS = 13
OUTPUTS = 8
WINDOW = 9
LEAST_INTENSITY = 1e-8


def local_mean(image: Tensor) -> Tensor:
    """The mean over a triangular window, made of two boxes that end at the image's edges."""
    down, across = (box(length) @ box(length) for length in image.shape[2:])
    return down @ image @ across.T


def box(length: int) -> Tensor:
    """The matrix that takes the mean of the WINDOW nearest samples."""
    index = torch.arange(length)
    near = ((index[:, None] - index).abs() <= WINDOW // 2).float()
    return near / near.sum(1, keepdim=True)


def features(intensity: Tensor, noise: Tensor, conditions: Tensor) -> tuple[Tensor, Tensor]:
    """The network's input at half the resolution, and the local level that its output multiplies."""
    intensity = intensity.clamp(min=LEAST_INTENSITY)
    level = local_mean(intensity)
    ratio = intensity / level
    fine = torch.cat([ratio / (1 + ratio / 8) - 0.8, 6 * (ratio.sqrt().sqrt().sqrt() - 0.93)], 1)
    coarse_noise, coarse_level = noise[..., ::2, ::2], level[..., ::2, ::2]
    coarse = torch.cat([0.5 * coarse_level.log(), 3 * coarse_noise / (coarse_noise + coarse_level)], 1)
    constant = 2 * conditions[..., None, None].expand(-1, -1, *coarse.shape[2:])
    return torch.cat([functional.pixel_unshuffle(fine, 2), coarse, constant], 1), level


class Block(nn.Module):
    """A residual block without normalisation (Lim et al., CVPR Workshops 2017)."""

    def __init__(self, width: int) -> None:
        super().__init__()
        self.first = nn.Conv2d(width, width, 3, padding=1)
        self.second = nn.Conv2d(width, width, 3, padding=1)

    def forward(self, x: Tensor) -> Tensor:
        change: Tensor = self.second(self.first(x).relu_())
        return change.add_(x)


class Level(nn.Module):
    """One scale of a U-Net (Ronneberger et al., MICCAI 2015), with all the coarser ones inside it."""

    def __init__(self, widths: tuple[int, ...]) -> None:
        super().__init__()
        self.before = Block(widths[0])
        self.coarser = nn.Sequential(
            nn.Conv2d(widths[0], widths[1], 2, stride=2), Level(widths[1:]),
            nn.Conv2d(widths[1], 4 * widths[0], 1), nn.PixelShuffle(2)) if widths[1:] else None
        self.after = Block(widths[0])

    def forward(self, x: Tensor) -> Tensor:
        x = self.before(x)
        if self.coarser is not None:
            x = x + self.coarser(x)
        result: Tensor = self.after(x)
        return result


class Network(nn.Module):
    """From features to log(variance / level), and log(half the 90 % interval / variance)."""

    def __init__(self) -> None:
        super().__init__()
        self.head = nn.Conv2d(INPUTS, WIDTHS[0], 3, padding=1)
        self.body = Level(WIDTHS)
        self.tail = nn.Conv2d(WIDTHS[0], OUTPUTS, 3, padding=1)

    def forward(self, x: Tensor) -> Tensor:
        return functional.pixel_shuffle(self.tail(self.body(self.head(x))).float(), 2)
