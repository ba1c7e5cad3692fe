package dev.hqr.app.server;

import dev.hqr.core.Checks;
import dev.hqr.functions.AllTerms;
import dev.hqr.functions.Catalogue;
import dev.hqr.functions.PointFunctions;
import dev.hqr.pricing.trades.columns.ColumnTitles;
import dev.hqr.pricing.trades.columns.Columns;
import dev.hqr.templates.Template;
import java.util.Arrays;
import java.util.Map;

/** The catalogue, as the page and Excel read it. */
final class Metadata {
  private Metadata() {}

  static Map<String, Object> catalogue() {
    return Map.of(
        "functions",
        Catalogue.all().stream()
            .map(
                f ->
                    Map.of(
                        "name",
                        f.name(),
                        "help",
                        f.help(),
                        "spills",
                        f.spills(),
                        "arguments",
                        f.arguments(),
                        "example",
                        f.example(),
                        "points",
                        PointFunctions.spillsPoints(f)))
            .toList(),
        "subjects",
        AllTerms.SCHEMAS,
        "columns",
        Columns.choices(),
        "readings",
        ColumnTitles.all(),
        "templates",
        Arrays.stream(Template.values())
            .map(
                t ->
                    Map.of(
                        "name",
                        Checks.label(t),
                        "title",
                        t.title(),
                        "summary",
                        t.summary(),
                        "model",
                        t.isModel()))
            .toList());
  }

  /**
   * Excel's functions.json. Every argument is "any", so that the engine gives the message for a bad
   * one.
   */
  static Map<String, Object> forExcel() {
    return Map.of(
        "functions",
        Catalogue.all().stream()
            .map(
                function ->
                    Map.of(
                        "id",
                        function.name(),
                        "name",
                        function.name(),
                        "description",
                        function.help(),
                        "parameters",
                        function.arguments().stream()
                            .map(
                                term ->
                                    Map.of(
                                        "name",
                                        term.name(),
                                        "description",
                                        term.help(),
                                        "type",
                                        "any",
                                        "dimensionality",
                                        term.isMatrix() ? "matrix" : "scalar",
                                        "optional",
                                        !term.required()))
                            .toList(),
                        "result",
                        Map.of("type", "any", "dimensionality", "matrix"),
                        "options",
                        Map.of(
                            "cancelable",
                            true,
                            "requiresAddress",
                            true,
                            "requiresParameterAddresses",
                            true)))
            .toList());
  }
}
