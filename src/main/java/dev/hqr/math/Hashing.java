package dev.hqr.math;

import java.util.Arrays;

/**
 * The project's random streams: SplitMix64 (Steele, Lea and Flood, 2014), addressed by key and
 * counter. Released points depend on every bit of this class.
 */
public final class Hashing {
  private static final long GOLDEN = 0x9e3779b97f4a7c15L;

  static final long FIRST_CARRY = 0x6a09e667f3bcc90aL;
  static final long SECOND_CARRY = 0xbb67ae8584caa73eL;
  static final long THIRD_CARRY = 0x3c6ef372fe94f82aL;

  private Hashing() {}

  /** Output number {@code counter}, from 0, of the stream whose state starts at {@code key}. */
  public static long at(long key, long counter) {
    long z = key + (counter + 1) * GOLDEN;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  /** The key of an independent stream, such as one replicate's or one column's. */
  public static long child(long key, long index) {
    return at(at(key, 0), index);
  }

  /** The centre of one of 2^52 equal cells of the unit interval: never 0 or 1. */
  public static double unit(long bits) {
    return ((bits >>> 12) + 0.5) * 0x1p-52;
  }

  /** The keys of one stream's {@link #nested} scramble. */
  public static long[] nestedKeys(long stream) {
    return new long[] {stream, at(stream, 0) | 1, at(stream, 1), at(stream, 2) | 1};
  }

  /**
   * A fraction, given with its bits reversed, with each digit flipped by a hash of those before it.
   * Adding and multiplying then carry only from earlier digits to later ones (Laine and Karras,
   * 2011).
   */
  public static double nested(long reversed, long[] keys) {
    return unit(Long.reverse(flipped(reversed, keys)));
  }

  /**
   * The same for the first 32 digits, which depend on no later one.
   *
   * @param keys the low halves of the others
   * @param rest the last 20 digits of the result
   */
  public static double nested(int reversed, int[] keys, int rest) {
    int x = ((reversed ^ reversed * (int) FIRST_CARRY) + keys[0]) * keys[1];
    x = ((x ^ x * (int) SECOND_CARRY) + keys[2]) * keys[3];
    return unit((long) Integer.reverse(x ^ x * (int) THIRD_CARRY) << 32 | (long) rest << 12);
  }

  static long flipped(long reversed, long[] keys) {
    long x = ((reversed ^ reversed * FIRST_CARRY) + keys[0]) * keys[1];
    x = ((x ^ x * SECOND_CARRY) + keys[2]) * keys[3];
    return x ^ x * THIRD_CARRY;
  }

  /** A uniform random permutation of 0 to n - 1, by Fisher and Yates's shuffle. */
  public static int[] permutation(int n, long key) {
    int[] order = new int[n];
    Arrays.setAll(order, i -> i);
    long counter = 0;
    for (int i = n - 1; i > 0; i--) {
      // Lemire's multiplication, with the rejection that makes it unbiased.
      long bound = i + 1;
      long product;
      do {
        product = (at(key, counter++) >>> 32) * bound;
      } while ((product & 0xffffffffL) < bound && (product & 0xffffffffL) < (1L << 32) % bound);
      int j = (int) (product >>> 32);
      int held = order[i];
      order[i] = order[j];
      order[j] = held;
    }
    return order;
  }
}
