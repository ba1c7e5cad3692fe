package dev.hqr.points;

/** The styles of Dias's hybrid matrix. */
public enum Style {
  /** Column 1 is van der Corput's sequence in order, and every other column a permutation of it. */
  CLASSIC,
  /** Column 1 is permuted too. */
  SHUFFLED,
  /** Shuffled, with a random shift modulo 1 for each column, which removes the bias. */
  SHIFTED
}
