namespace Manifolds.Optimization;

/// <summary>Checks of arguments.</summary>
internal static class Require
{
    public static double Fraction(double value, string name) =>
        value is > 0 and < 1 ? value : throw OutOfRange(name, value, "between 0 and 1");

    public static double? Positive(double? value, string name) =>
        value is null or (> 0 and <= double.MaxValue) ? value : throw OutOfRange(name, value, "positive and finite");

    public static void Options<TPoint, TTangent>(in SolverOptions<TPoint, TTangent> options)
    {
        NonNegative(options.GradientTolerance, nameof(options.GradientTolerance));
        NonNegative(options.MaxIterations, nameof(options.MaxIterations));
        NonNegative(options.CostNoise, nameof(options.CostNoise));
        Positive(options.Curvature, nameof(options.Curvature));
        Positive(options.LengthScale, nameof(options.LengthScale));
        if (options.Memory is < 1 or > 1000)
            throw OutOfRange(nameof(options.Memory), options.Memory, "from 1 to 1000");
    }

    public static void OnManifold<TPoint, TTangent>(
        IRiemannianManifold<TPoint, TTangent> manifold, in TPoint point, string name)
    {
        if (point is null)
            throw new ArgumentNullException(name);
        if (manifold is IValidatingManifold<TPoint, TTangent> validating && !validating.Contains(point))
        {
            throw new ArgumentException(
                $"The {name} is not on the manifold: its shape is wrong, it is not finite, or it needs ProjectPoint.",
                name);
        }
    }

    public static void Fits<TPoint, TTangent>(
        IRiemannianManifold<TPoint, TTangent> manifold, Workspace<TPoint, TTangent> workspace)
    {
        ArgumentNullException.ThrowIfNull(workspace);
        IRiemannianManifold<TPoint, TTangent> owner = workspace.Manifold;
        if (!ReferenceEquals(owner, manifold) && owner.Dimension != manifold.Dimension)
            throw new ArgumentException("The workspace was made for another manifold.", nameof(workspace));
    }

    private static void NonNegative(double? value, string name)
    {
        if (value is not (null or (>= 0 and <= double.MaxValue)))
            throw OutOfRange(name, value, "finite and at least 0");
    }

    private static ArgumentOutOfRangeException OutOfRange(string name, double? value, string range) =>
        new(name, value, $"{name} must be {range}.");
}
