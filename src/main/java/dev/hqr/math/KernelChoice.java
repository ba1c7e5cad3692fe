package dev.hqr.math;

import org.jspecify.annotations.Nullable;

/** Finds the fastest kernels that this JVM can run, for the work in hand. */
final class KernelChoice {
  private static final String MODULE = "jdk.incubator.vector";

  /** The scalar twin gets through about this many numbers while the vector kernels are compiled. */
  private static final double WORTH_COMPILING = 3e7;

  private static final Kernels SCALAR = new ScalarKernels();
  private static double expected;
  private static volatile @Nullable Kernels current;

  private KernelChoice() {}

  /** Loaded on first use. */
  private static final class Best {
    static final Kernels KERNELS = choose();
  }

  static Kernels current() {
    Kernels known = current;
    return known == null ? best() : known;
  }

  static synchronized Kernels best() {
    current = Best.KERNELS;
    return Best.KERNELS;
  }

  static synchronized void expect(double numbers) {
    expected += numbers;
    if (expected >= WORTH_COMPILING) {
      best();
    } else if (current == null) {
      current = SCALAR;
    }
  }

  private static Kernels choose() {
    try {
      if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
        // --add-modules would print a warning that no flag silences, and cost every command its
        // class archive. The launchers export the JDK's own on-demand module loader instead.
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, MODULE);
      }
      return (Kernels)
          Class.forName("dev.hqr.math.VectorKernels").getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException | LinkageError unavailable) {
      return new ScalarKernels();
    }
  }
}
