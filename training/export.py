"""Writes a trained network as the Java resource, and the outputs that the Java tests compare with."""

import argparse
import struct
import zlib
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn

from network import Network, features

VERSION = 1
PACKAGE = "resources/org/dhmbir/estimate/learned"


def weights_file(network: Network) -> bytes:
    """The format that WeightsFile.java describes."""
    kernels = [module for module in network.modules() if isinstance(module, nn.Conv2d)]
    data = b"DHNW" + struct.pack(">2i", VERSION, len(kernels))
    for kernel in kernels:
        data += struct.pack(">3i", *kernel.weight.shape[:3])
        for values in kernel.parameters():
            data += values.detach().bfloat16().flatten().view(torch.int16).numpy().astype(">i2").tobytes()
    return data + struct.pack(">I", zlib.crc32(data))


def predict(network: Network, intensity: Tensor, noise: float, conditions: Tensor) -> tuple[Tensor, Tensor]:
    """The variance and its relative interval, for one image in any units whose sides are multiples of 16."""
    unit = (intensity.sqrt().mean() / intensity.sqrt().sqrt().mean()) ** 4
    image = intensity[None, None]
    inputs, level = features(image / unit, torch.full_like(image, noise) / unit, conditions[None])
    with torch.no_grad():
        output = network(inputs)[0].exp()
    return output[0] * level[0, 0] * unit, output[1]


def example_file(network: Network) -> bytes:
    """Big-endian: int32 version, width, height and looks; float32 noise, two correlations, and three planes."""
    width, height, looks, noise, correlations = 48, 32, 2, 10.0, (0.2, 0.1)
    y, x = np.indices((height, width))
    reflectance = 300.0 * (np.hypot(x - 30, y - 12) < 9) + 80 * (x % 10 < 4) * (y > 20) + 1e4 * (x == 7) * (y == 6)
    speckle = np.random.default_rng(1).gamma(looks, 1 / looks, x.shape)
    intensity = torch.tensor((reflectance + noise) * speckle, dtype=torch.float32)
    planes = intensity, *predict(network, intensity, noise, torch.tensor((looks ** -0.5, *correlations)))
    header = struct.pack(">4i3f", VERSION, width, height, looks, noise, *correlations)
    return header + bytes(torch.stack(planes).numpy().astype(">f4").tobytes())


def export(state: Path, source: Path) -> None:
    """Rounds the weights to bfloat16, as each step of the training did, and writes both files."""
    network = Network()
    network.load_state_dict(torch.load(state))
    network.bfloat16().float()
    for file, data in ((source / "main" / PACKAGE / "weights.bin", weights_file(network)),
                       (source / "test" / PACKAGE / "example.bin", example_file(network))):
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(data)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("state", type=Path, help="the file that train.py wrote")
    parser.add_argument("--source", type=Path, default=Path(__file__).parent.parent / "src", help="the src folder")
    export(**vars(parser.parse_args()))
