package dev.hqr.pricing.models;

import dev.hqr.core.Checks;
import dev.hqr.paths.Correlation;
import dev.hqr.paths.Driver;
import dev.hqr.pricing.contracts.OptionContract;
import dev.hqr.pricing.contracts.Schedule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * Prices that diffuse, jump and pay dividends, with rates from a curve. Several assets have no
 * jumps, no cash dividends and no random variance.
 *
 * @param futures whether the prices are futures prices, whose yield is the rate and moves with it
 */
public record Dynamics(
    List<Asset> assets,
    Curve rate,
    Correlation correlation,
    Jumps jumps,
    Dividends cash,
    boolean futures)
    implements AssetModel {
  /** Steps that only cut a bias stop here, so that a long trade still answers in seconds. */
  private static final int MOST_STEPS = 768;

  /** The dimensions that Sobol' points have. */
  private static final int MOST_DIMENSIONS = 21_201;

  /** These pricers are noisier than Black and Scholes's, so their differences are wider. */
  private static final double WIDER = 3;

  /** One asset, with its dividend yield. */
  public record Asset(double spot, Curve dividend, Motion motion) {}

  public Dynamics(
      List<Asset> assets, Curve rate, Correlation correlation, Jumps jumps, Dividends cash) {
    this(assets, rate, correlation, jumps, cash, false);
  }

  /** The same with futures prices, which have no carry (Black, 1976). */
  public Dynamics ofFutures() {
    return new Dynamics(assets, rate, correlation, jumps, cash, true).withRate(rate);
  }

  private Dynamics withRate(Curve other) {
    return new Dynamics(
        futures
            ? assets.stream().map(asset -> new Asset(asset.spot, other, asset.motion)).toList()
            : assets,
        other,
        correlation,
        jumps,
        cash,
        futures);
  }

  public Dynamics withoutCash() {
    return new Dynamics(assets, rate, correlation, jumps, Dividends.NONE, futures);
  }

  /**
   * The value at a time of the dividends after it, up to an end. Each is discounted at the carry.
   */
  public double escrow(double time, double[] times, double[] amounts, double end) {
    return IntStream.range(0, times.length)
        .filter(i -> times[i] > time && times[i] <= end * (1 + 1e-9))
        .mapToDouble(i -> amounts[i] * Math.exp(carry(0, time) - carry(0, times[i])))
        .sum();
  }

  /** The model of the part of the price that is left once some of it is set aside. */
  public Dynamics less(double escrow) {
    double left = assets.get(0).spot - escrow;
    Checks.require(
        left > 0, "cash_dividends", "The escrowed dividends are worth more than the spot.");
    return withSpot(0, left).withoutCash();
  }

  @Override
  public double[] spots() {
    return assets.stream().mapToDouble(Asset::spot).toArray();
  }

  @Override
  public Dynamics dynamics() {
    return this;
  }

  /** The first asset's. */
  public Motion motion() {
    return assets.get(0).motion;
  }

  /** Today's value of 1 paid at a time. */
  public double discount(double time) {
    return Math.exp(-rate.total(time));
  }

  /** Whether the mean price grows at one rate less one yield, with no cash dividends. */
  public boolean hasFlatCarry() {
    return motion().carries()
        && cash.times().length == 0
        && rate.knots().count() == 0
        && assets.stream().allMatch(asset -> asset.dividend.knots().count() == 0);
  }

  /** What carry and the jumps' offset add to a log price between two times. */
  public double drift(int asset, double from, double to) {
    return carry(asset, to) - carry(asset, from) + jumps.drift() * (to - from);
  }

  private double carry(int index, double time) {
    Asset asset = assets.get(index);
    return asset.motion.carries() ? rate.total(time) - asset.dividend.total(time) : 0;
  }

  /** About the deviation of an asset's log price at a time. */
  public double deviation(int asset, double years) {
    return Math.sqrt(assets.get(asset).motion.variance(years) + jumps.variance() * years);
  }

  /** The same for each asset. */
  public double[] deviations(double years) {
    return IntStream.range(0, assets.size())
        .mapToDouble(asset -> deviation(asset, years))
        .toArray();
  }

  /** How many steps leave little bias, or 0 if there is none. */
  public int steps(double years, boolean between) {
    return Math.min(MOST_STEPS, motion().steps(years, between));
  }

  DoubleStream knots() {
    return DoubleStream.concat(
        rate.knots(),
        assets.stream()
            .flatMapToDouble(own -> DoubleStream.concat(own.dividend.knots(), own.motion.knots())));
  }

  /**
   * The times to step through. A curve's bends count only between the steps' ends, and for the
   * covariance of two assets.
   */
  public Timeline timeline(
      Schedule schedule, boolean dated, boolean between, Timeline.Spacing spacing) {
    return Timeline.of(
        schedule,
        dated,
        cash,
        between || assets.size() > 1 ? knots() : DoubleStream.empty(),
        spacing);
  }

  /**
   * A Brownian motion for each asset. With a random variance there are two independent ones, the
   * variance's and the rest of the price's, turned so that the first coordinates move the price.
   */
  public Driver driver(Timeline timeline) {
    Correlation mixing =
        motion().state().map(state -> turned(state.correlation())).orElse(correlation);
    Driver driver = new Driver(timeline.clock(), 0, mixing);
    Checks.require(
        driver.dimension() + JumpSampler.normals(jumps, timeline, true) <= MOST_DIMENSIONS,
        "steps",
        "This model needs more numbers for a path than the "
            + Checks.show(MOST_DIMENSIONS)
            + " that a point has. Use fewer steps.");
    return driver;
  }

  private static Correlation turned(double cosine) {
    double sine = Math.sqrt(1 - cosine * cosine);
    return new Correlation(
        new double[][] {{1, 0}, {0, 1}}, new double[][] {{cosine, sine}, {sine, -cosine}});
  }

  /**
   * The log of the mean of the exponential of a sum of an asset's log prices, with no cash
   * dividends.
   *
   * @param times rising, from 0
   */
  public Complex logMean(int asset, double[] times, Complex[] weights) {
    Motion motion = assets.get(asset).motion;
    Motion.Exponent at = new Motion.Exponent(Complex.ZERO, Complex.ZERO, Complex.ZERO);
    for (int k = times.length - 1; k > 0; k--) {
      Complex u = at.price().add(weights[k]);
      Complex added =
          jumps
              .exponent(u)
              .multiply(times[k] - times[k - 1])
              .add(u.multiply(carry(asset, times[k]) - carry(asset, times[k - 1])));
      at =
          motion.before(
              new Motion.Exponent(u, at.state(), at.constant().add(added)), times[k - 1], times[k]);
    }
    return at.constant()
        .add(at.price().add(weights[0]).multiply(Math.log(assets.get(asset).spot)))
        .add(at.state().multiply(motion.stateToday()));
  }

  /** An asset's mean price at a time, with no cash dividends. */
  public double forward(int asset, double time) {
    return Math.exp(
        logMean(asset, new double[] {0, time}, new Complex[] {Complex.ZERO, Complex.ONE})
            .getReal());
  }

  private Dynamics withAssets(IntFunction<Asset> changed) {
    return new Dynamics(
        IntStream.range(0, assets.size()).mapToObj(changed).toList(),
        rate,
        correlation,
        jumps,
        cash,
        futures);
  }

  private Dynamics withSpot(int moved, double spot) {
    return withAssets(
        a ->
            a == moved
                ? new Asset(spot, assets.get(a).dividend, assets.get(a).motion)
                : assets.get(a));
  }

  /** Delta and gamma for each asset, then vega and rho, which move whole curves. */
  public List<Bump<Dynamics>> bumps(OptionContract contract) {
    double years = contract.years();
    List<Bump<Dynamics>> bumps = new ArrayList<>();
    for (int a = 0; a < assets.size(); a++) {
      int moved = a;
      double spot = assets.get(a).spot;
      double deviation =
          Math.max(Math.sqrt(assets.get(a).motion.variance(years)), deviation(a, years) / 4);
      bumps.add(
          Bump.ofSpot(by -> withSpot(moved, spot + by), spot, WIDER * deviation, contract, moved));
    }
    Bump<Motion> calmest =
        assets.stream()
            .map(asset -> asset.motion.bump())
            .min(Comparator.comparingDouble(Bump::step))
            .orElseThrow();
    bumps.add(
        new Bump<>(
            by ->
                withAssets(
                    a ->
                        new Asset(
                            assets.get(a).spot,
                            assets.get(a).dividend,
                            assets.get(a).motion.bump().moved().apply(by))),
            WIDER * calmest.step(),
            calmest.room(),
            calmest.readings()));
    bumps.add(Bump.ofRate(by -> withRate(rate.map(own -> own + by)), deviation(0, years), years));
    return bumps;
  }

  /**
   * Theta. Every date and dividend comes nearer, and the curves stay as they are quoted. Even dates
   * keep their number and close up, and the dividends keep their places among them.
   */
  public Bump<Timeline> passing(Timeline timeline, boolean evenDates) {
    double years = timeline.years();
    boolean stretched = evenDates || years == 0;
    double room = stretched ? Double.POSITIVE_INFINITY : timeline.shortestStretch();
    // The value has a kink where the expiry passes a tenor.
    double below = knots().map(knot -> years - knot).filter(gap -> gap > 1e-9).min().orElse(years);
    double above = knots().map(knot -> knot - years).filter(gap -> gap > -1e-9).min().orElse(room);
    return Bump.ofTime(
        by -> stretched ? timeline.stretchedTo(years + by) : timeline.delayed(by),
        years,
        new Bump.Room(Math.min(below, room), Math.min(above, room)));
  }
}
