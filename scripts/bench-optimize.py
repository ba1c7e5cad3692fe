#!/usr/bin/python3
"""Times hqr optimize beside SciPy's differential evolution, on problems whose true optimum is known.

    scripts/bench-optimize.py [--seeds N] [--peer SECONDS] [KIND:SIZE ...]

Each problem is written as a workbook for HQR, and in NumPy for SciPy. Both answers are judged by the
problem's exact formulas: a closed form, SLSQP on the exact tail, a dynamic program or a Markov chain.
HQR's time is a whole run, with Java's start. SciPy gets 16,384 Sobol' points and vectorised calls, and
its time is to its first generation whose best is within 0.2% and truly meets the constraints. It
could not know that itself. The script needs Debian's python3-scipy and python3-openpyxl.
"""
import argparse
import csv
import math
import os
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np
import openpyxl
from scipy import optimize, stats

HQR = os.environ.get("HQR", str(Path(__file__).parent.parent / "hqr"))
GAP = 0.002
POINTS = 16384
NORMAL = stats.norm


def uniforms(dimensions, seed):
    return stats.qmc.Sobol(dimensions, seed=seed).random(POINTS)


class Order:
    """Newsvendors with lognormal demands. One has a floor on its P5, and several share a budget."""

    whole = False

    def __init__(self, size, rng):
        self.size = size
        self.mu = np.log(rng.uniform(200, 2000, size)).round(3)
        self.sigma = rng.uniform(0.2, 0.5, size).round(2)
        self.cost = rng.integers(3, 8, size)
        self.bounds = [(1, 6000)] * size
        self.limit = round(0.7 * self.cost @ self.orders(0))
        self.floor = round(0.9 * (10 - self.cost[0]) * math.exp(self.mu[0] - 1.645 * self.sigma[0]))
        self.rows = [
            [f"Product {j + 1}", 500, f"=LOGINV(RAND(),{self.mu[j]},{self.sigma[j]})", int(self.cost[j]),
             f"=10*MIN(B{j + 1},C{j + 1})+MAX(B{j + 1}-C{j + 1},0)-D{j + 1}*B{j + 1}"]
            for j in range(size)
        ] + [["Profit", f"=SUM(E1:E{size})"], ["Spent", f"=SUMPRODUCT(B1:B{size},D1:D{size})"]]
        rule = f"p5(B2)>={self.floor}" if size == 1 else f"B{size + 2}<={self.limit}"
        self.flags = ["--maximize", f"mean(B{size + 1})", "--change", f"B1:B{size}=1..6000", "--subject-to", rule]

    def orders(self, price):
        chance = np.clip((10 - self.cost * (1 + price)) / 9, 1e-12, 1)
        return np.maximum(1, np.exp(self.mu + self.sigma * NORMAL.ppf(chance)))

    def exact(self, x):
        z = (np.log(x) - self.mu) / self.sigma
        sold = np.exp(self.mu + self.sigma**2 / 2) * NORMAL.cdf(z - self.sigma) + x * NORMAL.sf(z)
        poor = np.minimum(x, np.exp(self.mu + self.sigma * NORMAL.ppf(0.05)))
        room = (9 * poor + (1 - self.cost) * x)[0] - self.floor if self.size == 1 else self.limit - self.cost @ x
        return np.sum(9 * sold + (1 - self.cost) * x), room >= -1e-9 * self.limit

    def best(self):
        if self.size == 1:
            edge = (9 * math.exp(self.mu[0] + self.sigma[0] * NORMAL.ppf(0.05)) - self.floor) / (self.cost[0] - 1)
            return self.exact(np.minimum(edge, self.orders(0)))[0]
        return self.exact(self.orders(optimize.brentq(lambda p: self.cost @ self.orders(p) - self.limit, 0, 3)))[0]

    def sampled(self, seed):
        demand = np.exp(self.mu + self.sigma * NORMAL.ppf(uniforms(self.size, seed)))

        def at(x):
            profit = 9 * np.minimum(x, demand).sum(axis=1) + (1 - self.cost) @ x
            return profit.mean(), np.percentile(profit, 5) - self.floor if self.size == 1 else self.limit - self.cost @ x

        return at


class Portfolio:
    """The best mean of the worst 5% of returns, for a mean of 7%, with one market factor."""

    whole = False

    def __init__(self, size, rng):
        self.size = size
        self.loading = rng.uniform(0.03, 0.17, size).round(3)
        self.mean = (0.02 + 0.45 * self.loading + rng.normal(0, 0.008, size)).round(3)
        self.own = rng.uniform(0.05, 0.2, size).round(3)
        self.bounds = [(0, 1)] * size
        self.rows = [
            [f"Asset {j + 1}", 1 / size, f"={self.mean[j]}+{self.loading[j]}*$B${size + 3}+{self.own[j]}*NORMSINV(RAND())"]
            for j in range(size)
        ] + [["Return", f"=SUMPRODUCT(B1:B{size},C1:C{size})"], ["Invested", f"=SUM(B1:B{size})"], ["Market", "=NORMSINV(RAND())"]]
        self.flags = ["--maximize", f"tail_low(B{size + 1})", "--change", f"B1:B{size}=0..1",
                      "--subject-to", f"B{size + 2}=1", "--subject-to", f"mean(B{size + 1})>=0.07"]

    def exact(self, x):
        sd = math.hypot(self.loading @ x, np.linalg.norm(self.own * x))
        return self.mean @ x - NORMAL.pdf(NORMAL.ppf(0.05)) / 0.05 * sd, self.mean @ x >= 0.07 and abs(x.sum() - 1) < 1e-9

    def best(self):
        rules = [{"type": "eq", "fun": lambda x: x.sum() - 1}, {"type": "ineq", "fun": lambda x: self.mean @ x - 0.07}]
        return -optimize.minimize(lambda x: -self.exact(x)[0], np.full(self.size, 1 / self.size), method="SLSQP",
                                  bounds=self.bounds, constraints=rules, options={"ftol": 1e-13, "maxiter": 500}).fun

    @staticmethod
    def mended(x):
        """SciPy is spared the equation: its weights are scaled to add up to 1."""
        return x / x.sum()

    def sampled(self, seed):
        normals = NORMAL.ppf(uniforms(self.size + 1, seed))
        returns = self.mean + normals[:, :1] * self.loading + normals[:, 1:] * self.own

        def at(x):
            total = returns @ x
            return np.partition(total, POINTS // 20)[: POINTS // 20].mean(), total.mean() - 0.07

        return at


class Projects:
    """The most gain for which the P90 of normal costs keeps within a budget."""

    whole = True

    def __init__(self, size, rng):
        self.size = size
        self.cost = rng.integers(20, 100, size)
        self.sd = np.rint(self.cost * rng.uniform(0.1, 0.42, size)).astype(int)
        self.gain = np.rint(self.cost * rng.uniform(0.3, 0.75, size)).astype(int)
        self.limit = 30 * size
        self.bounds = [(0, 1)] * size
        self.rows = [
            [f"Project {j + 1}", 0, f"=NORMINV(RAND(),{self.cost[j]},{self.sd[j]})", f"={self.gain[j]}*2*RAND()"] for j in range(size)
        ] + [[name, f"=SUMPRODUCT(B1:B{size},{c}1:{c}{size})"] for name, c in (("Total cost", "C"), ("Total gain", "D"))]
        self.flags = ["--maximize", f"mean(B{size + 2})", "--change", f"B1:B{size}=0..1 step 1",
                      "--subject-to", f"p90(B{size + 1})<={self.limit}"]

    def exact(self, x):
        return self.gain @ x, self.cost @ x + NORMAL.ppf(0.9) * math.sqrt(self.sd**2 @ x) <= self.limit

    def best(self):
        """From the least variance of any set with each mean cost and each gain."""
        least = np.full((self.limit + 1, int(0.76 * self.limit) + 1), np.inf, np.float32)
        least[0, 0] = 0
        for cost, sd, gain in zip(self.cost, self.sd, self.gain):
            least[cost:, gain:] = np.minimum(least[cost:, gain:], least[:-cost, :-gain] + sd**2)
        allowed = np.arange(self.limit + 1)[:, None] + NORMAL.ppf(0.9) * np.sqrt(least) <= self.limit
        return np.flatnonzero(allowed.any(axis=0))[-1]

    def sampled(self, seed):
        points = uniforms(2 * self.size, seed)
        costs, gains = self.cost + self.sd * NORMAL.ppf(points[:, : self.size]), 2 * self.gain * points[:, self.size :]
        return lambda x: ((gains @ x).mean(), self.limit - np.percentile(costs @ x, 90))


class Stock:
    """When to reorder each item, and up to what, over 26 weeks of binomial demand. The goal is the cost, negated."""

    whole = True
    WEEKS = 26

    def __init__(self, size, rng):
        self.size = size
        self.tries, self.fixed = rng.integers(16, 33, size), rng.integers(25, 60, size)
        self.bounds = [(0, 30), (1, 60)] * size
        self.rows = [row for j in range(size) for row in ([f"Reorder {j + 1} at", 2], [f"Order {j + 1} up to", 10])]
        self.flags = ["--minimize", f"mean(B{2 * size + 1})"]
        self.rows.append(["Total cost", f"=SUM(F{2 * size + 2}:F{2 * size + 1 + size * self.WEEKS})"])
        for j in range(size):
            self.flags += ["--change", f"B{2 * j + 1}=0..30 step 1", "--change", f"B{2 * j + 2}=1..60 step 1"]
            for week in range(self.WEEKS):
                r = len(self.rows) + 1
                self.rows.append([week + 1, f"=E{r - 1}" if week else 0, f"=IF(B{r}<=$B${2 * j + 1},MAX(B{r},$B${2 * j + 2}),B{r})",
                                  f"=CRITBINOM({self.tries[j]},0.25,RAND())", f"=MAX(C{r}-D{r},0)",
                                  f"={self.fixed[j]}*(C{r}>B{r})+E{r}+12*MAX(D{r}-C{r},0)"])

    def chain(self, j, reorder, up_to):
        stock, demand = np.arange(61), np.arange(self.tries[j] + 1)
        after = np.where(stock <= reorder, np.maximum(stock, up_to), stock)
        chance = stats.binom.pmf(demand, self.tries[j], 0.25)
        left = after[:, None] - demand
        cost = self.fixed[j] * (after > stock) + (np.maximum(left, 0) + 12 * np.maximum(-left, 0)) @ chance
        steps = np.zeros((61, 61))
        np.add.at(steps, (stock[:, None], np.maximum(left, 0)), chance)
        state, total = np.eye(61)[0], 0
        for _ in range(self.WEEKS):
            state, total = state @ steps, total + state @ cost
        return total

    def exact(self, x):
        return -sum(self.chain(j, int(x[2 * j]), int(x[2 * j + 1])) for j in range(self.size)), True

    def best(self):
        return -sum(min(self.chain(j, low, high) for low in range(16) for high in range(10, 46)) for j in range(self.size))

    def sampled(self, seed):
        points = uniforms(self.size * self.WEEKS, seed).T.reshape(self.WEEKS, self.size, POINTS)
        demands = np.stack([np.searchsorted(stats.binom.cdf(np.arange(n + 1), n, 0.25), points[:, j]) for j, n in enumerate(self.tries)], 1)

        def at(x):
            stock, total = np.zeros((self.size, POINTS)), 0
            for demand in demands:
                after = np.where(stock <= x[0::2, None], np.maximum(stock, x[1::2, None]), stock)
                ordered = after > stock
                stock = np.maximum(after - demand, 0)
                total += (self.fixed[:, None] * ordered + stock + 12 * np.maximum(demand - after, 0)).sum() / POINTS
            return -total, 0

        return at


def shortfall(problem, best, x):
    """As a share of the optimum. It is infinite if the choice breaks a constraint."""
    value, allowed = problem.exact(np.asarray(x))
    return (best - value) / abs(best) if allowed else math.inf


def by_hqr(problem, file, seed):
    start = time.time()
    done = subprocess.run([HQR, "optimize", file, *problem.flags, "--seed", str(seed), "--format", "csv"], capture_output=True, text=True)
    if done.returncode != 0:
        raise SystemExit(done.stderr)
    return [float(row["value"]) for row in csv.DictReader(done.stdout.splitlines()) if row["kind"] == "decision"], time.time() - start


def by_scipy(problem, best, seconds):
    """The time that it took, or None, and its last shortfall."""
    start = time.time()
    at, mend = problem.sampled(0), getattr(problem, "mended", lambda x: x)
    judging, gaps = [0], [math.inf]

    def cost(x):
        value, room = at(mend(x))
        return -value / abs(best) if room >= 0 else 10 + -room

    def reached(x, convergence):
        now = time.time()
        gaps.append(shortfall(problem, best, mend(np.rint(x) if problem.whole else x)))
        judging[0] += time.time() - now
        return gaps[-1] <= GAP or time.time() - start > seconds

    optimize.differential_evolution(cost, problem.bounds, integrality=[problem.whole] * len(problem.bounds), seed=0, tol=0,
                                    maxiter=100000, polish=False, callback=reached)
    return time.time() - start - judging[0] if gaps[-1] <= GAP else None, gaps[-1]


def main():
    usual = "order:1 order:50 order:200 portfolio:8 portfolio:50 portfolio:200 projects:16 projects:60 projects:200 stock:1 stock:10"
    parser = argparse.ArgumentParser()
    parser.add_argument("problems", nargs="*", default=usual.split())
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--peer", type=float, default=60)
    options = parser.parse_args()
    print("| Problem | Seeds within 0.2% | Worst gap | HQR, median s | SciPy, s |\n| --- | --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as folder:
        for name in options.problems:
            kind, size = name.split(":")
            problem = {own.__name__.lower(): own for own in (Order, Portfolio, Projects, Stock)}[kind](int(size), np.random.default_rng(int(size)))
            book, file = openpyxl.Workbook(), os.path.join(folder, "model.xlsx")
            for row in problem.rows:
                book.active.append(row)
            book.save(file)
            best = problem.best()
            runs = [by_hqr(problem, file, seed) for seed in range(options.seeds)]
            gaps = [shortfall(problem, best, x) for x, _ in runs]
            peer = "not run"
            if options.peer > 0:
                taken, gap = by_scipy(problem, best, options.peer)
                peer = f"{taken:.1f}" if taken else f"over {options.peer:.0f}: " + ("breaks a constraint" if math.isinf(gap) else f"{gap:.1%} short")
            print(f"| {name} | {sum(gap <= GAP for gap in gaps)} of {len(gaps)} | {max(gaps):.3%} | {np.median([t for _, t in runs]):.1f} | {peer} |", flush=True)


if __name__ == "__main__":
    main()
