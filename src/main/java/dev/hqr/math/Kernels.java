package dev.hqr.math;

/**
 * The inner loops. Each runs along a row, one number per path, whose length is a multiple of {@link
 * #GROUP}. An output may be one of the inputs unless a method says otherwise.
 */
public interface Kernels {
  /** Rows come in multiples of this, so that no loop needs a tail. */
  int GROUP = 32;

  /** The kernels to work with now. All give the same bits. */
  static Kernels get() {
    return KernelChoice.current();
  }

  /** The vector kernels where this JVM can run them, else their scalar twin; in use from now on. */
  static Kernels best() {
    return KernelChoice.best();
  }

  /**
   * Says about how many normals some work will draw. The vector kernels are slow until they have
   * been compiled, so a process that has little to do keeps to the scalar twin.
   */
  static void expect(double numbers) {
    KernelChoice.expect(numbers);
  }

  /** The shortest row length that holds n numbers. */
  static int padded(int n) {
    return (n + GROUP - 1) / GROUP * GROUP;
  }

  /** Which kernels these are, for {@code hqr --version}. */
  String name();

  /** out = a x + b. */
  void affine(double a, double[] x, double b, double[] out);

  /** out = a x + b y. */
  void combine(double a, double[] x, double b, double[] y, double[] out);

  /** out = a x + b y + c z. */
  void combine(double a, double[] x, double b, double[] y, double c, double[] z, double[] out);

  void multiply(double[] x, double[] y, double[] out);

  void divide(double[] x, double[] y, double[] out);

  /** sum += a x y. */
  void addProduct(double a, double[] x, double[] y, double[] sum);

  /** out = x, held between two bounds. */
  void clamp(double[] x, double low, double high, double[] out);

  /** out = exp(a x + b). */
  void exp(double a, double[] x, double b, double[] out);

  void log(double[] x, double[] out);

  /** The arctangent of numbers below 1e30 in size; out is not x. */
  void atan(double[] x, double[] out);

  /** The normal distribution function of numbers below 1e30 in size; out is not x. */
  void normalCdf(double[] x, double[] out);

  /** The normal quantile; out is not u. */
  void inverseNormal(double[] u, double[] out);

  /** sum[i] += a[i][j] x[j], over every j of a's rows; sum shares no row with x. */
  void addMatrixProduct(double[][] a, double[][] x, double[][] sum);

  /**
   * A group of numbers for each of the first {@code groups} heads: the bits of head xor tail, read
   * as a double, less an offset.
   */
  void xorGroups(long[] heads, int groups, long[] tails, double offset, double[] out);

  /**
   * The same groups under Owen's scramble. Heads and tails have their bits reversed, and the keys
   * are {@link Hashing#nested}'s.
   */
  void nestedGroups(long[] heads, int groups, long[] tails, long[] keys, double[] out);

  /**
   * The same to 32 digits, which takes a quarter of the work. The rest of each number's 52 digits
   * are given. The tails of a group's two halves alternate.
   */
  void nestedGroups(int[] heads, int groups, int[] tails, int[] keys, int rest, double[] out);

  /** False if any number is infinite or NaN, and perhaps if two are near the largest. */
  boolean isFinite(double[] x);

  /** Whether any |x| is less than a share of its |y|. With a NaN, the answer may be either. */
  boolean anySmaller(double[] x, double share, double[] y);

  /**
   * out = one of three values, as x is less than, equal to or more than y. It is NaN where either
   * is not finite, or they differ by less than a share of |x|.
   */
  void compare(
      double[] x, double[] y, double share, double less, double equal, double more, double[] out);

  /** out = yes where the test is not 0, no where it is, and NaN where it is not finite. */
  void select(double[] test, double[] yes, double[] no, double[] out);

  /**
   * out = the value whose place is the count of rising keys below x. Returns false, and leaves
   * nonsense, unless each x is finite and further from every key than a share of the key.
   */
  boolean stepFunction(double[] x, double[] keys, double[] values, double share, double[] out);

  /**
   * out = the product, over j from {@code from} to before {@code to}, of a[j] + own[j] + b g + c
   * g^2, where g = |x[j] - y[j]|.
   */
  void distanceProduct(
      double[] a,
      double[][] own,
      double b,
      double c,
      double[][] x,
      double[] y,
      int from,
      int to,
      double[] out);
}
