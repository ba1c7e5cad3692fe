package dev.hqr.math;

/** Finds the fastest kernels that this JVM can run. */
final class KernelChoice {
  private static final String MODULE = "jdk.incubator.vector";

  static final Kernels BEST = choose();

  private KernelChoice() {}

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
