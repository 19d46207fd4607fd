// Finds two directions of arrival from the signal subspaces of many blocks, of which an interferer has spoilt some.
using System.Numerics;
using Manifolds.Grassmann;
using Manifolds.LinearAlgebra;
using Manifolds.Samples;
using Manifolds.Statistics;
using ScottPlot;

const int Blocks = 40, Corrupted = 10, Trials = 50;
double[] sources = [-12, 20], interferers = [-5, 28], grid = [.. Enumerable.Range(-3000, 6001).Select(k => k / 50.0)];

string picture = Path.GetFullPath(args.FirstOrDefault() ?? "direction-of-arrival.png");
if (args.Length > 1 || Path.GetExtension(picture) != ".png" || !Directory.Exists(Path.GetDirectoryName(picture)))
{
    Console.Error.WriteLine("Usage: DirectionOfArrival [PICTURE.png], in a folder that exists.");
    return 2;
}

var array = new AntennaArray(antennas: 8);
var random = new Random(1);
var trials = Enumerable.Range(0, Trials).Select(_ => Trial()).ToArray();
string[] names = ["Karcher mean", "Geometric median", "Mean of the clean blocks alone"];

Console.WriteLine($"Root mean square errors over {Trials} trials, with {Corrupted} of {Blocks} blocks corrupted.\n");
Console.WriteLine("| Estimate | Subspace, radians | Directions, degrees |\n|---|--:|--:|");
var plot = new Plot();
foreach ((int k, string name) in names.Index())
{
    double subspace = Rms(trials.SelectMany(t => Subspace.PrincipalAngles(t[k], array.Steering(sources))));
    double direction = Rms(trials.SelectMany(t => Peaks(t[k]).Zip(sources, (found, truth) => found - truth)));
    Console.WriteLine($"| {name} | {subspace:F3} | {direction:F2} |");
    var line = plot.Add.ScatterLine(grid, Spectrum(trials[0][k]));
    (line.LegendText, line.LineWidth, line.LinePattern) = (name, 2, k == 2 ? LinePattern.Dotted : LinePattern.Solid);
}

foreach ((int k, double source) in sources.Index())
    plot.Add.VerticalLine(source, 1, Colors.Black, LinePattern.Dashed).LegendText = k == 0 ? "True directions" : "";
plot.Title($"{Corrupted} of {Blocks} blocks spoilt by interferers at {interferers[0]}° and {interferers[1]}°");
plot.XLabel("direction of arrival (degrees)");
plot.YLabel("MUSIC spectrum (dB)");
plot.ShowLegend(Alignment.UpperLeft);
plot.SavePng(picture, 900, 520);
Console.WriteLine($"\nWrote {picture}");
return 0;

Matrix<Complex>[] Trial()
{
    Matrix<Complex>[] subspaces = [.. Enumerable.Range(0, Blocks).Select(block =>
    {
        Matrix<Complex> snapshots = array.Record(sources, power: 1, random);
        if (block < Corrupted)
            snapshots += array.Record(interferers, power: 30, random);
        return Subspace.Dominant(snapshots, sources.Length);
    })];
    var samples = SubspaceSet.Of(subspaces);
    var (mean, clean) = (KarcherMean.Of(samples), KarcherMean.Of(subspaces[Corrupted..]));
    var median = GeometricMedian.Of(samples);
    return mean.Converged && median.Converged && clean.Converged
        ? [mean.Point, median.Point, clean.Point]
        : throw new ArithmeticException("A solve did not converge.");
}

double[] Spectrum(Matrix<Complex> subspace) => Array.ConvertAll(grid, direction => array.Spectrum(subspace, direction));

// The highest local maxima, one a source, from left to right.
IEnumerable<double> Peaks(Matrix<Complex> subspace)
{
    double[] height = Spectrum(subspace);
    return Enumerable.Range(1, grid.Length - 2).Where(i => height[i] > height[i - 1] && height[i] >= height[i + 1])
        .OrderByDescending(i => height[i]).Take(sources.Length).Select(i => grid[i]).Order();
}

static double Rms(IEnumerable<double> errors) => Math.Sqrt(errors.Average(error => error * error));
