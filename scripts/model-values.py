#!/usr/bin/python3
"""Writes the values of contracts.csv, for ModelsTest, by methods that share nothing with HQR's.

    scripts/model-values.py > src/test/resources/dev/hqr/pricing/contracts.csv

It needs Debian's quantlib-python and python3-numpy, and takes about two minutes.
"""
import math

import numpy as np
import QuantLib as ql

TODAY = ql.Date(1, 1, 2025)
ql.Settings.instance().evaluationDate = TODAY
DAYS = ql.Actual360()
RATE, YIELD, VOLATILITY = 0.04, 0.01, 0.25
MARKET = f"spot=100; rate={RATE}; years=1"
FLAT = f"{MARKET}; dividend={YIELD}; volatility={VOLATILITY}"
JUMPS = "jump_rate=0.8; jump_mean=-0.1; jump_volatility=0.2"
HESTON = "variance=0.05; long_variance=0.06; speed=1.5; vol_of_variance=0.5; spot_variance_correlation=-0.6"
PATHS, BLOCKS = 500_000, 16


def curve(rate):
    return ql.YieldTermStructureHandle(ql.FlatForward(TODAY, rate, DAYS))


def quote(value):
    return ql.QuoteHandle(ql.SimpleQuote(value))


def lognormal(spot=100, rate=RATE, dividend=YIELD, volatility=VOLATILITY):
    surface = ql.BlackConstantVol(TODAY, ql.NullCalendar(), volatility, DAYS)
    return ql.BlackScholesMertonProcess(
        quote(spot), curve(dividend), curve(rate), ql.BlackVolTermStructureHandle(surface))


def value(option, engine):
    option.setPricingEngine(engine)
    return option.NPV()


def show(terms, figure, uncertainty, source):
    print(f'{terms},{figure:.9f},{uncertainty:.1e},"{source}"')


def refined(terms, option, engine):
    """Twice the change on doubling the grid stands for its error."""
    coarse, fine = (value(option, engine(size)) for size in (1, 2))
    show(terms, fine, 2 * abs(fine - coarse), "QuantLib 1.29 finite differences")


def by_quantlib():
    closed = "QuantLib 1.29 closed form"
    year = TODAY + 360
    call, put = (ql.PlainVanillaPayoff(kind, 100) for kind in (ql.Option.Call, ql.Option.Put))
    for kind, strike, rate, dividend, volatility, years in [
            ("put", 113, 0.046, -0.005, 0.146, 1), ("put", 103, 0.07, 0, 0.138, 20),
            ("call", 96, -0.012, 0.023, 0.373, 0.5), ("call", 61, 0.049, 0.057, 0.339, 30)]:
        payoff = ql.PlainVanillaPayoff(ql.Option.Call if kind == "call" else ql.Option.Put, strike)
        option = ql.VanillaOption(payoff, ql.AmericanExercise(TODAY, TODAY + int(360 * years)))
        engine = ql.QdFpAmericanEngine(
            lognormal(100, rate, dividend, volatility), ql.QdFpAmericanEngine.highPrecisionScheme())
        show(f"product=american; type={kind}; spot=100; strike={strike}; rate={rate}; dividend={dividend};"
             f" volatility={volatility}; years={years}", value(option, engine), 3e-5, "QuantLib 1.29 QdFp")
    cash = ql.CashOrNothingPayoff(ql.Option.Call, 120, 10)
    for settle in ("hit", "expiry"):
        option = ql.VanillaOption(cash, ql.AmericanExercise(TODAY, year, settle == "expiry"))
        show(f"product=touch; knock=in; upper=120; payout=10; settle={settle}; {FLAT}",
             value(option, ql.AnalyticDigitalAmericanEngine(lognormal())), 1e-8, closed)
    option = ql.DoubleBarrierOption(ql.DoubleBarrier.KnockOut, 80, 125, 0, cash, ql.EuropeanExercise(year))
    show(f"product=touch; knock=out; lower=80; upper=125; payout=10; {FLAT}",
         value(option, ql.AnalyticDoubleBarrierBinaryEngine(lognormal())), 1e-8, closed)
    option = ql.VanillaOption(ql.AssetOrNothingPayoff(ql.Option.Put, 95), ql.EuropeanExercise(year))
    show(f"product=digital; type=put; strike=95; pays=asset; {FLAT}",
         value(option, ql.AnalyticEuropeanEngine(lognormal())), 1e-8, closed)
    for name, payoff in [("combine=best; type=put", ql.MaxBasketPayoff(put)),
                         ("combine=worst; type=call", ql.MinBasketPayoff(call))]:
        engine = ql.StulzEngine(lognormal(), lognormal(95, volatility=0.4), 0.3)
        show(f"product=basket; {name}; strike=100; spot=100|95; rate={RATE}; dividend={YIELD};"
             " volatility=0.25|0.4; correlation=0.3; years=1",
             value(ql.BasketOption(payoff, ql.EuropeanExercise(year)), engine), 2e-5, closed)
    for name, payoff in [("weight=0.5; type=put", ql.AverageBasketPayoff(put, 2)),
                         ("combine=worst; type=put", ql.MinBasketPayoff(put))]:
        first, second = lognormal(), lognormal(95, dividend=0.05, volatility=0.4)
        refined(f"product=basket; {name}; strike=100; spot=100|95; rate={RATE}; dividend={YIELD}|0.05;"
                " volatility=0.25|0.4; correlation=0.3; years=1; exercise=american",
                ql.BasketOption(payoff, ql.AmericanExercise(TODAY, year)),
                lambda size: ql.Fd2dBlackScholesVanillaEngine(first, second, 0.3, 120 * size, 120 * size, 150 * size))
    market = (curve(RATE), curve(YIELD), quote(100), 0.05, 1.5, 0.06, 0.5, -0.6)
    heston = ql.HestonModel(ql.HestonProcess(*market))
    bates = ql.BatesModel(ql.BatesProcess(*market, 0.8, -0.1, 0.2))
    refined(f"product=barrier; type=put; strike=100; knock=in; lower=80; {MARKET}; dividend={YIELD}; model=heston; {HESTON}",
            ql.BarrierOption(ql.Barrier.DownIn, 80, 0, put, ql.EuropeanExercise(year)),
            lambda size: ql.FdHestonBarrierEngine(heston, 100 * size, 200 * size, 40 * size, 4))
    refined(f"product=american; type=put; strike=100; {MARKET}; dividend={YIELD}; model=bates; {HESTON}; {JUMPS}",
            ql.VanillaOption(put, ql.AmericanExercise(TODAY, year)),
            lambda size: ql.FdBatesVanillaEngine(bates, 100 * size, 200 * size, 30 * size))


def simulated(terms, payoffs):
    random = np.random.default_rng(1)
    means = [payoffs(random).mean() for _ in range(BLOCKS)]
    show(terms, np.mean(means), 3 * np.std(means, ddof=1) / math.sqrt(BLOCKS), "NumPy, 8 million paths; 3 standard errors")


def on_dates(random, times, model):
    """Prices at the times, by exact steps. With "cash" the price drops by 3 at the second and the last but one."""
    price, prices = np.full(PATHS, 100.0), []
    for k, span in enumerate(np.diff([0, *times])):
        shock = random.standard_normal(PATHS)
        if model == "schwartz":
            kept = math.exp(-1.2 * span)
            price = price ** kept * 110 ** (1 - kept) * np.exp(VOLATILITY * math.sqrt((1 - kept ** 2) / 2.4) * shock)
        else:
            price = price * np.exp((RATE - YIELD - VOLATILITY ** 2 / 2) * span + VOLATILITY * math.sqrt(span) * shock)
        if model == "merton":
            count = random.poisson(0.8 * span, PATHS)
            price = price * np.exp(-0.1 * count + 0.2 * np.sqrt(count) * random.standard_normal(PATHS)
                                   - 0.8 * span * math.expm1(-0.08))
        if model == "cash" and k in (1, len(times) - 2):
            price = price - 3
        prices.append(price)
    return np.array(prices)


def merton_low(random):
    """The lowest price of a year and the last, from one jump to the next."""
    drift = RATE - YIELD - VOLATILITY ** 2 / 2 - 0.8 * math.expm1(-0.08)
    now, level, low = np.zeros(PATHS), np.zeros(PATHS), np.zeros(PATHS)
    while (now < 1).any():
        wait = random.exponential(1 / 0.8, PATHS)
        span = np.minimum(wait, 1 - now)
        rise = drift * span + VOLATILITY * np.sqrt(span) * random.standard_normal(PATHS)
        dip = (rise - np.sqrt(rise ** 2 + 2 * VOLATILITY ** 2 * span * random.exponential(1, PATHS))) / 2
        low = np.minimum(low, level + dip)
        jumps = wait < 1 - now
        level += rise + jumps * random.normal(-0.1, 0.2, PATHS)
        low, now = np.minimum(low, level), np.where(jumps, now + span, 1)
    return 100 * np.exp(low), 100 * np.exp(level)


def by_numpy():
    discount = math.exp(-RATE)
    even = np.arange(1, 5) / 4

    def knock_out(prices):
        hit = np.maximum.accumulate(prices >= 125)
        first = np.diff(hit.astype(int), axis=0, prepend=0)
        return discount * ~hit[-1] * np.maximum(prices[-1] - 95, 0) + 2 * np.exp(-RATE * even) @ first

    contracts = {
        "product=asian; type=call; strike=average; steps=4":
            lambda p: discount * np.maximum(p[-1] - p.mean(0), 0),
        "product=asian; type=put; strike=average; steps=4; average=geometric; past_fixings=2; past_average=104":
            lambda p: discount * np.maximum((104 ** 2 * p.prod(0)) ** (1 / 6) - p[-1], 0),
        "product=asian; type=put; strike=102; times=0|0.25|0.75":
            lambda p: discount * np.maximum(102 - (100 + p[0] + p[2]) / 3, 0),
        "product=barrier; type=call; strike=95; knock=out; upper=125; rebate=2; monitoring=discrete; steps=4": knock_out,
        "product=barrier; type=put; strike=100; knock=in; lower=85; monitoring=discrete; steps=4":
            lambda p: discount * (p.min(0) <= 85) * np.maximum(100 - p[-1], 0),
        "product=lookback; type=put; past_high=108; monitoring=discrete; steps=4":
            lambda p: discount * (np.maximum(p.max(0), 108) - p[-1]),
        "product=touch; knock=in; lower=85; upper=120; payout=10; monitoring=discrete; steps=4":
            lambda p: discount * 10 * ((p.min(0) <= 85) | (p.max(0) >= 120))}
    models = {
        "flat": FLAT,
        "merton": f"{FLAT}; model=merton; {JUMPS}",
        "schwartz": f"{MARKET}; volatility={VOLATILITY}; model=schwartz; speed=1.2; level=110",
        "cash": f"{FLAT}; cash_dividends=3; dividend_times=0.5|0.75"}
    for model, market in models.items():
        for terms, pays in contracts.items():
            simulated(f"{terms}; {market}", lambda random: pays(on_dates(random, even, model)))
    for terms, pays in {
            "product=lookback; type=call": lambda low, last: last - low,
            "product=barrier; type=put; strike=105; knock=out; lower=80":
                lambda low, last: (low > 80) * np.maximum(105 - last, 0)}.items():
        simulated(f"{terms}; {models['merton']}", lambda random: discount * pays(*merton_low(random)))


print("terms,value,uncertainty,source")
by_quantlib()
by_numpy()
