namespace Manifolds.Optimization;

/// <summary>The built-in line searches with their default constants. Change one with <c>with</c>.</summary>
public static class LineSearches
{
    /// <summary>Halves the suggested step until the cost falls enough.</summary>
    public static BacktrackingSearch Backtracking { get; } = new();

    /// <summary>The one-dimensional Newton step.</summary>
    public static NewtonSearch Newton { get; } = new();

    /// <summary>The strong Wolfe conditions, approximate near rounding.</summary>
    public static WolfeSearch Wolfe { get; } = new();
}
