using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace Manifolds.Cli;

/// <summary>Every argument and option of the command. Each verb takes some of them.</summary>
internal sealed class Options
{
    public Argument<string[]> Inputs { get; } = new("INPUT")
    {
        Description = "Files: .npy, .npz, .mat or delimited text.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    public Option<string> Output { get; } =
        Text("--output", "FILE", "Write the result as .npy, .npz, .mat, .csv, .tsv or .txt.", "-o");

    public Option<bool> Json { get; } = new("--json") { Description = "Report as one JSON object." };

    public Option<string> Manifold { get; } = Choice("--manifold", ManifoldChoice.Names, "What the samples are");

    public Option<int?> Rank { get; } =
        Whole("--rank", "M", least: 1, "Replace each sample by its dominant M-dimensional column space.");

    public Option<string> Weights { get; } = Text("--weights", "FILE", "One weight a sample: at least 0, of any sum.");

    public Option<string> Start { get; } = Text("--start", "FILE", "The point to start from.");

    public Option<string> Solver { get; } = Choice("--solver", SolverChoice.Solvers, "The solver");

    public Option<string> Rule { get; } = Choice("--rule", SolverChoice.Rules, "The conjugate gradient rule");

    public Option<string> LineSearch { get; } =
        Choice("--line-search", SolverChoice.Searches, "The line search", firstIsDefault: false);

    public Option<double?> Tolerance { get; } = new("--tolerance")
    {
        HelpName = "X",
        Description = "Stop at this residual. By default 1e-12 in double precision, and what single precision allows.",
        CustomParser = result => Parse<double>(result, x => x >= 0 && double.IsFinite(x), "a number, at least 0"),
    };

    public Option<int?> MaxIterations { get; } =
        Whole("--max-iterations", "K", least: 0, "Give up after this many iterations.");

    public Option<int?> Threads { get; } = Whole(
        "--threads", "K", least: 1,
        "Use at most this many threads; no bit changes. By default all cores, 1 for bench.");

    public Option<string> History { get; } =
        Text("--history", "FILE.csv", "Write the cost and residual of every iteration.");

    public Option<int?> Count { get; } = Whole("-k", "K", least: 1, "How many clusters or directions; required.");

    public Option<int?> Seed { get; } =
        Whole("--seed", "K", least: 0, "The seed of cluster's random starts; by default 0. No other verb draws any.");

    public Option<int?> Restarts { get; } =
        Whole("--restarts", "K", least: 1, "Keep the best of this many random starts.");

    public Option<string> Labels { get; } = Text("--labels", "FILE", "Write each sample's cluster, from 0.");

    public Option<string> Mean { get; } = Text("--mean", "FILE", "Write the mean, where the directions are tangent.");

    public Option<string> Scores { get; } = Text("--scores", "FILE", "Write each sample's coordinates, one a row.");

    public Option<int?> BlockLength { get; } =
        Whole("--block-length", "L", least: 1, "Cut one (channels, time) recording into blocks of L samples.");

    public Option<string> Sources { get; } =
        Text("--sources", "FILE", "Write the separated sources, laid out as the input is.");

    public Option<bool> Columns { get; } = new("--columns")
    {
        Description = "A 2-D input holds one vector, or one channel, a column and not a row.",
    };

    public Option<string> Variable { get; } =
        Text("--variable", "NAME", "The array to take from a .npz or .mat input.");

    public Option<string> WeightsVariable { get; } =
        Text("--weights-variable", "NAME", "The array to take from the --weights file.");

    public Option<string> StartVariable { get; } =
        Text("--start-variable", "NAME", "The array to take from the --start file.");

    public Option<string> DecimalMark { get; } = Choice(
        "--decimal-mark", ["point", "comma"], "The decimal mark of text files, if it is in doubt",
        firstIsDefault: false);

    public Option<int?> HeaderLines { get; } =
        Whole("--header-lines", "K", least: 0, "The lines above the numbers of a text input, if they are in doubt.");

    /// <summary>What every verb takes: how to read its input, and how to report.</summary>
    public Option[] Common => [Variable, DecimalMark, HeaderLines, Json];

    /// <summary>What says what the samples are.</summary>
    public Option[] Sampling => [Manifold, Rank, Columns, Weights, WeightsVariable];

    /// <summary>What steers the solve for a mean.</summary>
    public Option[] Solving => [Solver, Rule, LineSearch, Tolerance, MaxIterations, Threads, Seed];

    /// <summary>What a verb takes that solves for one centre of all the samples.</summary>
    public Option[] Averaging => [Output, .. Sampling, Start, StartVariable, .. Solving];

    private static Option<string> Text(string name, string value, string description, params string[] aliases) =>
        new(name, aliases)
        {
            HelpName = value,
            Description = description,
            CustomParser = result => Accept(result, text => text.Length > 0 && !text.StartsWith('-'), $"a {value}"),
        };

    private static Option<string> Choice(string name, string[] values, string what, bool firstIsDefault = true) =>
        new(name)
        {
            HelpName = "NAME",
            Description =
                $"{what}: {values[0]}{(firstIsDefault ? " (default)" : "")}, {string.Join(", ", values[1..])}.",
            CustomParser = result => Accept(result, values.Contains, $"one of {string.Join(", ", values)}"),
        };

    private static Option<int?> Whole(string name, string value, int least, string description) => new(name)
    {
        HelpName = value,
        Description = description,
        CustomParser = result => Parse<int>(result, k => k >= least, $"a whole number, at least {least}"),
    };

    private static TNumber? Parse<TNumber>(
        ArgumentResult result, Func<TNumber, bool> valid, string needed)
        where TNumber : struct, INumber<TNumber>
    {
        TNumber number = default;
        Accept(
            result,
            text =>
                TNumber.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number) && valid(number),
            needed);
        return number;
    }

    private static string Accept(ArgumentResult result, Func<string, bool> valid, string needed)
    {
        string text = result.Tokens[0].Value;
        if (!valid(text))
            result.AddError($"{result.Argument.Name} needs {needed}, not '{text}'.");
        return text;
    }
}
