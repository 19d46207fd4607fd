namespace Manifolds.Optimization;

/// <summary>The outcome of a <see cref="DerivativeCheck"/>.</summary>
public sealed class DerivativeReport
{
    internal DerivativeReport(DerivativeFault fault, string message, double slope, double claimed, double measured) =>
        (Fault, Message, RemainderSlope, Claimed, Measured) = (fault, message, slope, claimed, measured);

    /// <summary>Whether the derivative agrees with the cost.</summary>
    public bool Passed => Fault == DerivativeFault.None;

    /// <summary>What looks wrong.</summary>
    public DerivativeFault Fault { get; }

    /// <summary>The verdict in words, with the likely cause of a failure.</summary>
    public string Message { get; }

    /// <summary>
    /// The slope of the Taylor remainder against the step, on logarithmic axes: at least 2 for a right gradient and 3
    /// for a right Hessian, and one less for a wrong one. It is infinite where the remainder is all rounding.
    /// </summary>
    public double RemainderSlope { get; }

    /// <summary>The derivative along the unit direction, according to the objective.</summary>
    public double Claimed { get; }

    /// <summary>The same derivative from differences of the cost.</summary>
    public double Measured { get; }

    /// <summary>The message.</summary>
    public override string ToString() => Message;
}
