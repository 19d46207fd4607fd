namespace Manifolds.Statistics;

/// <summary>The checks that the entry points share.</summary>
internal static class Arguments
{
    public static void Check<TPoint, TTangent>(
        SampleSet<TPoint, TTangent> samples, Workspace<TPoint, TTangent> workspace, in MeanOptions<TPoint, TTangent> options)
    {
        ArgumentNullException.ThrowIfNull(samples);
        ArgumentNullException.ThrowIfNull(workspace);
        if (workspace.Manifold.Dimension != samples.Manifold.Dimension)
            throw new ArgumentException("The workspace was made for another manifold.", nameof(workspace));
        if (options.Tolerance is { } tolerance && !(tolerance >= 0 && double.IsFinite(tolerance)))
            throw new ArgumentOutOfRangeException(nameof(options), tolerance, "Tolerance must be finite and at least 0.");
        if (options.Threads < 1)
            throw new ArgumentOutOfRangeException(nameof(options), options.Threads, "Threads must be at least 1.");
    }

    /// <summary>Copies a point, projected if the manifold can do that, and returns null; or returns why it is refused.</summary>
    public static string? Admit<TPoint, TTangent>(
        IRiemannianManifold<TPoint, TTangent> manifold, in TPoint point, ref TPoint destination)
    {
        if (!typeof(TPoint).IsValueType && point is null)
            return "is null";
        if (manifold is IValidatingManifold<TPoint, TTangent> validating)
            return validating.TryProjectPoint(point, ref destination, out string? cause) ? null : cause;
        manifold.Copy(point, ref destination);
        return null;
    }
}
