package io.sortwatch.count;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.openjdk.jmh.runner.RunnerException;

/** Measures workloads at several sizes, and prints each row of a Markdown table as it comes. */
record Table(
    String title, List<String> workloads, List<Integer> sizes, List<Contender> contenders) {

  List<Row> run() throws RunnerException {
    boolean compared = contenders.containsAll(List.of(Contender.SORTWATCH, Contender.TUNED));
    List<String> header = new ArrayList<>(List.of("Workload", "n", "Inv/n"));
    contenders.forEach(contender -> header.add(contender.title()));
    if (compared) {
      header.add("Tuned / Sortwatch");
    }
    System.out.printf("%n### %s (ns a value)%n%n", title);
    print(header);
    System.out.println("|---|" + "--:|".repeat(header.size() - 1));
    List<Row> rows = new ArrayList<>();
    for (int n : sizes) {
      for (String workload : workloads) {
        Row row = Row.measure(workload, n, contenders);
        List<String> cells = new ArrayList<>(List.of(workload, number(n, 0)));
        cells.add(number(row.invPerN(), row.invPerN() < 10 ? 2 : 0));
        contenders.forEach(contender -> cells.add(number(row.nanos().get(contender), 1)));
        if (compared) {
          double ratio = row.nanos().get(Contender.TUNED) / row.nanos().get(Contender.SORTWATCH);
          cells.add(number(ratio, 2) + (ratio < 1 ? "x (loses)" : "x"));
        }
        print(cells);
        rows.add(row);
      }
    }
    return rows;
  }

  static String number(double value, int decimals) {
    return String.format(Locale.ROOT, "%,." + decimals + "f", value);
  }

  private static void print(List<String> cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }
}
