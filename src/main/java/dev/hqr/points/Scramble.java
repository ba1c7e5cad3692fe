package dev.hqr.points;

/** How a sequence is randomised. {@link Sequence#scrambles} says which apply to it. */
public enum Scramble {
  /** Owen's nested scramble, by hashing. */
  OWEN,
  /** Matousek's random linear scramble, then a digital shift. */
  LINEAR,
  /** A random permutation for each digit of each coordinate. */
  DIGITS,
  /** A shift modulo 1, then the baker's fold. */
  BAKER,
  /** A shift alone: digit by digit, or modulo 1 for the lattice. */
  SHIFT,
  /** The textbook sequence, origin included. */
  NONE
}
