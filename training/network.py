"""The despeckling network. org.dhmbir.estimate.learned computes the same function."""

import torch
from torch import Tensor, nn
from torch.nn import functional

WIDTHS = (32, 48, 64, 96)
INPUTS = 14
OUTPUTS = 8
WINDOW = 9
LEAST_ROOT = 0.01


def local_root(root: Tensor) -> Tensor:
    """The mean over a triangular window, made of two boxes that end at the image's edges."""
    for _ in range(2):
        root = box(root.shape[2]) @ root @ box(root.shape[3]).T
    return root


def box(length: int) -> Tensor:
    """The matrix that takes the mean of the WINDOW nearest samples."""
    index = torch.arange(length)
    near = ((index[:, None] - index).abs() <= WINDOW // 2).float()
    return near / near.sum(1, keepdim=True)


def features(intensity: Tensor, noise: Tensor, conditions: Tensor) -> tuple[Tensor, Tensor]:
    """The network's input at half the resolution, and the local level that its output multiplies.

    The level is a power mean of order 1/4, which a glint hardly moves.
    """
    root = intensity.sqrt().sqrt().clamp(min=LEAST_ROOT)
    mean_root = local_root(root)
    level = mean_root.square().square()
    ratio = intensity / level
    fine = torch.cat([ratio / (2 + ratio / 8) - 0.6, 6 * ((root / mean_root).sqrt() - 1)], 1)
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
