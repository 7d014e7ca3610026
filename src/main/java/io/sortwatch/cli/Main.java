package io.sortwatch.cli;

import io.sortwatch.service.internal.Diagnosis;
import io.sortwatch.text.internal.Failure;
import io.sortwatch.text.internal.Secrets;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code sortwatch} command line. */
@Command(
    name = "sortwatch",
    description = "Measures how out of order a Kafka topic is, by exact inversion counts.",
    synopsisSubcommandLabel = "COMMAND",
    footerHeading = "%nExamples:%n",
    footer = {
      "  sortwatch demo",
      "  sortwatch scan --bootstrap-server HOST:PORT --input orders",
      "  sortwatch run --input clicks --value timestamp --group-by partition",
      "  echo 3 1 2 | sortwatch count -",
      "",
      "'sortwatch COMMAND --help' describes a command.",
      "Exit codes: 0 done, 1 failed, 2 wrong usage or input, 3 from scan's --fail-* options."
    })
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show the version and its commit.")
  boolean version;

  @Option(
      names = "--verbose",
      scope = ScopeType.INHERIT,
      description = "Show Kafka's own log, and the stack trace of a failure.")
  boolean verbose;

  private Main() {}

  public static void main(String[] args) {
    Terminal terminal =
        terminal(System.getenv(), System.in, utf8(FileDescriptor.out), utf8(FileDescriptor.err));
    System.setErr(terminal.err());
    Logging.configure(List.of(args).contains("--verbose"));
    System.exit(execute(args, terminal));
  }

  /** Runs one command and returns its exit code. */
  static int execute(
      String[] args, Map<String, String> env, InputStream in, PrintStream out, PrintStream err) {
    return execute(args, terminal(env, in, out, err));
  }

  private static int execute(String[] args, Terminal terminal) {
    NotifyOption.hide(args, terminal.secrets());
    Main main = new Main();
    CommandLine line =
        new CommandLine(main)
            .addSubcommand(new DemoCommand(terminal))
            .addSubcommand(new ScanCommand(terminal))
            .addSubcommand(new RunCommand(terminal))
            .addSubcommand(new CountCommand(terminal))
            .addSubcommand(new ReplayCommand(terminal))
            .addSubcommand(new ResetCommand(terminal));
    IVersionProvider version = () -> new String[] {"sortwatch " + version()};
    line.getCommandSpec().versionProvider(version);
    line.getSubcommands().values().forEach(sub -> sub.getCommandSpec().versionProvider(version));
    line.setOut(new PrintWriter(terminal.out(), true, StandardCharsets.UTF_8))
        .setErr(new PrintWriter(terminal.err(), true, StandardCharsets.UTF_8))
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpWidth(100)
        .setDefaultValueProvider(new ConfigSources(terminal.env()))
        .setParameterExceptionHandler((e, ignored) -> main.report(usage(e), terminal))
        .setExecutionExceptionHandler((e, ignored, parsed) -> main.report(e, terminal));
    if (args.length == 0) {
      line.usage(terminal.err());
      return Failure.USAGE;
    }
    int exitCode = line.execute(args);
    terminal.out().flush();
    return exitCode;
  }

  private int report(Exception exception, Terminal terminal) {
    Failure failure = Diagnosis.of(exception);
    if (verbose) {
      exception.printStackTrace(terminal.err());
    }
    terminal.tell(String.valueOf(failure.getMessage()));
    return failure.exitCode();
  }

  private static Failure usage(ParameterException e) {
    if (e.getCause() instanceof Failure failure) {
      return failure;
    }
    String help = "see '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.";
    if (e instanceof UnmatchedArgumentException unmatched && !unmatched.getUnmatched().isEmpty()) {
      // What follows an unknown word, its equals sign or its scheme may be a secret.
      String word = unmatched.getUnmatched().get(0).replaceFirst("(?s)=.*|(?<=://).*", "");
      List<String> near = unmatched.getSuggestions();
      return Failure.usage(
          (unmatched.isUnknownOption() ? "Unknown option '" : "Unexpected argument '")
              + word
              + "': "
              + (near.isEmpty() ? help : "did you mean '" + near.get(0) + "'?"));
    }
    return Failure.usage(e.getMessage() + "; " + help);
  }

  private static String version() {
    return Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "dev");
  }

  private static Terminal terminal(
      Map<String, String> env, InputStream in, PrintStream out, PrintStream err) {
    Secrets secrets = new Secrets();
    return new Terminal(env, in, out, secrets.guard(err), secrets);
  }

  private static PrintStream utf8(FileDescriptor descriptor) {
    return new PrintStream(new FileOutputStream(descriptor), true, StandardCharsets.UTF_8);
  }
}
