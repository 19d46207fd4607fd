namespace Manifolds.Optimization;

/// <summary>The inner products from which a rule makes β, for the next direction −g + βd.</summary>
/// <remarks>
/// g is the new gradient, g₀ the old one, d the old direction carried to the new point, and y = g − τg₀ the change of
/// the gradient. With a preconditioner P the direction is −Pg + βd and each product of two gradients or changes has P
/// between them, so every rule is preconditioned as it stands.
/// </remarks>
public readonly record struct Conjugacy
{
    /// <summary>⟨g, g⟩.</summary>
    public double GradientSquared { get; init; }

    /// <summary>⟨g₀, g₀⟩.</summary>
    public double OldGradientSquared { get; init; }

    /// <summary>⟨g, y⟩.</summary>
    public double GradientDotChange { get; init; }

    /// <summary>⟨y, y⟩.</summary>
    public double ChangeSquared { get; init; }

    /// <summary>⟨d, g⟩: the slope at the end of the last step, which an exact search makes 0.</summary>
    public double Slope { get; init; }

    /// <summary>⟨d, g₀⟩ at the old point: the slope at the start of the last step, which is negative.</summary>
    public double OldSlope { get; init; }

    /// <summary>⟨d, d⟩ at the old point; with a preconditioner, ⟨d, P⁻¹d⟩.</summary>
    public double DirectionSquared { get; init; }

    /// <summary>The size of the last step, as a multiple of d.</summary>
    public double Step { get; init; }

    /// <summary>The number of steps taken.</summary>
    public int Iteration { get; init; }

    /// <summary>The number of steps since the last restart; 1 after a step along the gradient.</summary>
    public int StepsSinceRestart { get; init; }

    /// <summary>The dimension of the manifold.</summary>
    public int Dimension { get; init; }

    /// <summary>⟨d, y⟩, as the difference of the slopes, which a Wolfe search keeps positive.</summary>
    public double DirectionDotChange => Slope - OldSlope;

    /// <summary>⟨g, τg₀⟩.</summary>
    public double GradientDotOldGradient => GradientSquared - GradientDotChange;
}
