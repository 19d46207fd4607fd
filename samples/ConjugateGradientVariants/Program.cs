// Races conjugate-gradient variants and the other solvers. It prints a table and draws a picture.
using Manifolds.Samples;

const int Seeds = 5;

string picture = Path.GetFullPath(args.FirstOrDefault() ?? "cg-variants.png");
if (args.Length > 1 || !picture.EndsWith(".png", StringComparison.Ordinal) || !Directory.Exists(Path.GetDirectoryName(picture)))
{
    Console.Error.WriteLine("Usage: ConjugateGradientVariants [PICTURE.png], in a folder that exists.");
    return 2;
}

// A new rule is one line: Polak–Ribière with the old gradient scaled to the length of the new one.
BetaRule rescaled = (in c) =>
    (c.GradientSquared - Math.Sqrt(c.GradientSquared / c.OldGradientSquared) * c.GradientDotOldGradient)
    / c.OldGradientSquared;

(string Title, Problem[] Draws)[] problems =
[
    Draw("Mean, spread 0.2", random => Problem.Mean(0.2, random)),
    Draw("Mean, spread 1.2", random => Problem.Mean(1.2, random)),
    Draw("Eigenspace, condition 100", random => Problem.DominantSubspace(1e2, random)),
    Draw("Eigenspace, condition 10,000", random => Problem.DominantSubspace(1e4, random)),
];

(string Name, BetaRule Rule)[] rules =
[
    ("Hybrid", BetaRules.Hybrid),
    ("Hestenes–Stiefel", BetaRules.HestenesStiefel),
    ("Polak–Ribière", BetaRules.PolakRibiere),
    ("Non-negative Polak–Ribière", BetaRules.NonNegativePolakRibiere),
    ("Fletcher–Reeves", BetaRules.FletcherReeves),
    ("Dai–Yuan", BetaRules.DaiYuan),
    ("Liu–Storey", BetaRules.LiuStorey),
    ("Hager–Zhang", BetaRules.HagerZhang),
    ("New rule", rescaled),
];

Entrant[] drawn =
[
    new("Default CG", default),
    new("New rule", new() { Rule = rescaled, Restart = RestartPolicies.Powell }),
    new("New secant search", new() { LineSearch = new SecantSearch() }),
    new("The paper's algorithm", SolverPresets.Paper(problems[0].Draws[0].Manifold)),
    new("Gradient descent", default, SolverMethod.GradientDescent),
    new("L-BFGS", default, SolverMethod.LimitedMemoryBfgs),
    new("Trust regions", default, SolverMethod.TrustRegions),
];

Entrant[] entrants =
[
    .. drawn,
    new("Steepest descent", new() { Rule = BetaRules.SteepestDescent }),
    new("Backtracking", new() { LineSearch = LineSearches.Backtracking }),
    new("Newton step", new() { LineSearch = LineSearches.Newton }),
    new("Wolfe, c₂ = 0.4", new() { LineSearch = LineSearches.Wolfe with { SlopeReduction = 0.4 } }),
    new("Wolfe, c₂ = 0.01", new() { LineSearch = LineSearches.Wolfe with { SlopeReduction = 0.01 } }),
    .. rules.Select(r => new Entrant($"{r.Name}, Powell", new() { Rule = r.Rule, Restart = RestartPolicies.Powell })),
    .. rules.Select(r => new Entrant($"{r.Name}, no restart", new() { Rule = r.Rule, Restart = RestartPolicies.Never })),
];

Console.WriteLine($"Median evaluations to a gradient norm of 1e-11, over {Seeds} seeds; – is not within 10,000.\n");
Console.WriteLine($"| Variant | {string.Join(" | ", problems.Select(p => p.Title))} |");
Console.WriteLine($"|---|{string.Concat(problems.Select(_ => "--:|"))}");
foreach (Entrant entrant in entrants)
    Console.WriteLine($"| {entrant.Name} | {string.Join(" | ", problems.Select(p => Median(entrant, p.Draws)))} |");

Chart.Save(picture, [.. problems.Select(p => (p.Title, p.Draws[0]))], drawn);
Console.WriteLine($"\nWrote {picture}");
return 0;

static (string, Problem[]) Draw(string title, Func<Random, Problem> make) =>
    (title, [.. Enumerable.Range(1, Seeds).Select(seed => make(new Random(seed)))]);

static string Median(Entrant entrant, Problem[] draws)
{
    double median = draws.Select(problem => entrant.Solve(problem).Evaluations).Order().ElementAt(draws.Length / 2);
    return double.IsFinite(median) ? $"{median:N0}" : "–";
}
