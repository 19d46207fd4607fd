namespace Manifolds.Optimization;

/// <summary>The cost φ and its slope at one step t along a line.</summary>
public readonly record struct LineTrial
{
    /// <summary>t.</summary>
    public double Step { get; init; }

    /// <summary>φ(t).</summary>
    public double Cost { get; init; }

    /// <summary>φ′(t).</summary>
    public double Slope { get; init; }

    /// <summary>
    /// φ(t) − φ(0), or t(φ′(0) + φ′(t))/2 where that difference is lost in rounding. A sufficient-decrease test on
    /// it turns into the approximate one of Hager and Zhang, and so works down to the rounding of the gradient.
    /// </summary>
    public double Change { get; init; }

    internal static LineTrial Undefined(double step) =>
        new() { Step = step, Cost = double.NaN, Slope = double.NaN, Change = double.NaN };
}
