namespace Manifolds.Statistics;

/// <summary>Operations that throw, naming the argument or the sample, where the plain ones would give NaN.</summary>
internal static class Checked
{
    /// <summary>Copies an argument, projected if the manifold can do that.</summary>
    public static void Admit<TPoint, TTangent>(
        IRiemannianManifold<TPoint, TTangent> manifold, in TPoint point, ref TPoint destination, string name)
    {
        if (Arguments.Admit(manifold, point, ref destination) is { } cause)
            throw new ArgumentException($"The {name} {cause}.", name);
    }

    /// <summary>A copy of an argument, projected if the manifold can do that.</summary>
    public static TPoint Admit<TPoint, TTangent>(
        IRiemannianManifold<TPoint, TTangent> manifold, in TPoint point, string name)
    {
        TPoint copy = manifold.CreatePoint();
        Admit(manifold, point, ref copy, name);
        return copy;
    }

    /// <summary>Refuses a set whose manifold is of another kind or dimension.</summary>
    public static void SameManifold<TPoint, TTangent>(
        IRiemannianManifold<TPoint, TTangent> manifold, SampleSet<TPoint, TTangent> samples, string name)
    {
        ArgumentNullException.ThrowIfNull(samples, name);
        if (samples.Manifold.GetType() != manifold.GetType() || samples.Manifold.Dimension != manifold.Dimension)
            throw new ArgumentException($"The {name} lie on another manifold.", name);
    }

    /// <summary>One pass for the squared distances from a point, which an error calls by the given words.</summary>
    public static void SquaredDistances<TPoint, TTangent>(
        SampleSet<TPoint, TTangent> samples, in TPoint point, string origin, Span<double> destination,
        Workspace<TPoint, TTangent> workspace, int threads, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        samples.SquaredDistances(point, destination, workspace, threads);
        for (int i = 0; i < destination.Length; i++)
        {
            if (!double.IsFinite(destination[i]))
                throw LogarithmFailed(origin, i);
        }
    }

    public static ArithmeticException LogarithmFailed(string origin, long sample) =>
        new($"The logarithm from {origin} to sample {sample} failed: they are too far apart, or one is not finite.");
}
