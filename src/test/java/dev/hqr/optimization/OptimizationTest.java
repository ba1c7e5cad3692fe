package dev.hqr.optimization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hqr.core.Job;
import dev.hqr.math.InputException;
import dev.hqr.sheet.XlsxFiles;
import dev.hqr.simulation.Models;
import dev.hqr.simulation.Simulation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each expected optimum is from a closed form or an enumeration, which the test gives. */
class OptimizationTest {
  private static final NormalDistribution NORMAL = new NormalDistribution();

  /**
   * Demand is uniform up to 100. The mean profit is 4q - 0.03q², and its P10 is 60 - 2q beyond 10.
   */
  private static final String[] ORDER = {
    "C1=Order", "D1=20", "C2=Demand", "D2==100*RAND()", "C3=Profit", "D3==6*MIN(D1,D2)-2*D1"
  };

  private static Optimization of(String... cells) {
    return Optimization.of(Models.of(cells).withTrials(8192));
  }

  private static OptimizationResult run(Optimization problem) {
    return problem.run(Job.standard());
  }

  private static OptimizationResult.Solution best(Optimization problem) {
    return run(problem).solutions().get(0);
  }

  private static Optimization order() {
    return of(ORDER).maximizing("mean(Profit)").changing("Order=0..100");
  }

  @Test
  void theNewsvendorOrdersTheCriticalFractile() {
    OptimizationResult.Solution found = best(order());
    assertThat(found.values()[0]).isCloseTo(200.0 / 3, within(0.05));
    assertThat(found.goal().figure().value()).isCloseTo(400.0 / 3, within(0.01));
    assertThat(found.gain().value()).isCloseTo(400.0 / 3 - 68, within(0.01));
    assertThat(found.gain().halfWidth()).isBetween(1e-9, 0.01);
    OptimizationResult.Profile profile = found.profiles().get(0);
    assertThat(profile.goals())
        .containsExactly(
            Arrays.stream(profile.values()).map(q -> 4 * q - 0.03 * q * q).toArray(), within(0.02));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "p10(Profit)>=-20",
        "-20 <= P10(D3)",
        "mean(Profit<-20)<=10%",
        "p10(Profit)+2*D1-60>=2*D1-80"
      })
  void aConstraintOfChanceHoldsInTruthAndBinds(String constraint) {
    for (int seed = 0; seed < 5; seed++) {
      OptimizationResult.Solution found =
          best(
              Optimization.of(Models.of(ORDER).withTrials(8192).withSeed(seed))
                  .maximizing("mean(Profit)")
                  .changing("D1=0..100")
                  .subjectTo(constraint));
      assertThat(found.values()[0]).isBetween(39.5, 40.0);
      assertThat(found.constraints().get(0).binds()).isTrue();
    }
  }

  /**
   * Independent assets have their least variance with weights in inverse proportion to their own.
   */
  @Test
  void weightsAddUpExactly() {
    OptimizationResult.Solution found =
        best(
            of(
                    "D1:D20=0",
                    "E1:E20==NORM.INV(RAND(),0.05,SQRT(ROW()))",
                    "F1==SUMPRODUCT(D1:D20,E1:E20)")
                .minimizing("sd(F1)")
                .changing("D1:D20=0..1")
                .subjectTo("SUM(D1:D20)=1")
                .subjectTo("D1:D2<=0.5"));
    double precision = IntStream.rangeClosed(1, 20).mapToDouble(row -> 1.0 / row).sum();
    assertThat(StatUtils.sum(found.values())).isCloseTo(1, within(1e-10));
    assertThat(
            Math.sqrt(
                IntStream.range(0, 20)
                        .mapToDouble(j -> (j + 1) * Math.pow(found.values()[j], 2))
                        .sum()
                    * precision))
        .isBetween(1.0, 1.001);
    assertThat(found.constraints())
        .map(OptimizationResult.Constraint::binds)
        .containsExactly(true, false, false);
  }

  @Test
  @Tag("slow")
  void projectsAreChosenAsEnumerationWouldOnAnyNumberOfThreads() {
    int count = 18;
    Random random = new Random(4);
    double[] costs = random.ints(count, 20, 100).asDoubleStream().toArray();
    double[] gains =
        Arrays.stream(costs)
            .map(cost -> Math.rint(cost * (0.3 + 0.4 * random.nextDouble())))
            .toArray();
    Function<double[], String> column =
        values ->
            Arrays.stream(values)
                .mapToObj(Double::toString)
                .collect(Collectors.joining(";", "{", "}"));
    Optimization problem =
        Optimization.of(
                Models.of(
                        "D1:D18=0",
                        "E1==" + column.apply(costs),
                        "F1==" + column.apply(gains),
                        "G1:G18==NORM.INV(RAND(),E1,E1/4)",
                        "H1==SUMPRODUCT(D1:D18,G1:G18)")
                    .withTrials(32_768))
            .maximizing("SUMPRODUCT(D1:D18,F1:F18)")
            .changing("D1:D18=0..1 step 1")
            .subjectTo("p90(H1)<=450");
    ToDoubleFunction<IntPredicate> worth =
        chosen -> {
          double[] sums = new double[3];
          IntStream.range(0, count)
              .filter(chosen)
              .forEach(
                  j ->
                      Arrays.setAll(
                          sums,
                          k ->
                              sums[k]
                                  + (k == 0
                                      ? gains[j]
                                      : k == 1 ? costs[j] : costs[j] * costs[j] / 16)));
          return sums[1] + NORMAL.inverseCumulativeProbability(0.9) * Math.sqrt(sums[2]) <= 450
              ? sums[0]
              : 0;
        };
    OptimizationResult result = problem.run(Job.standard().withThreads(3));
    double[] values = result.solutions().get(0).values();
    assertThat(worth.applyAsDouble(j -> values[j] == 1))
        .isEqualTo(
            IntStream.range(0, 1 << count)
                .mapToDouble(set -> worth.applyAsDouble(j -> (set >> j & 1) == 1))
                .max()
                .orElseThrow());
    assertThat(result.exhaustive()).isFalse();
    assertThat(problem.run(Job.standard().withThreads(1)))
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> a.equals(b), Double.class)
        .isEqualTo(result);
  }

  @ParameterizedTest
  @CsvSource({"0..100 step 10, 70, true", "5..100 step 0.002, 66.667, false", "0.., 66.667, false"})
  void aDecisionMayHaveStepsOrNoEnd(String range, double expected, boolean exhaustive) {
    OptimizationResult result = run(of(ORDER).maximizing("mean(D3)").changing("D1=" + range));
    assertThat(result.solutions().get(0).values()[0]).isCloseTo(expected, within(0.05));
    assertThat(result.exhaustive()).isEqualTo(exhaustive);
  }

  /**
   * Each market earns 4q - 0.03q² at its best 133.3, so it is worth opening only for less than
   * that.
   */
  @Test
  void yesOrNoAndAmountsAreChosenTogether() {
    OptimizationResult.Solution found =
        best(
            of(
                    "D1:E4=0",
                    "F1=={50;200;120;140}",
                    "G1:G4==6*MIN(E1,100*RAND())-2*E1-D1*F1",
                    "H1:H4==100*D1",
                    "I1==SUM(G1:G4)")
                .maximizing("mean(I1)")
                .changing("D1:D4=0..1 step 1")
                .changing("E1:E4=0..100")
                .subjectTo("E1:E4<=H1:H4"));
    assertThat(found.values())
        .containsExactly(new double[] {1, 0, 1, 0, 66.67, 0, 66.67, 0}, within(0.2));
  }

  /** A bid b wins with chance 1 - b/100 and then earns b - 40, which is best at 70. */
  @Test
  void aTrialMayJump() {
    assertThat(
            best(of("D1=100", "D2==IF(D1<100*RAND(),D1-40,0)")
                    .maximizing("mean(D2)")
                    .changing("D1=0..500"))
                .values()[0])
        .isCloseTo(70, within(0.6));
  }

  /** Rosenbrock's valley inside the unit circle: (0.7864, 0.6177), by SciPy's SLSQP. */
  @Test
  void aModelWithNoChanceIsSolvedExactly() {
    OptimizationResult result =
        run(
            of("D1:D2=0")
                .minimizing("100*(D2-D1^2)^2+(1-D1)^2")
                .changing("D1:D2=-2..2")
                .subjectTo("SUMSQ(D1:D2)<=1"));
    assertThat(result.solutions().get(0).values())
        .containsExactly(new double[] {0.7864, 0.6177}, within(2e-4));
    assertThat(result.trials()).isZero();
  }

  /** The variance about the mean is taken in a second run, as is RiskMean in a cell. */
  @Test
  void aTrialMayUseAStatistic() {
    assertThat(
            best(of("D1=0", "D2==D1*NORM.INV(RAND(),1,1)", "D3==_xll.RiskMean(D2)")
                    .maximizing("D3-mean((D2-D3)^2)")
                    .changing("D1=0..3"))
                .values()[0])
        .isCloseTo(0.5, within(0.01));
  }

  @Test
  void aFrontierHasALevelUntilNoneCanBeMet() {
    OptimizationResult result = run(order().withFrontier("p10(Profit)=-100..100"));
    assertThat(result.solutions())
        .map(OptimizationResult.Solution::number)
        .startsWith(1, 2, 3, 4, 5, 6, 7);
    for (OptimizationResult.Solution solution : result.solutions().subList(0, 7)) {
      double edge = (60 - (20 * solution.number() - 120)) / 2.0;
      assertThat(solution.values()[0])
          .isCloseTo(Math.min(200.0 / 3, edge), within(0.5))
          .isLessThanOrEqualTo(edge);
    }
    assertThat(result.warnings())
        .anyMatch(text -> text.contains("No choice was found that meets the frontier"));
  }

  @Test
  void choicesThatFailArePassedOverAndAnIdleOneIsLeft() {
    OptimizationResult result =
        run(
            of("D1=1", "D2=7", "D3==SQRT(50-D1*RAND())+D1")
                .maximizing("mean(D3)")
                .changing("D1=0..100 step 10")
                .changing("D2=0..9"));
    assertThat(result.solutions().get(0).values()).containsExactly(50, 7);
    assertThat(String.join(" ", result.warnings()))
        .contains("D2 changes nothing", "failed in some trial", "#NUM! began in 'My data'!D3");
  }

  @Test
  void itTellsOfItsBestAndFinishesEarlyWithIt() {
    List<Object> heard = new ArrayList<>();
    OptimizationResult result =
        order().run(Job.standard().withInterim(heard::add).withEarlyFinish(() -> !heard.isEmpty()));
    assertThat(heard).isNotEmpty().allMatch(OptimizationResult.BestSoFar.class::isInstance);
    assertThat(result.warnings()).anyMatch(text -> text.contains("stopped early"));
    assertThat(result.solutions().get(0).goal().figure().value()).isGreaterThan(125);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          mean(D3) → D1=0..100 → p10(D3)>=500 → found no choice that meets the constraint
          mean(D3) → D1=0..9 step 1 → D1>9 → No choice meets
          mean(D3) → D3=0..1 → → holds a formula
          mean(D3) → C1=0..1 → → must hold a number
          mean(D3) → D9=0..1 → → D9 changes nothing
          D3 → D1=0..1 → → is random, so say which of its statistics
          average(D3) → D1=0..1 → → is random
          meen(D3) → D1=0..1 → → There is no statistic or function meen
          mean(Proft) → D1=0..1 → → There is no cell
          mean(D3) → D1=5..1 → → the low end is above
          mean(D3) → D1=5 → → needs a range
          mean(D3) → D1=0..1 step 0 → → step must be above 0
          mean(D3) → E1:E201=0..1 → → 200 decisions is the limit
          mean(D3) → D1=0..1 → p5(D3) → must compare two things
          mean(D3)/0 → D1=0..1 → → gives a number in every trial
          D1 → D1=0.. → → without end
          """)
  void whatCannotBeSolvedGetsAPlainMessage(
      String goal, String decision, String constraint, String message) {
    Optimization problem = of(ORDER).maximizing(goal).changing(decision);
    assertThatThrownBy(() -> run(constraint == null ? problem : problem.subjectTo(constraint)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private static Optimization named(String... names) throws IOException {
    String defined =
        Arrays.stream(names)
            .map(name -> name.split("=", 2))
            .map(
                parts ->
                    "<definedName name='"
                        + parts[0]
                        + "' localSheetId='0'>"
                        + parts[1].replace("#", "'My data'!").replace("<", "&lt;")
                        + "</definedName>")
            .collect(Collectors.joining());
    Simulation model =
        Simulation.of(XlsxFiles.of("<definedNames>" + defined + "</definedNames>", ""))
            .withTrials(4096);
    for (String cell :
        List.of(
            "D1=20",
            "D2=0",
            "D4=1",
            "E1:E2==6*MIN(D1,100*RAND())-2*D1",
            "F1==E1+E2+D4",
            "F2==D1+D2")) {
      model = model.withChange(cell);
    }
    return Optimization.of(model);
  }

  @Test
  void solversOwnSetUpIsRead() throws IOException {
    OptimizationResult result =
        run(
            named(
                "solver_opt=#$F$1",
                "solver_typ=1",
                "solver_adj=#$D$1:$D$2,#$D$4",
                "solver_neg=1",
                "solver_num=4",
                "solver_lhs1=#$F$2",
                "solver_rel1=1",
                "solver_rhs1=70",
                "solver_lhs2=#$D$1:$D$2",
                "solver_rel2=4",
                "solver_rhs2=integer",
                "solver_lhs3=#$D$4",
                "solver_rel3=5",
                "solver_rhs3=binary",
                "solver_lhs4=#$D$2",
                "solver_rel4=1",
                "solver_rhs4=30",
                "solver_lhs5=#$D$1",
                "solver_rel5=1",
                "solver_rhs5=1"));
    assertThat(result.solutions().get(0).values()).containsExactly(40, 30, 1);
    assertThat(result.notes().get(0)).contains("Solver's set-up");
    assertThat(
            best(named("solver_opt=#$F$2", "solver_typ=3", "solver_val=45", "solver_adj=#$D$1"))
                .values()[0])
        .isCloseTo(45, within(1e-4));
  }

  @Test
  void theSetUpThatThePaneKeepsIsRead() throws IOException {
    assertThat(
            best(named(
                    "HQR_Goal_1=CHOOSE(1,#$E$1,1,\"maximize\",\"mean\")",
                    "HQR_Decision_1=CHOOSE(1,#$D$1,1,0,100,5)",
                    "HQR_Limit_1=CHOOSE(1,#$E$1,1,\"p10\",\">=\",-25)"))
                .values())
        .containsExactly(40);
    assertThatThrownBy(() -> run(named("HQR_Goal_1=CHOOSE(1,#$E$1,2,\"maximize\",\"mean\")")))
        .hasMessageContaining("a later HQR");
  }
}
