using System.Numerics;

namespace Manifolds.Grassmann.Kernel;

/// <summary>What is known of the principal angles θ of each sample of a block, and its weight.</summary>
internal struct BlockAngles<TReal>
    where TReal : unmanaged
{
    /// <summary>The vectors that one value takes in memory.</summary>
    public const int Length = 4;

    public Vector<TReal> Weight;

    /// <summary>Σ θ², to about ε in absolute terms.</summary>
    public Vector<TReal> SquaredDistance;

    /// <summary>Σ sin²θ with the same rounding error, which therefore cancels in the difference of the two.</summary>
    public Vector<TReal> SquaredSines;

    /// <summary>An upper bound on the largest sin²θ.</summary>
    public Vector<TReal> SquaredSineBound;
}
