using Manifolds.Optimization;
using Manifolds.Statistics;

namespace Manifolds.Cli;

/// <summary>Turns the names of solvers, rules and line searches into the library's options.</summary>
internal static class SolverChoice
{
    public static string[] Solvers => ["cg", "descent", "lbfgs", "trust-region"];

    public static string[] Rules => ["hybrid", "hs", "pr", "pr+", "fr", "dy", "ls", "hz"];

    public static string[] Searches => ["backtracking", "newton", "wolfe"];

    public static MeanOptions<Matrix<T>, Matrix<T>> For<T>(Job job, Observer<Matrix<T>>? observer = null)
        where T : unmanaged, INumberBase<T>
    {
        Options options = job.Options;
        SolverMethod method = job.Get(options.Solver) switch
        {
            "descent" => SolverMethod.GradientDescent,
            "lbfgs" => SolverMethod.LimitedMemoryBfgs,
            "trust-region" => SolverMethod.TrustRegions,
            _ => SolverMethod.ConjugateGradient,
        };
        job.RefuseUnless(method == SolverMethod.ConjugateGradient, options.Rule, "to --solver cg");
        job.RefuseUnless(method != SolverMethod.TrustRegions, options.LineSearch, "to --solver cg, descent and lbfgs");
        return new()
        {
            Method = method,
            Tolerance = job.Get(options.Tolerance),
            Threads = job.Get(options.Threads) ?? Environment.ProcessorCount,
            Solver = new()
            {
                Rule = RuleNamed(job.Get(options.Rule)),
                LineSearch = SearchNamed(job.Get(options.LineSearch)),
                MaxIterations = job.Get(options.MaxIterations),
                Observer = observer,
                Cancellation = job.Cancellation,
            },
        };
    }

    /// <summary>"hybrid" is left unset: it is the library's default, which comes with Powell's restart.</summary>
    private static BetaRule? RuleNamed(string? name) => name switch
    {
        "hs" => BetaRules.HestenesStiefel,
        "pr" => BetaRules.PolakRibiere,
        "pr+" => BetaRules.NonNegativePolakRibiere,
        "fr" => BetaRules.FletcherReeves,
        "dy" => BetaRules.DaiYuan,
        "ls" => BetaRules.LiuStorey,
        "hz" => BetaRules.HagerZhang,
        _ => null,
    };

    private static ILineSearch? SearchNamed(string? name) => name switch
    {
        "backtracking" => LineSearches.Backtracking,
        "newton" => LineSearches.Newton,
        "wolfe" => LineSearches.Wolfe,
        _ => null,
    };
}
