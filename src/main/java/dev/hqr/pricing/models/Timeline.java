package dev.hqr.pricing.models;

import dev.hqr.paths.Driver;
import dev.hqr.pricing.contracts.Schedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * The times that a simulation steps through. Node 0 is today, and step k runs from node k to the
 * next. Moving an input, the expiry included, keeps the nodes, so that Greeks meet the same paths.
 *
 * @param dates the node of each of the contract's dates
 * @param clock the driver's times, without today
 */
public record Timeline(List<Node> nodes, int[] dates, double[] clock) {
  /** The rank of a time at which a curve bends, and of a date or a dividend. */
  private static final int KNOT = 100;

  private static final int EVENT = 101;

  /** Times nearer than this share of the term are one. */
  private static final double SAME = 1e-9;

  /**
   * One time.
   *
   * @param rank how many halvings of the steps it outlasts
   * @param drop the cash dividend then. The node's price is the one after it.
   * @param row how many of the driver's steps lead to it
   */
  public record Node(double time, int rank, double drop, int row) {}

  /**
   * How the stretches between events are cut up.
   *
   * @param steps about how many there are in all
   * @param halvings how many times the steps of a stretch can be halved
   * @param graded whether steps start short, even in the square root of time
   */
  public record Spacing(int steps, int halvings, boolean graded) {
    private double measure(double share) {
      return graded ? Math.sqrt(share) : share;
    }

    private double share(double from, double to, double part) {
      double at = measure(from) + part * (measure(to) - measure(from));
      return graded ? at * at : at;
    }

    /** A stretch that is far shorter than a step is left whole. */
    private int count(double from, double to) {
      double wanted = steps * (measure(to) - measure(from));
      return wanted <= 0.5 ? 1 : (int) Math.ceil(wanted / (1 << halvings) - SAME) << halvings;
    }
  }

  static Timeline of(
      Schedule schedule, boolean dated, Dividends cash, DoubleStream knots, Spacing spacing) {
    double years = schedule.years();
    double end = years > 0 ? years : 1;
    double[] shares =
        years > 0
            ? MathArrays.scale(1 / years, schedule.times())
            : Driver.evenTimes(1, schedule.steps());
    TreeMap<Double, Node> events = new TreeMap<>(Map.of(1.0, new Node(1, EVENT, 0, 0)));
    Arrays.stream(shares).filter(any -> dated).forEach(share -> add(events, share, EVENT, 0));
    for (int i = 0; i < cash.times().length; i++) {
      if (cash.amounts()[i] > 0) {
        add(events, cash.times()[i] / years, EVENT, cash.amounts()[i]);
      }
    }
    knots.forEach(time -> add(events, time / years, KNOT, 0));

    List<Node> nodes = new ArrayList<>(List.of(new Node(0, EVENT, 0, 0)));
    DoubleStream.Builder clock = DoubleStream.builder();
    int[] dates = new int[shares.length + 1];
    int date = 1;
    double from = 0;
    for (Node event : events.values()) {
      int count = spacing.count(from, event.time);
      for (int k = 1; k <= count; k++) {
        double share =
            k == count ? event.time : spacing.share(from, event.time, (double) k / count);
        clock.add(share * end);
        nodes.add(
            k == count
                ? new Node(share * years, event.rank, event.drop, nodes.size())
                : new Node(share * years, Integer.numberOfTrailingZeros(k), 0, nodes.size()));
      }
      while (date < dates.length && shares[date - 1] <= event.time + 2 * SAME) {
        dates[date++] = nodes.size() - 1;
      }
      from = event.time;
    }
    return new Timeline(nodes, dates, clock.build().toArray());
  }

  private static void add(TreeMap<Double, Node> events, double share, int rank, double drop) {
    Map.Entry<Double, Node> next = events.ceilingEntry(share - SAME);
    if (next != null) {
      Node same = next.getKey() <= share + SAME ? next.getValue() : new Node(share, rank, 0, 0);
      events.put(same.time, new Node(same.time, Math.max(rank, same.rank), same.drop + drop, 0));
    }
  }

  public int steps() {
    return nodes.size() - 1;
  }

  public double time(int node) {
    return nodes.get(node).time;
  }

  public double drop(int node) {
    return nodes.get(node).drop;
  }

  public double years() {
    return time(steps());
  }

  public boolean hasDrops() {
    return nodes.stream().anyMatch(node -> node.drop > 0);
  }

  /** With the dividends' times still among its nodes. */
  public Timeline withoutDrops() {
    return new Timeline(
        nodes.stream().map(node -> new Node(node.time, node.rank, 0, node.row)).toList(),
        dates,
        clock);
  }

  /** The same driver's paths on steps twice as long, if any can be joined. */
  public Optional<Timeline> halved() {
    List<Node> kept = new ArrayList<>();
    int[] places = new int[nodes.size()];
    for (int k = 0; k < places.length; k++) {
      Node node = nodes.get(k);
      places[k] = kept.size();
      if (node.rank > 0) {
        kept.add(new Node(node.time, node.rank - (node.rank < KNOT ? 1 : 0), node.drop, node.row));
      }
    }
    return Optional.of(
            new Timeline(kept, Arrays.stream(dates).map(k -> places[k]).toArray(), clock))
        .filter(any -> kept.size() < nodes.size());
  }

  /** The shortest time between today, the events and the knots. */
  double shortestStretch() {
    double[] times =
        nodes.stream().filter(node -> node.rank >= KNOT).mapToDouble(Node::time).toArray();
    return IntStream.range(1, times.length)
        .mapToDouble(k -> times[k] - times[k - 1])
        .min()
        .orElseThrow();
  }

  /** With every time in the same proportion to another expiry. */
  Timeline stretchedTo(double years) {
    return retimed(k -> k == 0 ? 0 : clock[nodes.get(k).row - 1] / clock[clock.length - 1] * years);
  }

  /** With every event later by the same time, and the knots where they were. */
  Timeline delayed(double by) {
    double[] delays = new double[nodes.size()];
    for (int from = 0, to = 1; to < delays.length; to++) {
      if (nodes.get(to).rank >= KNOT) {
        double last = nodes.get(to).rank == EVENT ? by : 0;
        for (int k = from + 1; k <= to; k++) {
          delays[k] =
              delays[from]
                  + (last - delays[from]) * (time(k) - time(from)) / (time(to) - time(from));
        }
        from = to;
      }
    }
    return retimed(k -> time(k) + delays[k]);
  }

  private Timeline retimed(IntToDoubleFunction time) {
    return new Timeline(
        IntStream.range(0, nodes.size())
            .mapToObj(
                k -> new Node(time.applyAsDouble(k), nodes.get(k).rank, drop(k), nodes.get(k).row))
            .toList(),
        dates,
        clock);
  }
}
