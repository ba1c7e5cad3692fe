package dev.hqr.points;

import dev.hqr.core.Checks;
import dev.hqr.core.Job;
import dev.hqr.math.Hashing;
import dev.hqr.math.InputException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.commons.math3.primes.Primes;

/**
 * Everything that fixes a set of n points in d dimensions. Equal values give the same bits on every
 * machine and in every release.
 *
 * <pre>{@code
 * double[][] columns = Points.of(Sequence.SOBOL, 1024, 8).withSeed(7).open().columns(1024, 8);
 * }</pre>
 *
 * @param scramble one of the sequence's scrambles; {@code NONE} where it has none
 * @param skip points left out at the start
 * @param leap the step between the Halton indices used; 1 takes every point
 * @param style for HQR only
 * @param base for HQR only: a prime
 */
public record Points(
    Sequence sequence,
    long n,
    int d,
    long seed,
    Scramble scramble,
    long skip,
    int leap,
    Style style,
    int base) {
  /** Refuses a combination that has no points. */
  public Points {
    String name = Checks.label(sequence);
    Checks.between("n", n, 1, Double.MAX_VALUE);
    Checks.between("d", d, 1, Double.MAX_VALUE);
    Checks.between("skip", skip, 0, sequence.capacity());
    Checks.between("leap", leap, 1, 1_000_000);
    if (d > sequence.maxDimensions()) {
      throw new InputException(
          "d",
          "The "
              + name
              + " sequence has at most "
              + Checks.show(sequence.maxDimensions())
              + " dimensions, but "
              + Checks.show(d)
              + " are needed. Use fewer, or the lhs or random sequence.");
    }
    if (skip + (n - 1.0) * leap >= sequence.capacity()) {
      throw new InputException(
          skip > 0 ? "skip" : "n",
          "The "
              + name
              + " sequence has "
              + Checks.show(sequence.capacity())
              + " points, and this would run past its end. Use a smaller n or skip, or another"
              + " sequence.");
    }
    List<Scramble> allowed = sequence.scrambles();
    if (allowed.isEmpty() ? scramble != Scramble.NONE : !allowed.contains(scramble)) {
      throw new InputException(
          "scramble",
          "scramble="
              + Checks.label(scramble)
              + " does not apply to the "
              + name
              + " sequence"
              + (allowed.isEmpty()
                  ? "."
                  : ". Choose from "
                      + allowed.stream().map(Checks::label).collect(Collectors.joining(", "))
                      + "."));
    }
    Checks.require(
        skip == 0 || sequence.extensible(),
        "skip",
        "skip does not apply to a sequence whose points depend on n.");
    Checks.require(
        leap == 1 || sequence == Sequence.HALTON,
        "leap",
        "leap applies to the halton sequence only.");
    if (leap > 1) {
      RadicalInverse.checkLeap(leap, d);
    }
    if (base != 2 && (base > 1_000_000 || !Primes.isPrime(base))) {
      throw new InputException(
          "base",
          "base must be a prime below 1,000,000, such as 2, 3, 5 or 7, but is "
              + Checks.show(base)
              + ".");
    }
    if (sequence == Sequence.GRID) {
      RegularGrid.side(n, d);
    }
  }

  /**
   * The sequence's defaults: seed 0, its usual scramble, and for HQR the classic style in base 2.
   */
  public static Points of(Sequence sequence, long n, int d) {
    Scramble scramble =
        sequence.scrambles().isEmpty() ? Scramble.NONE : sequence.scrambles().get(0);
    return new Points(sequence, n, d, 0, scramble, 0, 1, Style.CLASSIC, 2);
  }

  public Points withSeed(long value) {
    return new Points(sequence, n, d, value, scramble, skip, leap, style, base);
  }

  public Points withScramble(Scramble value) {
    return new Points(sequence, n, d, seed, value, skip, leap, style, base);
  }

  public Points withSkip(long value) {
    return new Points(sequence, n, d, seed, scramble, value, leap, style, base);
  }

  public Points withLeap(int value) {
    return new Points(sequence, n, d, seed, scramble, skip, value, style, base);
  }

  public Points withStyle(Style value) {
    return new Points(sequence, n, d, seed, scramble, skip, leap, value, base);
  }

  public Points withBase(int value) {
    return new Points(sequence, n, d, seed, scramble, skip, leap, style, value);
  }

  /** About how many bytes the opened set holds. */
  public double bytes() {
    return switch (sequence) {
      case HQR, LHS -> (4.0 * n + 24) * d + 8.0 * n;
      case SOBOL -> (8.0 * Sobol.bitsFor(skip + n) + 304) * d;
      default -> 8.0 * d;
    };
  }

  public PointSet open() {
    return open(Job.standard());
  }

  /** Does the set-up that reading needs, within the job's limits. */
  public PointSet open(Job job) {
    job.reserve(bytes(), "This point set");
    long key = key();
    PointSet whole =
        switch (sequence) {
          case SOBOL -> new Sobol(skip + n, d, scramble, key);
          case HQR -> PermutedStrata.hybrid((int) n, d, style, base, key, job);
          case HALTON -> RadicalInverse.halton(d, scramble, key, skip, leap);
          case FAURE -> RadicalInverse.faure(d, scramble, key, skip);
          case LATTICE -> new RankOneLattice(scramble, key);
          case LHS -> PermutedStrata.latin((int) n, d, key, job);
          case RANDOM -> random(key);
          case GRID -> new RegularGrid(RegularGrid.side(n, d), d);
        };
    long offset = whole instanceof RadicalInverse ? 0 : skip;
    return (coordinate, first, count, out) -> {
      Objects.checkIndex(coordinate, d);
      Objects.checkFromIndexSize(first, count, n);
      whole.fill(coordinate, offset + first, count, out);
    };
  }

  /** The name by which users choose the sequence. Its hash keeps the sequences' streams apart. */
  public String name() {
    return Checks.label(sequence);
  }

  long key() {
    return Hashing.child(seed, name().hashCode());
  }

  private static PointSet random(long key) {
    return (coordinate, first, count, out) -> {
      long stream = Hashing.child(key, coordinate);
      for (int i = 0; i < count; i++) {
        out[i] = Hashing.unit(Hashing.at(stream, first + i));
      }
    };
  }
}
