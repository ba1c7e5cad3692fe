package dev.hqr.terms;

import dev.hqr.core.Checks;
import dev.hqr.core.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads terms in whichever of their forms an argument has them. */
public final class TermRanges {
  /** Enough of a row or a column to see whether it holds names. */
  private static final int MOST_NAMES = 500;

  private TermRanges() {}

  /** The one set of terms that an argument holds. */
  public static Terms single(Range cells, String argument) {
    List<Terms> all = all(cells);
    Checks.require(
        all.size() == 1,
        argument,
        argument + " must hold one set of terms here, but holds " + all.size() + ".");
    return all.get(0);
  }

  /** A set for each trade, and one empty set if there is nothing. */
  public static List<Terms> all(Range cells) {
    Optional<Terms> block = TermBlock.read(cells);
    if (block.isPresent()) {
      return List.of(block.get());
    }
    if (isText(cells)) {
      List<String> texts = filled(cells).map(Grid::text).toList();
      boolean tradeEach =
          texts.size() > 1 && texts.stream().allMatch(text -> Names.key(text).contains("product="));
      return (tradeEach ? texts : List.of(String.join(";", texts)))
          .stream().map(Terms::parse).toList();
    }
    List<List<Object>> lines = table(cells, name -> false);
    List<Terms> sets =
        lines.stream().skip(1).map(line -> pair(lines.get(0), line, cells.source())).toList();
    return sets.isEmpty() ? List.of(Terms.NONE) : sets;
  }

  /** Whether the cells hold one set of terms, with its lists across their rows. */
  public static boolean isBlock(Range cells) {
    return TermBlock.read(cells).isPresent();
  }

  /** Whether the cells hold name=value, and not names beside values. */
  public static boolean isText(Range cells) {
    List<Object> first = filled(cells).limit(2).toList();
    return first.size() == 1 && !Glossary.ALL.isTerm(first.get(0).toString())
        || filled(cells).allMatch(cell -> cell.toString().contains("="));
  }

  private static Stream<Object> filled(Range cells) {
    return IntStream.range(0, cells.rows())
        .boxed()
        .flatMap(row -> cells.row(row).stream())
        .filter(cell -> !isEmpty(cell));
  }

  /**
   * The names, and then each set of values, whichever way they run. Other names may be known too.
   */
  public static List<List<Object>> table(Range cells, Predicate<String> alsoKnown) {
    List<List<Object>> rows = lines(cells);
    List<List<Object>> columns = lines(cells.transposed());
    long across = known(rows.get(0), alsoKnown);
    long down = known(columns.get(0), alsoKnown);
    return across > down || (across == down && columns.size() != 2 && rows.size() > 1)
        ? rows
        : columns;
  }

  /** Excel may send a blank cell as 0. */
  public static boolean isEmpty(Object cell) {
    return Grid.isBlank(cell) || (cell instanceof Double number && number == 0);
  }

  private static List<List<Object>> lines(Range cells) {
    List<List<Object>> lines =
        IntStream.range(0, cells.rows())
            .mapToObj(cells::row)
            .dropWhile(line -> line.stream().allMatch(TermRanges::isEmpty))
            .toList();
    List<List<Object>> filled =
        lines.stream().filter(line -> !line.stream().allMatch(TermRanges::isEmpty)).toList();
    // Names followed by nothing but zeros, such as cut | 0, mean those zeros.
    return filled.size() > 1 ? filled : lines.subList(0, Math.min(2, lines.size()));
  }

  private static long known(List<Object> line, Predicate<String> alsoKnown) {
    return line.stream()
        .map(Object::toString)
        .distinct()
        .limit(MOST_NAMES)
        .filter(alsoKnown.or(Glossary.ALL::isTerm).or(Terms::isLabel))
        .count();
  }

  private static Terms pair(List<Object> names, List<Object> values, Terms.Source source) {
    List<Terms.Entry> entries = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      if (isEmpty(names.get(i))) {
        Checks.require(
            isEmpty(values.get(i)),
            "",
            "The value " + Names.quote(values.get(i)) + " has no name beside or above it.");
      } else {
        entries.add(new Terms.Entry(Grid.text(names.get(i)), values.get(i), source));
      }
    }
    return new Terms(entries, Decimals.UNKNOWN);
  }
}
