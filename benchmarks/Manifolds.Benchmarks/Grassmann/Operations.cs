using System.Diagnostics;
using System.Numerics;
using BenchmarkDotNet.Attributes;
using Manifolds.Grassmann;
using Manifolds.LinearAlgebra;

namespace Manifolds.Benchmarks.Grassmann;

/// <summary>A whole mean, one pass of it and the geometry beneath, on samples with principal angles of about 0.4.</summary>
[BenchmarkCategory("Grassmann")]
[GenericTypeArguments(typeof(Complex)), GenericTypeArguments(typeof(ComplexSingle))]
[GenericTypeArguments(typeof(double)), GenericTypeArguments(typeof(float))]
public class Operations<T> where T : unmanaged, INumberBase<T>
{
    private SubspaceSet<T> samples = null!;
    private Workspace<Matrix<T>, Matrix<T>> workspace = null!;
    private Matrix<T> centre, target, direction, vector, result;

    /// <summary>n, m and N.</summary>
    [Params("5 1 100", "8 2 1000", "17 3 1000", "32 4 1000", "33 5 1000", "63 7 500", "64 8 500", "1024 16 100")]
    public string Shape { get; set; } = "";

    [GlobalSetup]
    public void Prepare()
    {
        int[] shape = Array.ConvertAll(Shape.Split(' '), int.Parse);
        var manifold = new Grassmannian<T>(shape[0], shape[1]);
        var random = new Random(1);
        (centre, result) = (manifold.RandomPoint(random), manifold.CreatePoint());
        samples = SubspaceSet.Of(Enumerable.Range(0, shape[2]).Select(_ =>
            manifold.Exp(centre, manifold.RandomTangent(centre, random), 0.4 * Math.Sqrt(shape[1]))));
        workspace = Workspace.For(manifold);
        target = samples.GetSample(0);
        (direction, vector) = (manifold.Log(centre, target), manifold.RandomTangent(centre, random));

        // The iterations are too short for the runtime to reach its optimized code by itself.
        for (var clock = Stopwatch.StartNew(); clock.ElapsedMilliseconds < (shape[1] == 1 ? 700 : 200);)
        {
            Mean();
            Log();
        }
    }

    /// <summary>To the default tolerance, which is 1e-12 in double precision.</summary>
    [Benchmark]
    public double Mean() => KarcherMean.Of(samples, ref result, workspace).Variance;

    [Benchmark]
    public double Pass() => samples.SumLogarithms(centre, samples.Weights, ref result, workspace, threads: 1).Radius;

    [Benchmark]
    public void Exp() => samples.Manifold.Exp(centre, direction, 1, ref result);

    [Benchmark]
    public void Log() => samples.Manifold.Log(centre, target, ref result);

    [Benchmark]
    public void Transport() => samples.Manifold.Transport(centre, direction, 1, vector, ref result);
}
