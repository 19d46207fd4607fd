namespace Manifolds;

/// <summary>The laws of <see cref="IRetraction{TPoint, TTangent}"/>.</summary>
internal static class RetractionLaws
{
    public static Law<TP, TV>[] Of<TP, TV>(IRiemannianManifold<TP, TV> m, IRetraction<TP, TV> retraction)
    {
        return
        [
            new("Retraction starts at the point", "Retract(x, v, 0) = x.", c => c.Separation(Retract(c, 0), c.X))
            {
                ComparesPoints = true,
            },

            new("Retraction has the velocity", "Retract(x, v, t) and Exp(x, v, t) agree to first order in t.", c =>
            {
                // The separation is a|t| + bt² + O(t³), and this combination leaves a.
                double t = Math.Cbrt(c.Noise);
                return (4 * c.Separation(Retract(c, t), m.Exp(c.X, c.V, t))
                    - c.Separation(Retract(c, 2 * t), m.Exp(c.X, c.V, 2 * t))) / (2 * t);
            }) { Accuracy = Accuracy.Difference, ComparesPoints = true },

            new("Vector transport starts at the identity", "VectorTransport at time 0 keeps its vector.",
                c => c.Gap(c.X, Carry(c, 0, c.U), c.U)),

            new("Vector transport is linear", "VectorTransport is linear in its vector.",
                c => c.Nonlinearity(Retract(c, 0.7), u => Carry(c, 0.7, u))),

            new("Vector transport lands in the tangent space", "VectorTransport gives a tangent at Retract(x, v, t).",
                c => c.NormalPart(Retract(c, 0.7), Carry(c, 0.7, c.U)))
            {
                Once = true, SkipReason = Trial<TP, TV>.WhyNotSpanned(m),
            },

            new("Retraction does not throw", "Retract and VectorTransport give infinity or NaN for too long a step.", c =>
            {
                foreach (double time in Trial<TP, TV>.Overflows)
                    Carry(c, time, c.U);
                return 0;
            }) { Accuracy = Accuracy.Exact },
        ];

        TP Retract(Trial<TP, TV> c, double time)
        {
            TP y = m.CreatePoint();
            retraction.Retract(c.X, c.V, time, ref y);
            return y;
        }

        TV Carry(Trial<TP, TV> c, double time, TV vector)
        {
            TV result = c.Spoiled();
            retraction.VectorTransport(c.X, c.V, time, Retract(c, time), vector, ref result);
            return result;
        }
    }
}
