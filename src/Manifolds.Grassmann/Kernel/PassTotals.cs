namespace Manifolds.Grassmann.Kernel;

/// <summary>What a pass computes for each sample Y at the point X.</summary>
internal enum PassKind
{
    /// <summary>Log(X, Y), up to a multiple of X, and the squared distance.</summary>
    Logarithms,

    /// <summary>The squared distance alone.</summary>
    Distances,

    /// <summary>YYᴴX, and Σ sin²θ as the squared distance.</summary>
    Projections,
}

/// <summary>The weighted sums of a pass, or of part of one.</summary>
internal struct PassTotals
{
    public double Weight;
    public double SquaredDistance;
    public double LargestSquaredDistance;

    /// <summary>A lower bound on the eigenvalues of the Hessian of ½ Σ w dist².</summary>
    public double LeastCurvature;

    public void Add(in PassTotals other)
    {
        Weight += other.Weight;
        SquaredDistance += other.SquaredDistance;
        LargestSquaredDistance = Math.Max(LargestSquaredDistance, other.LargestSquaredDistance);
        LeastCurvature += other.LeastCurvature;
    }
}
