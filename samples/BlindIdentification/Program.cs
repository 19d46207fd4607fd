using System.CommandLine;
using System.Diagnostics;
using Manifolds.Samples;

var output = new Option<DirectoryInfo>("--output", "-o")
{
    Description = "The folder for the CSV file and the plots",
    DefaultValueFactory = _ => new(Path.Combine("artifacts", "blind-identification")),
};
var seed = new Option<int>("--seed") { Description = "The seed of all random draws", DefaultValueFactory = _ => 1 };
var ties = new Option<bool>("--ties") { Description = "Measure the test for equal circularity coefficients instead" };
var command = new RootCommand("The blind identification experiments of Hüper, Kleinsteuber and Shen.")
{
    output, seed, ties,
};

command.SetAction(arguments =>
{
    var clock = Stopwatch.StartNew();
    try
    {
        if (arguments.GetValue(ties))
            TieRates.Print(arguments.GetValue(seed));
        else
            Reproduce(arguments.GetRequiredValue(output), arguments.GetValue(seed));
    }
    catch (Exception error) when (error is IOException or UnauthorizedAccessException)
    {
        Console.Error.WriteLine(error.Message);
        return 2;
    }

    Console.WriteLine($"Took {clock.Elapsed.TotalSeconds:F0} s on {Environment.ProcessorCount} cores.");
    return 0;
});
return command.Parse(args).Invoke();

static void Reproduce(DirectoryInfo folder, int seed)
{
    folder.Create();
    var trials = Trials.Run(Experiments.TrialCount, seed, Experiments.Trial);
    Outcome[] byCount = [.. trials.SelectMany(trial => trial.ByCount)];
    Outcome[] byNoise = [.. trials.SelectMany(trial => trial.ByNoise)];

    Tables.PrintMedians($"by number of estimates, at ε = {Experiments.FixedNoise}", "N", byCount, o => o.Count);
    Tables.PrintMedians($"by noise level, at N = {Experiments.FixedCount}", "ε", byNoise, o => o.Noise);
    Console.WriteLine($"Karcher means that did not converge: {byCount.Concat(byNoise).Count(o => !o.Converged)}");
    Tables.WriteCsv(Path.Combine(folder.FullName, "amari-errors.csv"), byCount, byNoise);
    BoxPlots.Save(folder.FullName, byCount, byNoise);
    Console.WriteLine($"Wrote amari-errors.csv and three plots to {folder.FullName}");
}
