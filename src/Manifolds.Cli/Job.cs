using System.CommandLine;

namespace Manifolds.Cli;

/// <summary>One run of a verb: what was asked, and where its report, files and progress go.</summary>
internal sealed class Job
{
    private readonly ParseResult parsed;

    public Job(
        string verb, ParseResult parsed, Options options, ProgressDisplay progress, CancellationToken cancellation)
    {
        this.parsed = parsed;
        (Verb, Options, Progress, Cancellation) = (verb, options, progress, cancellation);
        Outputs = new(this);
    }

    public string Verb { get; }

    public Options Options { get; }

    public ProgressDisplay Progress { get; }

    public CancellationToken Cancellation { get; }

    public Report Report { get; } = new();

    public OutputFiles Outputs { get; }

    public string[] Inputs => parsed.GetValue(Options.Inputs) ?? [];

    public string Manifold => Get(Options.Manifold) ?? ManifoldChoice.Grassmann;

    /// <summary>The value of an option; the type's default when it is not given.</summary>
    public TValue? Get<TValue>(Option<TValue> option) => parsed.GetValue(option);

    /// <summary>Refuses an option that was given but would have no effect.</summary>
    public void RefuseUnless(bool applies, Option option, string scope)
    {
        if (!applies && parsed.GetResult(option) is { Implicit: false })
            throw new InputException($"{option.Name} applies only {scope}.");
    }
}
