namespace Manifolds.Optimization;

/// <summary>Gives β for the next direction −g + βd. One that is not finite, or gives no descent, restarts.</summary>
public delegate double BetaRule(in Conjugacy conjugacy);

/// <summary>The built-in rules for β, in the notation of <see cref="Conjugacy"/>.</summary>
public static class BetaRules
{
    /// <summary>⟨g, y⟩ / ⟨d, y⟩.</summary>
    public static BetaRule HestenesStiefel { get; } = (in c) => c.GradientDotChange / c.DirectionDotChange;

    /// <summary>⟨g, y⟩ / ‖g₀‖².</summary>
    public static BetaRule PolakRibiere { get; } = (in c) => c.GradientDotChange / c.OldGradientSquared;

    /// <summary>‖g‖² / ‖g₀‖².</summary>
    public static BetaRule FletcherReeves { get; } = (in c) => c.GradientSquared / c.OldGradientSquared;

    /// <summary>‖g‖² / ⟨d, y⟩.</summary>
    public static BetaRule DaiYuan { get; } = (in c) => c.GradientSquared / c.DirectionDotChange;

    /// <summary>−⟨g, y⟩ / ⟨d, g₀⟩.</summary>
    public static BetaRule LiuStorey { get; } = (in c) => -c.GradientDotChange / c.OldSlope;

    /// <summary>⟨g, y − 2d‖y‖²/⟨d, y⟩⟩ / ⟨d, y⟩, which gives descent whatever the step.</summary>
    public static BetaRule HagerZhang { get; } = (in c) =>
        (c.GradientDotChange - 2 * c.ChangeSquared * (c.Slope / c.DirectionDotChange)) / c.DirectionDotChange;

    /// <summary>max(0, Polak–Ribière).</summary>
    public static BetaRule NonNegativePolakRibiere { get; } = (in c) => Math.Max(0, PolakRibiere(c));

    /// <summary>max(0, min(Hestenes–Stiefel, Dai–Yuan)).</summary>
    public static BetaRule Hybrid { get; } = (in c) => Math.Max(0, Math.Min(HestenesStiefel(c), DaiYuan(c)));

    /// <summary>0: every direction is the negative gradient.</summary>
    public static BetaRule SteepestDescent { get; } = (in _) => 0;
}
