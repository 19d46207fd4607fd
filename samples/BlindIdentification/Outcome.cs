namespace Manifolds.Samples;

/// <summary>The Amari errors of one trial, from <paramref name="Count"/> blocks at one noise level.</summary>
internal sealed record Outcome(
    int Trial,
    int Count,
    double Noise,
    double Karcher,
    double Euclidean,
    double PhaseAligned,
    double OneBlock,
    bool Converged);

/// <summary>One way to estimate the mixing matrix, as the tables and plots show it.</summary>
internal sealed record Method(string Name, string Colour, Func<Outcome, double> Error)
{
    public static Method Karcher { get; } = new("Karcher", "#56B4E9", o => o.Karcher);

    public static Method Euclidean { get; } = new("Euclidean, as in the paper", "#E69F00", o => o.Euclidean);

    public static Method PhaseAligned { get; } = new("Euclidean, phases aligned", "#009E73", o => o.PhaseAligned);

    public static Method OneBlock { get; } = new("One block", "#BBBBBB", o => o.OneBlock);

    public static Method[] All { get; } = [Karcher, Euclidean, PhaseAligned, OneBlock];

    /// <summary>A quantile of the error, interpolated between the two nearest trials.</summary>
    public double Quantile(IEnumerable<Outcome> outcomes, double level)
    {
        double[] errors = [.. outcomes.Select(Error).Order()];
        double position = level * (errors.Length - 1);
        return double.Lerp(errors[(int)position], errors[(int)Math.Ceiling(position)], position % 1);
    }
}
