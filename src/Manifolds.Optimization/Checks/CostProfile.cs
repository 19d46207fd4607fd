namespace Manifolds.Optimization;

/// <summary>A cost φ(t) along a geodesic of unit speed, sampled on both sides of 0 at steps that halve.</summary>
internal sealed class CostProfile
{
    private readonly (double Step, double Ahead, double Behind)[] changes;

    public CostProfile(Func<double, double> cost, double epsilon, double length)
    {
        double origin = cost(0);
        int octaves = (int)-Math.Log2(epsilon);
        changes = new (double, double, double)[octaves + 1];
        for (int i = 0; i <= octaves; i++)
        {
            double step = Math.ScaleB(length, -i);
            changes[i] = (step, cost(step) - origin, cost(-step) - origin);
        }

        // Central differences are best near ε^(1/3) for the first derivative and ε^(1/4) for the second.
        var (near, far) = (changes[octaves / 3], changes[octaves / 4]);
        First = (near.Ahead - near.Behind) / (2 * near.Step);
        Second = (far.Ahead + far.Behind) / far.Step / far.Step;

        // A cost that is small through cancellation keeps the rounding of its terms.
        double curved = double.IsFinite(Second) ? Math.Abs(Second) * length * length : 0;
        Noise = 64 * epsilon * Math.Max(Math.Abs(origin), Math.Max(Math.Abs(First) * length, curved));
    }

    public double First { get; }

    public double Second { get; }

    /// <summary>A remainder below this may be rounding.</summary>
    public double Noise { get; }

    public bool Varies => changes.Any(c => Math.Abs(c.Ahead) > 100 * Noise || Math.Abs(c.Behind) > 100 * Noise);

    /// <summary>
    /// The exponent p of |φ(t) − φ(0) − first·t − second·t²/2| ≈ tᵖ, over the shortest steps at which it stands above
    /// the noise. Taking the larger of the two sides keeps its odd and even terms from cancelling.
    /// </summary>
    public double RemainderSlope(double first, double second)
    {
        double[] remainders =
        [
            .. changes.Select(Remainder).SkipWhile(r => !double.IsFinite(r)).TakeWhile(r => r > Noise).TakeLast(4),
        ];
        return remainders.Length < 2
            ? double.PositiveInfinity
            : Math.Log2(remainders[0] / remainders[^1]) / (remainders.Length - 1);

        double Remainder((double Step, double Ahead, double Behind) c)
        {
            double odd = first * c.Step, even = second * c.Step * c.Step / 2;
            return Math.Max(Math.Abs(c.Ahead - even - odd), Math.Abs(c.Behind - even + odd));
        }
    }
}
