namespace Manifolds.Signal;

/// <summary>Checks the weights of blocks or estimates.</summary>
internal static class Weighting
{
    /// <summary>Weights of sum 1, equal if none are given. An error speaks of <paramref name="item"/>.</summary>
    public static double[] Normalize(ReadOnlySpan<double> weights, int count, string item)
    {
        if (weights.IsEmpty)
            return [.. Enumerable.Repeat(1.0 / count, count)];
        if (weights.Length != count)
            throw new ArgumentException($"There are {weights.Length} weights for {count} {item}s.", nameof(weights));

        double[] given = weights.ToArray();
        int bad = Array.FindIndex(given, weight => !double.IsFinite(weight) || weight < 0);
        if (bad >= 0)
            throw new ArgumentException($"The weight of {item} {bad} is negative, NaN or infinite.", nameof(weights));
        double largest = given.Max();
        if (largest == 0)
            throw new ArgumentException("All weights are zero.", nameof(weights));
        double sum = given.Sum(weight => weight / largest);
        return [.. given.Select(weight => weight / largest / sum)];
    }
}
