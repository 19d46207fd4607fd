namespace Manifolds.Optimization.Tests;

/// <summary>A solver with a rule and a line search, under a name that a theory can carry.</summary>
internal sealed record Variant(SolverMethod Method, BetaRule? Rule = null, ILineSearch? Search = null)
{
    public static Dictionary<string, BetaRule> Rules { get; } = new()
    {
        ["hs"] = BetaRules.HestenesStiefel,
        ["pr"] = BetaRules.PolakRibiere,
        ["fr"] = BetaRules.FletcherReeves,
        ["dy"] = BetaRules.DaiYuan,
        ["ls"] = BetaRules.LiuStorey,
        ["hz"] = BetaRules.HagerZhang,
        ["pr+"] = BetaRules.NonNegativePolakRibiere,
        ["hybrid"] = BetaRules.Hybrid,
    };

    public static Dictionary<string, ILineSearch> Searches { get; } = new()
    {
        ["backtracking"] = LineSearches.Backtracking,
        ["newton"] = LineSearches.Newton,
        ["wolfe"] = LineSearches.Wolfe,
    };

    public static TheoryData<SolverMethod> Methods => [.. Enum.GetValues<SolverMethod>()];

    public static TheoryData<string> RuleNames => [.. Rules.Keys];

    public static TheoryData<string> Names =>
    [
        nameof(SolverMethod.TrustRegions),
        .. from first in Rules.Keys.Append(nameof(SolverMethod.GradientDescent)).Append(nameof(SolverMethod.LimitedMemoryBfgs))
           from search in Searches.Keys
           select $"{first} {search}",
    ];

    public static Variant Named(string name)
    {
        string[] words = name.Split(' ');
        ILineSearch? search = words.Length > 1 ? Searches[words[1]] : null;
        return Rules.TryGetValue(words[0], out BetaRule? rule)
            ? new(SolverMethod.ConjugateGradient, rule, search)
            : new(Enum.Parse<SolverMethod>(words[0]), null, search);
    }

    public SolverResult<TPoint> Minimize<TPoint>(
        IRiemannianManifold<TPoint, TPoint> manifold, IObjective<TPoint, TPoint> objective, TPoint start,
        SolverOptions<TPoint, TPoint> options = default) =>
        Solver.Minimize(Method, manifold, objective, start, options with { Rule = Rule, LineSearch = Search });
}
