using System.CommandLine;
using Manifolds.Grassmann;

namespace Manifolds.Cli;

internal sealed class DistanceVerb() : Verb(
    "distance",
    "The distance between two points, and for subspaces their principal angles.",
    ["distance a.npy b.npy", "distance a.csv b.csv --manifold spd --json"])
{
    public override Option[] Takes(Options options) => [options.Manifold, options.Rank];

    public override void Run<T>(Job job, InputFiles input)
    {
        if (input.Arrays.Length != 2)
            throw new InputException($"distance needs two files, not {input.Arrays.Length}.");
        if (Array.Find(input.Arrays, array => array.MatrixCount != 1) is { } list)
            throw new InputException($"{list.Path}: it holds {list.MatrixCount} matrices, where one is needed.");

        var pair = new Samples<T>(job, input).Load();
        (Matrix<T> first, Matrix<T> second) = (pair.GetSample(0), pair.GetSample(1));
        if (job.Manifold == ManifoldChoice.Grassmann)
        {
            double[] angles = Subspace.PrincipalAngles(first, second);
            job.Report.Put("angles", angles);
            job.Report.Say("Angles", $"{Report.List(angles.Select(angle => $"{angle:g10}"))} radians");
            job.Report.Say(
                "", $"{Report.List(angles.Select(angle => $"{double.RadiansToDegrees(angle):g6}"))} degrees");
        }

        double distance = pair.Manifold.Distance(first, second);
        job.Report.Put("distance", distance);
        job.Report.Say("Distance", $"{distance:g10}");
    }
}
