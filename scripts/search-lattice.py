#!/usr/bin/python3
"""Prints the lattice rule's generating vector, lattice-vector.txt. Needs NumPy.

A fast component-by-component search for an embedded rule (Cools, Kuo and Nuyens, 2006). Each
component minimises the largest ratio, over n = 2^6..2^20, of the worst-case error to the least
that any candidate reaches at that n. The kernel is 1 + B2(x) / j in coordinate j.
"""
import numpy as np

BITS, FEWEST_BITS, DIMENSIONS = 20, 6, 4096
N = 1 << BITS

# The odd residues modulo 2^m are +-5^i, and the kernel is even, so each level is one convolution.
powers = np.ones(N // 4, dtype=np.int64)
for i in range(1, N // 4):
    powers[i] = powers[i - 1] * 5 % N
levels = range(2, BITS + 1)
nodes = {m: powers[: 1 << (m - 2)] % (1 << m) / (1 << m) for m in levels}
kernel = {m: x * x - x + 1 / 6 for m, x in nodes.items()}
spectrum = {m: np.fft.rfft(k) for m, k in kernel.items()}
product = {m: np.ones_like(k) for m, k in kernel.items()}
at_zero = at_half = 1.0
used = np.zeros(N // 4, dtype=bool)

print("# Written by scripts/search-lattice.py. Released points depend on it: only append.")
for j in range(1, DIMENSIONS + 1):
    weight = 1 / j
    at_zero *= 1 + weight / 6
    at_half *= 1 - weight / 12
    total, worst = np.array([at_zero + at_half]), np.zeros(1)
    for m in levels:
        size = len(kernel[m])
        cross = np.fft.irfft(np.conj(np.fft.rfft(product[m])) * spectrum[m], size) if size > 1 else product[m] * kernel[m]
        total = np.tile(total, size // len(total)) + 2 * (product[m].sum() + weight * cross)
        worst = np.tile(worst, size // len(worst))
        if m >= FEWEST_BITS and j > 1:
            error = total / (1 << m) - 1
            worst = np.maximum(worst, error / error.min())
    # Two coordinates that agree modulo n coincide, so residues are spent before any is repeated.
    period = 16
    while used.reshape(-1, period).any(axis=0).mean() > 0.5:
        period *= 2
    spent = np.tile(used.reshape(-1, period).any(axis=0), N // 4 // period)
    best = int(np.argmin(np.where(spent, np.inf, worst)))
    used[best] = True
    for m in levels:
        product[m] *= 1 + weight * np.roll(kernel[m], -best)
    print(min(powers[best], N - powers[best]))
