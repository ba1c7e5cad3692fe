package dev.hqr.pricing;

import dev.hqr.math.InputException;
import dev.hqr.math.Job;
import dev.hqr.math.Kernels;
import dev.hqr.paths.Construction;
import dev.hqr.paths.Driver;
import dev.hqr.paths.NormalBlock;
import dev.hqr.paths.Sampling;
import dev.hqr.points.PointSet;
import dev.hqr.points.Points;
import dev.hqr.points.Sequence;
import java.util.function.Function;
import org.apache.commons.math3.stat.StatUtils;

/** A method with every automatic choice made for one product. */
record Plan(
    Integrand integrand, Construction.Kind construction, Control control, boolean smoothing) {
  private static final double LEAST_SECONDS_A_NUMBER = 1e-9;
  private static final int PILOT_PATHS = 128;

  /** A control must cut the pilot's variance this many times: what it leaves is harder for QMC. */
  private static final double WORTHWHILE = 4;

  static Plan of(Product product, Method method, Job job) {
    Sampling sampling = method.sampling();
    Product.Preference preference = product.preference();
    Control control = method.control();
    if (control != Control.AUTO && control != Control.NONE && control != preference.control()) {
      throw new InputException(
          "control",
          control == Control.TAYLOR
              ? "control=taylor needs a payoff that is smooth in the path: it applies to"
                  + " product=bond and mbs only."
              : "control=geometric is the geometric average's closed form: it applies to"
                  + " product=asian only.");
    }
    Driver driver = product.driver();
    job.reserve(
        sampling.bytes(method.pathsEach(), driver.dimension())
            + 48.0 * Kernels.GROUP * driver.dimension(),
        "This valuation");
    job.expect(LEAST_SECONDS_A_NUMBER * method.paths() * driver.dimension());
    // A textbook sequence is asked for to see it work unaided.
    boolean aided = !sampling.textbook();
    boolean smoothing = method.smoothing() && aided;
    boolean random = sampling.sequence() == Sequence.RANDOM && !sampling.reorder();
    Construction.Kind kind =
        sampling.construction() == Construction.Kind.AUTO
            ? preference.construction()
            : sampling.construction();
    Construction construction = sampling.construct(kind, driver);
    Payoff payoff = product.payoff(smoothing, Control.NONE);
    if (driver.dimension() > 1 && kind == Construction.Kind.GRADIENT) {
      construction = Fitting.byGradient(construction, payoff, job);
    } else if (driver.dimension() > 1 && kind == Construction.Kind.HESSIAN) {
      construction = Fitting.byHessian(construction, payoff, job);
    }
    boolean antithetic = method.antithetic().orElse(aided && (preference.antithetic() || random));

    boolean leads =
        driver.dimension() == 1
            || (kind != Construction.Kind.STANDARD && sampling.order().isEmpty());
    // Naming a control asks for the papers' estimator as it stands.
    boolean widens =
        smoothing
            && leads
            && (preference.control() == Control.TAYLOR
                ? control == Control.AUTO && antithetic
                : !random);
    Plan bare =
        new Plan(
            new Integrand(construction, payoff, antithetic, widens ? preference.widened() : 0),
            kind,
            Control.NONE,
            smoothing);
    if (control == Control.NONE
        || (control == Control.AUTO && !(aided && preference.tryControl()))) {
      return bare;
    }
    Integrand controlled = bare.integrand.with(product.payoff(smoothing, preference.control()));
    boolean wanted =
        control != Control.AUTO
            || WORTHWHILE * pilotVariance(controlled, job) < pilotVariance(bare.integrand, job);
    return wanted ? new Plan(controlled, kind, preference.control(), smoothing) : bare;
  }

  /** The pilot has its own fixed points, so the pick adds no bias and is the same for any seed. */
  private static double pilotVariance(Integrand integrand, Job job) {
    int width = NormalBlock.width(integrand.dimension(), PILOT_PATHS);
    PointSet points = Points.of(Sequence.RANDOM, PILOT_PATHS, integrand.dimension()).open(job);
    NormalBlock block = new NormalBlock(integrand.dimension(), width);
    Function<double[][], double[]> worker = integrand.worker(width);
    double[] values = new double[PILOT_PATHS];
    for (int first = 0; first < PILOT_PATHS; first += width) {
      System.arraycopy(worker.apply(block.fill(points, first, width)), 0, values, first, width);
    }
    return StatUtils.variance(values);
  }

  /** The same estimator for a product whose inputs have moved. */
  Integrand integrandFor(Product bumped) {
    return integrand.with(bumped.payoff(smoothing, control));
  }
}
