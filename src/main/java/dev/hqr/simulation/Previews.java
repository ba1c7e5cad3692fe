package dev.hqr.simulation;

import dev.hqr.core.Job;
import dev.hqr.math.InputException;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Shows a long run's figures as they firm up, and holds the trials that a stop would keep. */
final class Previews {
  /** The figures change no more often than the eye can follow. */
  private static final long LEAST_GAP = TimeUnit.MILLISECONDS.toNanos(400);

  /** The trials get so many times as long as the last preview took. */
  private static final int PATIENCE = 4;

  private final Job job;
  private final Function<Pass, SimulationResult> figures;
  private volatile @Nullable Pass kept;
  private long due = System.nanoTime() + LEAST_GAP;

  Previews(Job job, Function<Pass, SimulationResult> figures) {
    this.job = job;
    this.figures = figures;
  }

  /** The job, which also stops when it is asked to finish and there are trials to keep. */
  Job stoppable() {
    return job.withCheckpoint(
        () -> {
          if (kept != null && job.isFinishing()) {
            throw new Job.Stopped("The run was stopped.");
          }
        });
  }

  /** The trials to keep after a stop. Any other reason for stopping is thrown again. */
  Pass kept(Job.Stopped stop) {
    job.check();
    Pass last = kept;
    if (last == null || !job.isFinishing()) {
      throw stop;
    }
    return last;
  }

  void keep(Pass pass) {
    if (job.wantsInterim()) {
      kept = pass;
    }
  }

  /** Keeps it, and shows it unless another was shown a moment ago. */
  void offer(Pass pass) {
    keep(pass);
    if (System.nanoTime() - due > 0) {
      show(pass);
    }
  }

  void show(Pass pass) {
    if (!job.wantsInterim()) {
      return;
    }
    long start = System.nanoTime();
    try {
      job.interim(figures.apply(pass));
      kept = pass;
    } catch (InputException noNumberYet) {
      // More trials may give one. If none does, the whole run says why.
      kept = null;
    }
    long end = System.nanoTime();
    due = end + Math.max(LEAST_GAP, PATIENCE * (end - start));
  }
}
