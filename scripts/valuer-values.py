#!/usr/bin/python3
"""Prints the expected values of ValuersTest, CalibrationTest and the valuation templates' tests.

    scripts/valuer-values.py

Options come from QuantLib, and baskets and templates from NumPy models that share nothing with HQR. It needs
Debian's quantlib-python, python3-scipy and python3-openpyxl.
"""
import csv
from pathlib import Path

import numpy as np
import openpyxl
import QuantLib as ql
from scipy import stats

ROOT = Path(__file__).parent.parent
TODAY = ql.Date(1, 1, 2025)
ql.Settings.instance().evaluationDate = TODAY


def flat(rate, days=ql.Actual360()):
    return ql.YieldTermStructureHandle(ql.FlatForward(TODAY, rate, days))


def option(kind, spot, strike, rate, dividend, volatility, exercise, cash=(), model=ql.FdBlackScholesVanillaEngine.Spot):
    """A year is 360 days. QuantLib's finite differences, on a fine mesh."""
    surface = ql.BlackVolTermStructureHandle(ql.BlackConstantVol(TODAY, ql.NullCalendar(), volatility, ql.Actual360()))
    process = ql.BlackScholesMertonProcess(ql.QuoteHandle(ql.SimpleQuote(spot)), flat(dividend), flat(rate), surface)
    payoff = ql.PlainVanillaPayoff(kind, strike)
    trade = ql.DividendVanillaOption(payoff, exercise, [TODAY + day for day, _ in cash], [amount for _, amount in cash])
    trade.setPricingEngine(ql.FdBlackScholesVanillaEngine(process, 2000, 1500, 2, ql.FdmSchemeDesc.Douglas(), False, -1e300, model))
    return trade.NPV()


def options():
    call, put = ql.Option.Call, ql.Option.Put
    listed = ql.BermudanExercise([TODAY + day for day in (90, 450, 720)])
    print("bermudan on dates", option(put, 100, 110, 0.06, 0, 0.3, listed))
    print("american after a dividend today", option(put, 97, 100, 0.05, 0, 0.25, ql.AmericanExercise(TODAY, TODAY + 360)))
    # QuantLib's mesh ignores an American's first date, so daily and four-daily Bermudans are extrapolated.
    daily, fewer = (option(call, 50, 45, 0.03, 0.07, 0.3, ql.BermudanExercise([TODAY + day for day in range(720, 1801, gap)])) for gap in (1, 4))
    print("vesting", daily + (daily - fewer) / 3)
    print("escrowed american put", escrowed_tree(-1, 52, 50, 0.1, 0.4, 5 / 12, [(3.5 / 12, 2.06)]))
    print("escrowed american call", escrowed_tree(1, 40, 40, 0.09, 0.3, 0.5, [(2 / 12, 0.5), (5 / 12, 0.5)]))


def escrowed_tree(sign, spot, strike, rate, volatility, years, cash, steps=30000):
    def escrow(time):
        return sum(amount * np.exp(-rate * (when - time)) for when, amount in cash if when > time + 1e-12)

    span = years / steps
    up = np.exp(volatility * np.sqrt(span))
    chance = (np.exp(rate * span) - 1 / up) / (up - 1 / up)
    prices = (spot - escrow(0)) * up ** np.arange(-steps, steps + 1)
    values = np.maximum(sign * (prices[::2] - strike), 0)
    for k in range(steps - 1, -1, -1):
        values = np.exp(-rate * span) * (chance * values[1:] + (1 - chance) * values[:-1])
        values = np.maximum(values, sign * (prices[steps - k : steps + k + 1 : 2] + escrow(k * span) - strike))
    return values[0]


def mean(name, payoff, shape, power=16, replicates=32):
    """Over scrambled Sobol' normals of a shape, with its standard error."""
    means = [
        payoff(stats.norm.ppf(stats.qmc.Sobol(int(np.prod(shape)), seed=seed).random_base2(power) + 2.0**-31).reshape(-1, *shape)).mean()
        for seed in range(replicates)
    ]
    print(name, np.mean(means), "+-", np.std(means, ddof=1) / np.sqrt(replicates))


def levels(normals, start, drift, volatility, correlation, times):
    """As [path, date, asset]."""
    spans = np.diff([0, *times])[:, None]
    shocks = normals @ np.linalg.cholesky(correlation).T * volatility * np.sqrt(spans)
    return start * np.exp(np.cumsum(shocks + (drift - volatility**2 / 2) * spans, axis=1))


def baskets():
    correlation = np.array([[1, 0.6, 0.4], [0.6, 1, 0.5], [0.4, 0.5, 1]])
    start = np.array([45, 2100, 9]) / np.array([50, 2000, 10])

    def worst(normals):
        ends = levels(normals, start, 0.03, np.array([0.2, 0.3, 0.4]), correlation, [2])[:, 0]
        return 1000 * np.exp(-0.06) * np.maximum(0.9 - ends.min(axis=1), 0)

    mean("worst-of put on performances", worst, (1, 3))


def autocallable():
    correlation = np.array([[1, 0.6, 0.55], [0.6, 1, 0.5], [0.55, 0.5, 1]])

    def pay(normals):
        worst = levels(normals, 1, 0.03 - np.array([0.02, 0.03, 0.01]), np.array([0.22, 0.26, 0.3]), correlation, range(1, 6)).min(axis=2)
        alive, last_paid, value = np.ones(len(worst)), np.zeros(len(worst)), 0
        for year, level in enumerate(worst.T, 1):
            value += alive * np.exp(-0.03 * year) * ((level >= 0.7) * 10 * (year - last_paid) + (level >= 1) * 100)
            last_paid = np.where(level >= 0.7, year, last_paid)
            alive = alive * (level < 1)
        return value + alive * np.exp(-0.15) * 100 * np.where(worst.min(axis=1) < 0.6, worst[:, -1], 1)

    mean("autocallable", pay, (5, 3))


def award():
    rows = [row for row in openpyxl.load_workbook(ROOT / "templates/tsr.xlsx", data_only=True).active.values]
    first = [row[0] for row in rows].index("start")
    start, volatility = (np.array(rows[first + k][1:22], float) for k in (0, 1))
    lower = np.nan_to_num(np.array([[cell or 0 for cell in row[1:22]] for row in rows[first + 2 : first + 23]], float))

    def pay(normals):
        index = levels(normals, start, 0.04, volatility, lower + lower.T - np.eye(21), 3 - np.arange(19, -1, -1) / 252)
        returns = index.mean(axis=1)
        rank = (returns[:, 1:] < returns[:, :1]).mean(axis=1)
        shares = np.interp(rank, [0.25, 0.5, 0.75], [0.5, 1, 2], left=0)
        return shares * 50 * index[:, -1, 0] / start[0] * np.exp(-0.02 * 3 - 0.04 * 3)

    mean("award", pay, (20, 21), power=14)


def earn_out():
    def pay(normals):
        revenue = np.array([20, 23, 26]) * levels(normals, 1, -0.04, 0.15, np.eye(1), [0.5, 1.5, 2.5])[:, :, 0]
        earned = np.clip(0.5 * (revenue - [19, 21, 23]), 0, [2, 2.5, 3])
        paid = np.diff(np.minimum(earned.cumsum(axis=1), 6), axis=1, prepend=0)
        return 1e6 * paid @ np.exp(-0.065 * np.array([1.25, 2.25, 3.25]))

    mean("earn-out", pay, (3, 1))


def dax():
    """QuantLib's own fit of Heston's model, with each expiry to the day."""
    header, *rows = csv.reader((ROOT / "examples/dax-volatilities.csv").open())
    days = [int(tenor[:-1]) for tenor in header[1:]]
    rates = [0.0357, 0.0357, 0.0349, 0.0341, 0.0355, 0.0359, 0.0368, 0.0386, 0.0401]
    curve = ql.YieldTermStructureHandle(ql.ZeroCurve([TODAY + day for day in [0, *days]], rates, ql.Actual365Fixed()))
    none = flat(0, ql.Actual365Fixed())
    model = ql.HestonModel(ql.HestonProcess(curve, none, ql.QuoteHandle(ql.SimpleQuote(4468.17)), 0.1, 1, 0.1, 0.5, -0.5))
    helpers = [
        ql.HestonModelHelper(ql.Period(day, ql.Days), ql.NullCalendar(), 4468.17, float(row[0]), ql.QuoteHandle(ql.SimpleQuote(float(quote))), curve, none, ql.BlackCalibrationHelper.ImpliedVolError)
        for row in rows
        for day, quote in zip(days, row[1:])
    ]
    for helper in helpers:
        helper.setPricingEngine(ql.AnalyticHestonEngine(model, 192))
    model.calibrate(helpers, ql.LevenbergMarquardt(1e-8, 1e-8, 1e-8), ql.EndCriteria(400, 40, 1e-8, 1e-8, 1e-8))
    print("dax", 100 * np.sqrt(np.mean([helper.calibrationError() ** 2 for helper in helpers])), list(model.params()))


if __name__ == "__main__":
    for part in (dax, options, baskets, autocallable, award, earn_out):
        part()
