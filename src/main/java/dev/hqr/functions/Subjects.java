package dev.hqr.functions;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every subject that has terms. */
public final class Subjects {
  private Subjects() {}

  /** Loaded on first use, so that a plain =HQR never builds them. */
  private static final class Known {
    static final List<Subject> ALL =
        Stream.of(
                Products.subjects(),
                Processes.SUBJECTS,
                List.of(Methods.VALUATION, Methods.PATHS),
                PointFunctions.SUBJECTS,
                List.of(
                    QualityFunctions.TESTS, SurvivalFunctions.SURVIVAL, SurvivalFunctions.DRIFT))
            .flatMap(List::stream)
            .toList();
    static final Set<String> KEYS =
        ALL.stream()
            .flatMap(subject -> subject.allTerms().stream())
            .map(term -> Names.key(term.name()))
            .collect(Collectors.toSet());
  }

  public static List<Subject> all() {
    return Known.ALL;
  }

  /** Whether any subject has a term of this name. */
  public static boolean isTerm(String name) {
    return Known.KEYS.contains(Names.key(name));
  }

  static boolean isMethodTerm(String name) {
    return Methods.VALUATION.terms().stream()
        .anyMatch(term -> Names.key(term.name()).equals(Names.key(name)));
  }

  /** The term that picks among a group's subjects. */
  public static Term selector(String group) {
    String[] names =
        all().stream()
            .filter(subject -> subject.group().equals(group))
            .map(Subject::name)
            .toArray(String[]::new);
    return Term.choice(group, "Choose one of " + String.join(", ", names) + ".", names);
  }

  static Subject pick(String group, Terms terms) {
    Term selector = selector(group);
    if (!terms.has(selector)) {
      // A misspelt selector is likelier than a missing one.
      terms.only(
          all().stream()
              .filter(s -> s.group().equals(group))
              .flatMap(s -> s.allTerms().stream())
              .collect(
                  Collectors.toMap(
                      Term::name, term -> term, (first, second) -> first, LinkedHashMap::new))
              .values()
              .stream()
              .toList(),
          "any " + group);
    }
    String name = terms.choice(selector);
    return all().stream()
        .filter(subject -> subject.group().equals(group) && subject.name().equals(name))
        .findAny()
        .orElseThrow();
  }
}
