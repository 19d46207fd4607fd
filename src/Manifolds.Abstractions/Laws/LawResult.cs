using static System.FormattableString;

namespace Manifolds;

/// <summary>What came of checking one law.</summary>
public sealed class LawResult
{
    internal LawResult(string name, string statement) => (Name, Statement) = (name, statement);

    /// <summary>A short name, such as "Transport is an isometry".</summary>
    public string Name { get; }

    /// <summary>What the law demands.</summary>
    public string Statement { get; }

    /// <summary>The error in the case that was worst against its tolerance; NaN if the manifold gave NaN or threw.</summary>
    public double Error { get; internal init; }

    /// <summary>The error that rounding, or a finite difference, could explain in that case.</summary>
    public double Tolerance { get; internal init; }

    /// <summary>What the manifold threw, if it did.</summary>
    public Exception? Exception { get; internal init; }

    /// <summary>Why the law could not be checked, or null if it was.</summary>
    public string? SkipReason { get; internal init; }

    /// <summary>Whether the law was checked and does not hold.</summary>
    public bool Failed => !(Error <= Tolerance);

    /// <summary>The outcome in a line, followed by the statement if the law failed.</summary>
    public override string ToString()
    {
        if (SkipReason is not null) return $"skip  {Name}: {SkipReason}";
        string outcome = Exception is null
            ? Invariant($"error {Error:0.0e+0}, tolerance {Tolerance:0.0e+0}")
            : $"threw {Exception.GetType().Name}: {Exception.Message}";
        return Failed ? $"FAIL  {Name}: {outcome}{Environment.NewLine}      {Statement}" : $"ok    {Name}: {outcome}";
    }
}
