"""Muon: momentum whose matrix is made orthogonal before each step (Jordan et al., 2024)."""

import torch
from torch import Tensor

MOMENTUM = 0.92
DECAY = 0.02


def orthogonal(matrix: Tensor) -> Tensor:
    """Brings all singular values of a wide matrix near 1, by Jordan's Newton-Schulz polynomial."""
    x: Tensor = matrix / (matrix.norm() + 1e-12)
    gram = x @ x.T
    identity = torch.eye(len(x))
    product = identity
    for _ in range(5):
        factor = torch.addmm(3.4445 * identity - 4.775 * gram, gram, gram, alpha=2.0315)
        product = factor @ product
        gram = factor @ gram @ factor
    return product @ x


class Muon:
    """Steps the kernels of convolutions, each as a matrix with one row for each output."""

    def __init__(self, kernels: list[Tensor]) -> None:
        self.kernels = kernels
        self.momenta = [torch.zeros_like(kernel) for kernel in kernels]

    def step(self, rate: float) -> None:
        """Moves the kernels against their gradients."""
        with torch.no_grad():
            for kernel, momentum in zip(self.kernels, self.momenta):
                assert kernel.grad is not None
                momentum.mul_(MOMENTUM).add_(kernel.grad)
                ahead = kernel.grad.add(momentum, alpha=MOMENTUM).permute(0, 2, 3, 1)
                matrix = ahead.flatten(1)
                change = orthogonal(matrix) if len(matrix) <= matrix.shape[1] else orthogonal(matrix.T).T
                kernel.mul_(1 - rate * DECAY).sub_(change.reshape(ahead.shape).permute(0, 3, 1, 2), alpha=rate)
