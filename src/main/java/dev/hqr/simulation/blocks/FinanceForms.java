package dev.hqr.simulation.blocks;

import dev.hqr.math.Kernels;
import dev.hqr.sheet.library.financial.RateSearch;
import dev.hqr.sheet.values.ErrorValue;
import dev.hqr.sheet.values.Matrix;
import dev.hqr.simulation.trace.TracedValue;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The forms of present values, rates of return and level payments. */
final class FinanceForms {
  /** Nearer to 0 than this, a rate has too few digits left once 1 is added. */
  private static final double LEAST_RATE = 1e-5;

  /**
   * A result below this share of its amounts is mostly rounding, in which the forms differ from the
   * rules.
   */
  private static final double CANCELLED = 1e-5;

  private static final int MOST_ROUNDS = 40;

  private FinanceForms() {}

  static @Nullable Form of(TracedValue.Applied call) {
    List<Object> x = call.operands();
    return switch (call.function()) {
      case "NPV" -> presentValue(x);
      case "IRR" ->
          x.get(0) instanceof Matrix
              ? periodic(Operands.listed(x.subList(0, 1)), Operands.number(x, 1, 0.1))
              : null;
      case "XNPV", "XIRR" -> dated(call);
      case "FV" -> annuity(x, 0, (loan, a, b, period) -> -(b * (loan.gain + 1) + a * loan.level()));
      case "PV" -> annuity(x, 0, (loan, a, b, period) -> -(b + a * loan.level()) / (loan.gain + 1));
      case "PMT" -> annuity(x, 0, (loan, a, b, period) -> loan.payment(a, b));
      case "IPMT" -> annuity(x, 1, Loan::interest);
      case "PPMT" ->
          annuity(x, 1, (loan, a, b, period) -> loan.payment(a, b) - loan.interest(a, b, period));
      default -> null;
    };
  }

  /** By Horner's rule. What is passed over takes up no period. */
  private static @Nullable Form presentValue(List<Object> operands) {
    List<Object> x = Operands.listed(operands);
    if (x == null || x.size() < 2) {
      return null;
    }
    return Operands.passingErrors(
        x,
        (lanes, out) -> {
          Kernels kernels = Kernels.get();
          double[] growth = lanes.spare(1);
          double[] next = lanes.spare(2);
          kernels.affine(1, lanes.row(x.get(0), 0), 1, growth);
          kernels.divide(lanes.row(0.0, 0), growth, out);
          for (int k = x.size() - 1; k > 0; k--) {
            boolean gaps = x.get(k) instanceof Operands.InRange;
            kernels.combine(1, out, 1, lanes.numbers(x.get(k), 0, 0), next);
            kernels.divide(next, growth, gaps ? next : out);

            if (gaps) {
              kernels.select(lanes.isNumber(x.get(k), 0), next, out, out);
            }
          }
        });
  }

  /**
   * Writes some flows' present value at 1 + rate, and its slope in the rate. It may use the first
   * three spare rows.
   */
  private interface Valuation {
    void at(Lanes lanes, double[] growth, double[] value, double[] slope);
  }

  private static @Nullable Form periodic(@Nullable List<Object> flows, Object guess) {
    if (flows == null || flows.size() < 2) {
      return null;
    }
    return rate(
        flows,
        guess,
        (lanes, growth, value, slope) -> {
          Kernels kernels = Kernels.get();
          double[] discount = lanes.spare(1);
          kernels.divide(lanes.row(1.0, 0), growth, discount);
          Arrays.fill(value, 0);
          Arrays.fill(slope, 0);
          for (int k = flows.size() - 1; k >= 0; k--) {
            double[] flow = lanes.numbers(flows.get(k), 0, 0);
            // Where a flow is passed over, the later ones are not discounted.

            double[] counted =
                flows.get(k) instanceof Operands.InRange ? lanes.isNumber(flows.get(k), 2) : null;
            if (counted != null && !RowKernels.isAllOnes(counted)) {
              for (int i = 0; i < value.length; i++) {
                slope[i] = counted[i] == 0 ? slope[i] : slope[i] * discount[i] + value[i];
                value[i] = counted[i] == 0 ? value[i] : value[i] * discount[i] + flow[i];
              }
            } else {
              RowKernels.horner(discount, flow, value, slope);
            }
          }
          kernels.multiply(slope, discount, slope);
          kernels.multiply(slope, discount, slope);
          kernels.affine(-1, slope, 0, slope);
        });
  }

  /** With dates that do not vary. */
  private static @Nullable Form dated(TracedValue.Applied call) {
    List<Object> x = call.operands();
    int place = call.function().equals("XNPV") ? 1 : 0;
    if (!(x.get(place) instanceof Matrix amounts
            && x.get(place + 1) instanceof Matrix dates
            && amounts.isLine()
            && dates.isLine()
            && amounts.size() == dates.size()
            && amounts.size() < Operands.MOST_LISTED)
        || x.stream().anyMatch(Operands::isLogical)) {
      return null;
    }
    List<Object> flows = IntStream.range(0, (int) amounts.size()).mapToObj(amounts::get).toList();
    double[] days =
        IntStream.range(0, flows.size())
            .mapToDouble(
                k ->
                    dates.get(k) instanceof Double day && day >= 0 && day < 2_900_000
                        ? Math.floor(day)
                        : Double.NaN)
            .toArray();
    if (flows.size() < 2
        || flows.stream().anyMatch(Operands::isLogical)
        || !Arrays.stream(days).allMatch(day -> day >= days[0])) {
      return null;
    }
    Valuation valuation =
        (lanes, growth, value, slope) -> {
          Kernels kernels = Kernels.get();
          double[] force = lanes.spare(1);
          double[] discount = lanes.spare(2);
          RowKernels.log(growth, force);
          Arrays.fill(value, 0);
          Arrays.fill(slope, 0);
          for (int k = 0; k < days.length; k++) {
            double years = (days[k] - days[0]) / 365;
            double[] flow = lanes.row(flows.get(k), 0);
            kernels.exp(-years, force, 0, discount);
            kernels.addProduct(1, flow, discount, value);
            kernels.addProduct(-years, flow, discount, slope);
          }
          kernels.divide(slope, growth, slope);
        };
    if (place == 0) {
      return rate(flows, Operands.number(x, 2, 0.1), valuation);
    }
    return (lanes, out) -> {
      double[] growth = lanes.spare(3);
      double[] rates = lanes.row(x.get(0), 0);
      Arrays.setAll(growth, i -> rates[i] > 0 ? 1 + rates[i] : Double.NaN);
      valuation.at(lanes, growth, out, lanes.spare(4));
      double[] first = lanes.row(flows.get(0), 0);
      Arrays.setAll(
          out, i -> Math.abs(out[i]) > CANCELLED * Math.abs(first[i]) ? out[i] : Double.NaN);
    };
  }

  /**
   * Newton's method from the guess, as in {@link RateSearch}, so that it finds the same one of
   * several rates. A lane that does not settle is left to that.
   */
  private static Form rate(List<Object> flows, Object guess, Valuation valuation) {
    Form form =
        (lanes, out) -> {
          double[] growth = lanes.spare(3);
          double[] value = lanes.row(0.0, 4);
          double[] slope = lanes.row(0.0, 5);
          for (Object flow : flows) {
            RowKernels.addWithSize(lanes.numbers(flow, 0, 0), value, slope);
          }
          double[] start = lanes.row(guess, 0);
          for (int i = 0; i < out.length; i++) {
            // Only flows of both signs have a rate.
            growth[i] = Math.abs(value[i]) < slope[i] && start[i] > -1 ? 1 + start[i] : Double.NaN;
          }
          int moving = out.length;
          for (int round = 0; round < MOST_ROUNDS && moving > 0; round++) {
            valuation.at(lanes, growth, value, slope);
            Kernels.get().divide(value, slope, value);
            moving = 0;
            for (int i = 0; i < out.length; i++) {
              // The error after a step is about the step's square.
              moving +=
                  (int) (Double.doubleToRawLongBits(1e-9 * growth[i] - Math.abs(value[i])) >>> 63)
                      & (Double.isFinite(value[i]) ? 1 : 0);
              growth[i] =
                  value[i] >= RateSearch.LONGEST_FALL * growth[i]
                      ? growth[i] / 2
                      : growth[i] - value[i];
            }
          }
          for (int i = 0; i < out.length; i++) {
            out[i] =
                Math.abs(value[i]) < 1e-9 * growth[i]
                        && Double.isFinite(slope[i])
                        && Math.abs(growth[i] - 1) > 1e-7
                    ? growth[i] - 1
                    : Double.NaN;
          }
        };
    return form.costing(4.0 * Form.COST * flows.size());
  }

  /**
   * One lane of an annuity.
   *
   * @param gain what 1 earns over all the periods
   * @param laterGain the same over those from the period in hand on
   */
  private record Loan(double rate, double periods, double early, double gain, double laterGain) {
    double level() {
      return level(periods, gain);
    }

    /** What payments of 1 come to. */
    private double level(double count, double earned) {
      return rate == 0 ? count : (1 + rate * early) * earned / rate;
    }

    double payment(double present, double future) {
      return -(future + present * (gain + 1)) / level();
    }

    double interest(double present, double future, double period) {
      double owed =
          -(future + payment(present, future) * level(periods - period + 1, laterGain))
              / (laterGain + 1);
      return period >= 1 && period < periods + 1
          ? (early == 1 && period == 1 ? 0 * owed : -rate * owed / (1 + rate * early))
          : Double.NaN;
    }
  }

  private interface Payment {
    double of(Loan loan, double first, double second, double period);
  }

  /**
   * @param skip 1 where the period follows the rate, else 0. Then come the count of periods, two
   *     amounts, and whether payments are early.
   */
  private static Form annuity(List<Object> x, int skip, Payment payment) {
    Form form =
        (lanes, out) -> {
          Kernels kernels = Kernels.get();
          double[] rate = lanes.row(Operands.number(x, 0, 0), 0);
          double[] period = lanes.row(skip == 0 ? (Object) 1.0 : Operands.number(x, 1, 0), 1);
          double[] periods = lanes.row(Operands.number(x, skip + 1, 0), 2);
          double[] force = lanes.spare(3);
          double[] growth = lanes.spare(4);
          double[] later = skip == 0 ? growth : lanes.spare(5);
          kernels.affine(1, rate, 1, growth);
          RowKernels.log(growth, force);
          kernels.multiply(force, periods, growth);
          if (skip == 1) {
            Arrays.setAll(later, i -> force[i] * (periods[i] - period[i] + 1));
            kernels.exp(1, later, 0, later);
          }
          kernels.exp(1, growth, 0, growth);
          double[] first = lanes.row(Operands.number(x, skip + 2, 0), 3);
          double[] second = lanes.row(Operands.number(x, skip + 3, 0), 6);
          double[] early = lanes.row(Operands.number(x, skip + 4, 0), 7);
          for (int i = 0; i < out.length; i++) {
            boolean sound =
                (rate[i] == 0
                        || Math.abs(rate[i]) > LEAST_RATE && Math.abs(later[i] - 1) > LEAST_RATE)
                    && growth[i] > 1e-4
                    && growth[i] < 1e4;
            Loan loan =
                new Loan(rate[i], periods[i], early[i] == 0 ? 0 : 1, growth[i] - 1, later[i] - 1);
            double result = payment.of(loan, first[i], second[i], period[i]) + 0 * early[i];
            out[i] =
                sound && Math.abs(result) >= CANCELLED * (Math.abs(first[i]) + Math.abs(second[i]))
                    ? result
                    : Double.NaN;
          }
        };
    Form mended = form.costing(10 * Form.COST);
    return skip == 0
        ? Operands.passingErrors(x, mended)
        : mended.mendedBy((lanes, step) -> outsideTheTerm(lanes.columns(x, step), step));
  }

  /** Schedules run on past a loan's end, and catch the error. */
  private static Form.Mender outsideTheTerm(Column[] x, TracedValue step) {
    Lanes.Failure outside = new Lanes.Failure(ErrorValue.NUM, step, "");
    return lane -> {
      for (Column column : x) {
        if (column.other(lane) != null) {
          return null;
        }
      }
      return x[1].number(lane) < 1 || x[1].number(lane) >= x[2].number(lane) + 1 ? outside : null;
    };
  }
}
