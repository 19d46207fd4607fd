namespace Manifolds.Optimization;

/// <summary>A point and all that is known there. Sites trade places, so accepting a trial copies no vector.</summary>
internal ref struct Site<TPoint, TTangent>
{
    public ref TPoint Point;
    public ref TTangent Gradient;

    /// <summary>The search direction that led here, carried along.</summary>
    public ref TTangent Velocity;

    public LineTrial Trial;
    public double GradientSquared;

    public Site(Loan<TPoint, TTangent> loan)
    {
        Point = ref loan.Point();
        Span<TTangent> vectors = loan.Tangents(2);
        Gradient = ref vectors[0];
        Velocity = ref vectors[1];
    }

    public readonly double Cost => Trial.Cost;

    public readonly double GradientNorm => Math.Sqrt(GradientSquared);
}
