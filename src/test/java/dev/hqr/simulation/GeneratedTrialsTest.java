package dev.hqr.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hqr.core.DeepStack;
import dev.hqr.core.Job;
import dev.hqr.functions.SheetFunctions;
import dev.hqr.math.InputException;
import dev.hqr.sheet.Sheets;
import dev.hqr.sheet.engine.Calculation;
import dev.hqr.sheet.engine.Edits;
import dev.hqr.sheet.model.FormulaCell;
import dev.hqr.sheet.model.Ref;
import dev.hqr.sheet.model.Spreadsheet;
import dev.hqr.sheet.values.DateSystem;
import dev.hqr.sheet.values.Unsupported;
import dev.hqr.simulation.blocks.Lanes;
import dev.hqr.simulation.blocks.Tape;
import dev.hqr.simulation.inputs.RandomCalls;
import dev.hqr.simulation.trace.DrawSites;
import dev.hqr.simulation.trace.Trace;
import dev.hqr.simulation.trace.TracedValue;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * A simulated trial gives what the calculator gives when its inputs are typed in. The workbooks are
 * generated from seeds. -Dhqr.sweep=100 runs a hundred times as many.
 */
@Tag("slow")
@Tag("sweep")
class GeneratedTrialsTest {
  private static final int SWEEP = Integer.getInteger("hqr.sweep", 1);
  private static final int LANES = 8;

  /** Quantiles are tabulated to 1e-10, and a formula may lose a few more digits. */
  private static final double TOLERANCE = 1e-7;

  private static final LocalDateTime NOW = LocalDateTime.of(2026, 3, 4, 5, 6);

  private final List<String> faults = new ArrayList<>();
  private int compared;
  private int refused;

  private record Entry(String range, String formula, FormulaCell.Kind kind) {}

  @Test
  void everyFunctionAgrees() {
    long seed = 0;
    for (String name : RandomFormulas.FUNCTIONS) {
      for (int i = 0; i < 8 * SWEEP; i++) {
        RandomFormulas formulas = new RandomFormulas(seed++);
        compare(
            List.of(
                entry(formulas, formulas.observed(formulas.call(name, i % 2))),
                new Entry("L1", "MIN(M2,50)+ISBLANK(M2)", FormulaCell.Kind.PLAIN)),
            false);
      }
    }
    assertAgreement();
  }

  @Test
  void theCommonestFunctionsAgreeWhenNested() {
    for (int seed = 0; seed < 1500 * SWEEP; seed++) {
      RandomFormulas formulas = new RandomFormulas(-1 - seed);
      compare(List.of(entry(formulas, formulas.observed(formulas.any(seed % 3)))), false);
    }
    assertAgreement();
  }

  private static Entry entry(RandomFormulas formulas, String formula) {
    FormulaCell.Kind kind = formulas.pick(List.of(FormulaCell.Kind.values()));
    return new Entry(kind == FormulaCell.Kind.ARRAY ? "M2:N3" : "M2", formula, kind);
  }

  @Test
  void modelsWithSpillsAgree() {
    for (int seed = 0; seed < 300 * SWEEP; seed++) {
      RandomFormulas formulas = new RandomFormulas(1_000_000_000L + seed);
      List<Entry> model = new ArrayList<>();
      model.add(
          new Entry(
              "AA1",
              formulas.pick(List.of("H1:H4*A2", "SORT(H1:H4)", "IF(A2>1,H1:H4,D1:D4)", "B1:B4")),
              FormulaCell.Kind.SPILL));
      formulas.offer("AA2", "AA1#");
      for (int row = 1; row <= 6; row++) {
        model.add(new Entry("K" + row, formulas.any(1), FormulaCell.Kind.PLAIN));
        formulas.offer("K" + row, "K1:K" + row);
      }
      // A formula is traced when it is first needed, so the order matters.
      Collections.shuffle(model, new Random(seed));
      compare(model, false);
    }
    assertAgreement();
  }

  /** Each loop shrinks its error, so it has one solution wherever it starts. */
  @Test
  void modelsWithLoopsAgree() {
    List<String> feedback =
        List.of(
            "K3",
            "SUM(K2:K4)/3",
            "MEDIAN(K2:K4)",
            "IF(A1>0.5,K3,0)",
            "MAX(IF(A2>1,K3,E1),0)",
            "INDEX(K2:K4,A2)",
            "SUMIF(D1:D3,\"<\"&A2,K2)/3",
            "AVERAGE(K3,B1:B3)/2",
            "LOOKUP(A2,D2:D4,K2:K4)",
            "1/(3+ABS(K3))",
            "K3/(1+K3^2)",
            "SUMPRODUCT(K2:K4,D1:D3)/3");
    for (int seed = 0; seed < 60 * SWEEP; seed++) {
      RandomFormulas formulas = new RandomFormulas(2_000_000_000L + seed);
      List<Entry> model = new ArrayList<>();
      model.add(new Entry("K1", "IFERROR(SUM(" + formulas.any(0) + "),1)", FormulaCell.Kind.PLAIN));
      for (String cell : List.of("K2", "K3", "K4")) {
        model.add(
            new Entry(
                cell,
                formulas.pick(List.of("SIN(K1)", "A2", "1"))
                    + "+0.4*IFERROR("
                    + formulas.pick(feedback)
                    + ",1)",
                FormulaCell.Kind.PLAIN));
      }
      model.add(new Entry("K5", formulas.pick(feedback), FormulaCell.Kind.PLAIN));
      Collections.shuffle(model, new Random(seed));
      compare(model, true);
    }
    assertAgreement();
  }

  private void assertAgreement() {
    System.out.printf("%,d values compared; %,d refused%n", compared, refused);
    assertThat(
            faults.stream()
                .sorted(Comparator.comparingInt(String::length))
                .limit(40)
                .collect(Collectors.joining("\n")))
        .as("%d faults", faults.size())
        .isEmpty();
    assertThat(refused).isLessThan(compared / 20);
  }

  private static Spreadsheet book(List<Entry> model, boolean iterates) {
    Spreadsheet book =
        Sheets.of(
            Stream.concat(RandomFormulas.INPUTS.stream(), RandomFormulas.TABLES.stream())
                .toArray(String[]::new));
    book.set(
        new Spreadsheet.Settings(
            DateSystem.FROM_1900,
            Optional.of(new Spreadsheet.Iteration(40, 1e-9)).filter(any -> iterates),
            false));
    for (Entry entry : model) {
      Ref cells = new Edits(book).find(entry.range);
      book.claim(
          book.addFormula(
              cells, book.parse(entry.formula, cells.top(), cells.left()), entry.kind, null),
          cells);
    }
    return book;
  }

  private void compare(List<Entry> model, boolean iterates) {
    String shown =
        model.stream()
            .map(entry -> entry.range + " " + entry.kind + " " + entry.formula)
            .collect(Collectors.joining(" | "));
    try {
      DeepStack.call(() -> compareTrials(model, iterates, shown))
          .ifPresent(fault -> faults.add(shown + " => " + fault));
    } catch (InputException refusal) {
      if (!refusal
          .getMessage()
          .matches("(?s).*(cannot simulate what it holds|circular reference).*")) {
        faults.add(shown + " => " + refusal.getMessage());
      }
      refused += LANES;
    } catch (RuntimeException | AssertionError crash) {
      faults.add(
          shown + " => " + crash + " " + Arrays.stream(crash.getStackTrace()).limit(2).toList());
    }
  }

  private Optional<String> compareTrials(List<Entry> model, boolean iterates, String shown) {
    Job job = Job.standard().withThreads(1);
    Spreadsheet book = book(model, iterates);
    Trace trace =
        new Trace(
            book,
            0,
            new Trace.Shared(
                RandomCalls::new,
                new AtomicInteger(),
                new DrawSites(),
                NOW,
                40,
                Set.of(),
                Trace.Shared.plain(book, RandomCalls::new, 0).blocks(),
                true),
            job);
    List<TracedValue> ends = List.copyOf(new LinkedHashSet<>(trace.tracedCells().values()));
    Tape tape = new Tape(ends, Map.of(), new HashMap<>(), job);
    Lanes lanes = tape.lanes();
    Random draws = new Random(shown.hashCode());
    tape.run(lanes, (key, out) -> Arrays.setAll(out, lane -> draws.nextDouble()));
    if (ends.stream()
        .noneMatch(
            end ->
                IntStream.range(0, tape.width())
                    .anyMatch(lane -> lanes.get(end, lane) instanceof Lanes.Refusal))) {
      // The check at run time must find nothing either. It alone can follow a formula that draws.
      new TrialCheck(trace, List.of(), ends, tape).run(new int[] {0, 1}, job);
    }
    for (int lane = 0; lane < LANES && !shown.contains("RAND"); lane++) {
      int at = lane;
      Function<Ref, Object> simulated =
          cell -> {
            Object value = trace.value(new Edits(book).find(cell.toString()));
            Object held = value instanceof TracedValue traced ? lanes.get(traced, at) : value;
            return held instanceof Lanes.Failure failure ? failure.error() : held;
          };
      Optional<String> fault = compareTrial(book(model, iterates), model, simulated);
      if (fault.isPresent()) {
        return fault;
      }
    }
    return Optional.empty();
  }

  private Optional<String> compareTrial(
      Spreadsheet typed, List<Entry> model, Function<Ref, Object> simulated) {
    List<Object> inputs = new ArrayList<>();
    for (Ref input : new Edits(typed).find("A1:A5").cells().toList()) {
      inputs.add(simulated.apply(input));
      typed.replace(input, simulated.apply(input));
    }
    Calculation calculator =
        new Calculation(typed, new SheetFunctions(), NOW, Job.standard()).compute(typed.formulas());
    for (Entry entry : model) {
      for (Ref cell :
          calculator
              .filledBy(new Edits(typed).find(entry.range).owner())
              .cells()
              .limit(30)
              .toList()) {
        Object got = simulated.apply(cell);
        Object wanted = calculator.known(cell);
        if (got instanceof Lanes.Refusal
            || got instanceof Unsupported
            || wanted instanceof Unsupported) {
          refused++;
          break;
        }
        compared++;
        if (!(figure(got) instanceof Double ours
                && figure(wanted) instanceof Double theirs
                && got.getClass() == wanted.getClass()
            ? Math.abs(ours - theirs) <= TOLERANCE * (1 + Math.abs(theirs))
            : got.equals(wanted))) {
          return Optional.of(cell + " is " + got + ", not " + wanted + ", at " + inputs);
        }
      }
    }
    return Optional.empty();
  }

  /** A number that was made into text may differ in its fifteenth digit. */
  private static Object figure(Object value) {
    return value instanceof String text && text.matches("-?\\d+\\.\\d{9,}(E.\\d+)?")
        ? (Object) Double.valueOf(text)
        : value;
  }
}
