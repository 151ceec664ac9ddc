"""Trains the learned prior. docs/despeckling.md gives the command that made the shipped weights."""

import argparse
import time
from pathlib import Path

import numpy as np
import torch
from torch import Tensor

from muon import Muon
from network import Network, features
from scenes import Scenes
from speckle import Batch, Speckle

BATCH = 14
# Both rates fall linearly to 0. A trial of 400 steps preferred 0.018 and 0.002; long runs want less.
MUON_RATE = 0.007
ADAM_RATE = 0.001
WARM_UP = 100
COVERAGE = 0.9
# Small enough to leave the layers that both outputs share to the variance.
INTERVAL_WEIGHT = 0.06
# The greatest RMS gradient of one example, a little above a photograph's. Without this bound, the few
# examples with glints or sharp black edges make nearly all of the gradient's variance.
STEEPEST = 0.35


def losses(network: Network, batch: Batch) -> tuple[Tensor, Tensor]:
    """The losses of the variance and of its interval.

    The first is the Itakura-Saito divergence, weighted towards bright pixels. Its minimum is the
    conditional mean, as a pixel's weight hardly depends on its truth. The second is the quantile loss
    (Koenker and Bassett, Econometrica 1978) of the error's size.
    """
    inputs, level = features(batch.intensity, batch.noise, batch.conditions)
    with torch.autocast("cpu", torch.bfloat16):
        output = network(inputs.contiguous(memory_format=torch.channels_last))
    log_ratio = (batch.variance / level).log() - output[:, :1]
    importance, typical = batch.weight.T[..., None, None, None]
    # Beyond a ratio of e^3 the divergence goes on straight, so that no single pixel rules a step.
    bounded = log_ratio.clamp(max=3)
    divergence = bounded.exp() * (1 + log_ratio - bounded) - log_ratio - 1
    with torch.no_grad():
        error = bounded.exp() - 1
        weight = importance * ((output[:, :1].exp() * level / typical) ** 0.75).clamp(0.02, 3)
        slope = (weight * error).square().mean((1, 2, 3), keepdim=True).sqrt()
        weight /= (slope / STEEPEST).clamp(min=1)
        log_error = error.abs().clamp(min=1e-3).log()
    miss = log_error - output[:, 1:]
    return (weight * divergence).mean(), (miss * (COVERAGE - (miss < 0).float())).mean()


def train(photographs: Path, out: Path, steps: int, seed: int) -> None:
    """Writes the network's state to `out` fifty times, the last time at the end."""
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    torch.manual_seed(seed)
    rng = np.random.default_rng(seed)
    speckle = Speckle(Scenes(photographs, rng), rng)
    network = Network()
    for parameter in network.parameters():
        if parameter.dim() == 4:
            parameter.data = parameter.data.contiguous(memory_format=torch.channels_last)
    network.tail.weight.data *= 0.1
    muon = Muon([p for p in network.body.parameters() if p.dim() == 4])
    adam = torch.optim.Adam([p for p in network.parameters() if all(p is not k for k in muon.kernels)],
                            betas=(0.9, 0.99))
    recent = []
    for step in range(1, steps + 1):
        rate = min(step / WARM_UP, (steps + 1 - step) / steps)
        variance_loss, interval_loss = losses(network, speckle.batch(BATCH))
        network.zero_grad(set_to_none=True)
        (variance_loss + INTERVAL_WEIGHT * interval_loss).backward()
        if torch.nn.utils.clip_grad_norm_(network.parameters(), 0.5).isfinite():
            adam.param_groups[0]["lr"] = rate * ADAM_RATE
            adam.step()
            muon.step(rate * MUON_RATE)
        recent.append((variance_loss.item(), interval_loss.item()))
        if (steps - step) % max(100, steps // 50) == 0:
            print(f"step {step}, {time.process_time():.0f} s, losses {np.mean(recent, 0)}", flush=True)
            recent.clear()
            torch.save(network.state_dict(), out)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("photographs", type=Path, help="a folder of PNG pictures")
    parser.add_argument("out", type=Path, help="the file for the network's state")
    parser.add_argument("--steps", type=int, default=36000)
    parser.add_argument("--seed", type=int, default=1)
    train(**vars(parser.parse_args()))
