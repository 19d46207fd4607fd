using Manifolds.Grassmann;

namespace Manifolds.Cli.Tests;

public sealed class MeanTests : CommandTest
{
    [Theory]
    [InlineData("npy", "")]
    [InlineData("npz", "--solver descent --line-search wolfe")]
    [InlineData("mat", "--solver lbfgs --threads 2")]
    [InlineData("npy", "--solver trust-region")]
    [InlineData("npy", "--rule hz --line-search newton")]
    public void The_weighted_mean_of_two_planes_lies_on_their_geodesic(string extension, string options)
    {
        Save($"in.{extension}", Plane(0, 0), Plane(0.8, 0.4));
        Files.Save("w.csv", "weight\n3\n1\n");
        var report = Json($"mean in.{extension} --weights w.csv -o out.{extension} {options}");
        AssertSpans(Plane(0.2, 0.1), $"out.{extension}");
        Assert.Equal(0.75 * 0.05 + 0.25 * 0.45, Number(report, "variance"), 1e-12);
        Assert.Equal(Math.Sqrt(0.45), Number(report, "radius"), 1e-10);
        Assert.True(report.GetProperty("unique").GetBoolean());
        Assert.Equal("Converged", report.GetProperty("stopReason").GetString());
        Assert.Equal(extension == "npy" ? null : "mean", ArrayFile.Open(Files[$"out.{extension}"]).Name);
    }

    [Theory]
    [InlineData("rows.csv", "out.npy", "one a row", new[] { 3 })]
    [InlineData("rows.csv", "out.csv", "one a row", new[] { 1, 3 })]
    [InlineData("columns.mat --columns", "out.mat", "one a column", new[] { 3, 1 })]
    [InlineData("part0.csv part1.npy", "out.npy", "2 samples of 3x1", new[] { 3, 1 })]
    [InlineData("part*.npy", "out.npy", "2 samples of 3x1", new[] { 3, 1 })]
    public void The_summary_and_the_output_follow_the_layout(string input, string output, string summary, int[] shape)
    {
        Matrix<double> columns = Matrix.Create(3, 2, (i, j) => Line(0.1 + 0.4 * j)[i, 0]);
        Save("columns.mat", columns);
        Save("rows.csv", columns.Transpose());
        Save("part0.csv", Line(0.1).Transpose());
        Save("part0.npy", Line(0.1));
        Save("part1.npy", Line(0.5));
        Assert.Contains(summary, Run($"mean {input} -o {output}").Output);
        AssertSpans(Line(0.3), output);
        Assert.Equal(shape, ArrayFile.Open(Files[output]).Shape);
    }

    [Fact]
    public void The_output_has_the_narrowest_type_that_holds_every_input()
    {
        Save("single.npy", Matrix.FromColumn(1f, 0.5f));
        Save("complex.npy", Matrix.FromColumn<Complex>(1, 0));
        Json("mean single.npy single.npy -o out.npy");
        Assert.Equal(ScalarType.RealSingle, ArrayFile.Open(Files["out.npy"]).ScalarType);
        Json("mean single.npy complex.npy -o out.npy");
        Assert.Equal(ScalarType.ComplexDouble, ArrayFile.Open(Files["out.npy"]).ScalarType);
    }

    [Fact]
    public void Rank_reduces_cells_of_any_width()
    {
        var random = new Random(1);
        Matrix<Complex>[] snapshots =
            [Plane(0, 0) * Matrix.Gaussian<Complex>(2, 9, random), Plane(0.4, 0.2) * Matrix.Gaussian<Complex>(2, 5, random)];
        ArrayFile.Write(Files["in.mat"], snapshots, new() { AsCellArray = true });
        Json("mean in.mat --rank 2 -o out.npy");
        AssertSpans(Plane(0.2, 0.1), "out.npy");
        AssertRefused("mean in.mat", "in.mat", "4x9", "--rank");
        AssertRefused("mean in.mat --rank 3", "in.mat", "sample 0", "rank");
    }

    [Fact]
    public void Running_out_of_iterations_exits_with_1_and_still_writes_the_point_and_its_history()
    {
        Save("in.npy", Plane(0, 0), Plane(0.8, 0.4));
        Save("start.npy", Plane(0, 0));
        var report = Json("mean in.npy --start start.npy --max-iterations 0 -o out.npy --history h.csv", status: 1);
        Assert.Equal("IterationLimit", report.GetProperty("stopReason").GetString());
        Assert.Contains("--max-iterations", report.GetProperty("warnings")[0].GetString());
        AssertSpans(Plane(0, 0), "out.npy");
        Assert.StartsWith("iteration,cost,residual,", File.ReadAllText(Files["h.csv"]));
        Matrix<double> history = ArrayFile.ReadMatrix<double>(Files["h.csv"]);
        Assert.Equal(1, history.Rows);
        Assert.Equal(0.4, history[0, 1], 1e-12);
        Assert.Equal(Math.Sqrt(0.2), history[0, 2], 1e-12);
    }

    [Theory]
    [InlineData("sphere", 0.6)]
    [InlineData("stiefel", 0.6)]
    [InlineData("projector", 0.6 * 1.4142135623730951)]
    [InlineData("spd", 0.6)]
    [InlineData("rotation", 0.6)]
    public void Each_manifold_gives_the_midpoint_and_the_distance(string manifold, double distance)
    {
        Matrix<double> At(double t) => manifold switch
        {
            "projector" => Subspace.ToProjector(Line(t)),
            "spd" => Matrix.FromArray(new[,] { { 1e-20 * Math.Exp(t), 0 }, { 0, 1e-20 } }),
            "rotation" => Matrix.FromArray(new[,] { { Math.Cos(t), -Math.Sin(t) }, { Math.Sin(t), Math.Cos(t) } }),
            _ => Line(t),
        };
        Save("a.csv", At(0.1));
        Save("b.csv", At(0.7));
        Json($"mean a.csv b.csv --manifold {manifold} -o out.npy");
        Matrix<double> error = ArrayFile.ReadMatrix<double>(Files["out.npy"]) - At(0.4);
        Assert.InRange(Matrix.FrobeniusNorm<double>(error) / Matrix.FrobeniusNorm<double>(At(0.4)), 0, 1e-10);
        Assert.Equal(distance, Number(Json($"distance a.csv b.csv --manifold {manifold}"), "distance"), 1e-12);
    }

    [Fact]
    public void Distance_gives_ascending_angles()
    {
        Save("a.npy", Plane(0, 0));
        Save("b.mat", Plane(0.4, 0.3));
        var report = Json("distance a.npy b.mat");
        Assert.Equal([0.3, 0.4], Numbers(report, "angles"), (x, y) => Math.Abs(x - y) < 1e-14);
        Assert.Equal(0.5, Number(report, "distance"), 1e-14);
    }

    [Fact]
    public void The_shipped_example_has_its_mean_near_its_centre()
    {
        foreach (string name in new[] { "subspaces.npy", "centre.npy" })
            File.Copy(Path.Combine(SharedData.RepositoryRoot, "examples", name), Files[name]);
        Assert.True(Json("mean subspaces.npy -o mean.npy").GetProperty("unique").GetBoolean());

        // The mean of 100 samples at a root mean square distance of 0.29 is expected 0.029 away.
        Assert.InRange(Number(Json("distance mean.npy centre.npy"), "distance"), 0.01, 0.06);
    }
}
