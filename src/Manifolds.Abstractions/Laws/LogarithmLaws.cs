namespace Manifolds;

/// <summary>The laws of <see cref="ILogarithmicManifold{TPoint, TTangent}"/>.</summary>
internal static class LogarithmLaws
{
    public static Law<TP, TV>[] Of<TP, TV>(ILogarithmicManifold<TP, TV> m) =>
    [
        new("Log inverts Exp", "Log(x, Exp(x, v)) = v for a short or zero v, whatever the destination held.", c =>
        {
            TV log = c.Spoiled(), zero = c.Spoiled();
            m.Log(c.X, m.Exp(c.X, c.V), ref log);
            m.Log(c.X, c.X, ref zero);
            return (c.Gap(c.X, log, c.V) + c.Gap(c.X, zero, m.CreateTangent())) / c.Step;
        }),

        new("Exp inverts Log", "Exp(x, Log(x, y)) = y for any two points, unless TryLog reports a failure.",
            c => AtRandomTarget(m, c, (y, log) => c.Separation(m.Exp(c.X, log), y))),

        new("Distance is the length of Log", "Distance(x, y) is the norm of Log(x, y) in the metric at x.",
            c => AtRandomTarget(m, c, (y, log) => (m.Distance(c.X, y) - m.Norm(c.X, log)) / c.Step)),

        new("Distance is symmetric", "Distance(x, y) = Distance(y, x) for nearby points.",
            c => (m.Distance(c.X, m.Exp(c.X, c.V)) - m.Distance(m.Exp(c.X, c.V), c.X)) / c.Step),

        new("Small distances are accurate", "Distance(x, Exp(x, v, t)) = t‖v‖ to rounding, also for t near √ε.",
            c => ((double[])[0.3, 3, 30]).Max(multiple =>
            {
                double t = Math.Min(multiple * Math.Sqrt(m.Epsilon), 1);
                return Math.Abs(m.Distance(c.X, m.Exp(c.X, c.V, t)) - t * m.Norm(c.X, c.V)) / c.Step;
            })),

        new("UniquenessRadius is not too large", "Geodesics are shortest up to twice UniquenessRadius.", c =>
        {
            double length = 1.9 * m.UniquenessRadius;
            TV log = m.CreateTangent();
            return length > 0 && double.IsFinite(length) && m.Dimension > 0
                && m.TryLog(c.X, m.Exp(c.X, c.U, length), ref log) && m.Norm(c.X, log) < 0.99 * length ? 1 : 0;
        }) { Accuracy = Accuracy.Exact },

        new("Log points back", "At y = Exp(x, v), Log(y, x) = −Transport(x, v, 1, v).", c =>
        {
            TP y = m.Exp(c.X, c.V);
            return c.Gap(y, m.Log(y, c.X), c.Scale(-1, m.Transport(c.X, c.V, 1, c.V))) / c.Step;
        }),

        new("Geodesics belong to the metric", "The gradient of ½ Distance(x, y)² in x is −Log(x, y).", c =>
        {
            TP y = m.Exp(c.X, c.V);
            double slope = c.Derivative(t => Math.Pow(m.Distance(m.Exp(c.X, c.U, t * c.Step), y) / c.Step, 2) / 2);
            return slope + m.Inner(c.X, m.Log(c.X, y), c.U) / c.Step;
        }) { Accuracy = Accuracy.Difference },
    ];

    /// <summary>Measures with a target that may be far away, where errors grow with the distance.</summary>
    private static double AtRandomTarget<TP, TV>(ILogarithmicManifold<TP, TV> m, Trial<TP, TV> c, Func<TP, TV, double> measure)
    {
        TP y = c.DrawPoint();
        TV log = m.CreateTangent();
        return m.TryLog(c.X, y, ref log) ? measure(y, log) / Math.Max(1, m.Norm(c.X, log) / c.Step) : 0;
    }
}
