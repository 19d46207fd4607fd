using System.Diagnostics;
using System.Numerics;
using BenchmarkDotNet.Attributes;
using Manifolds.LinearAlgebra;

namespace Manifolds.Benchmarks.LinearAlgebra;

/// <summary>
/// One operation on square matrices in three libraries, on one thread, with every factor formed. The inputs rotate,
/// so that the branch predictor cannot learn one matrix, and each library holds them in its own format.
/// </summary>
[BenchmarkCategory("LinearAlgebra")]
public abstract class Comparison<T> where T : unmanaged, INumberBase<T>
{
    private const int InputCount = 8;

    private readonly Matrix<T>[] inputs = new Matrix<T>[InputCount];
    private readonly MathNet.Numerics.LinearAlgebra.Matrix<T>[] copies = new MathNet.Numerics.LinearAlgebra.Matrix<T>[InputCount];
    private int turn;

    [Params(2, 3, 4, 6, 8, 12, 16, 32, 64)]
    public int Size { get; set; }

    protected virtual bool Hermitian => false;

    protected Matrix<T> First { get; private set; }

    protected Matrix<T> Second { get; private set; }

    protected Matrix<T> Work { get; private set; }

    protected double[] Values { get; private set; } = [];

    protected Matrix<T> Next => inputs[turn++ & (InputCount - 1)];

    protected MathNet.Numerics.LinearAlgebra.Matrix<T> NextForMathNet => copies[turn++ & (InputCount - 1)];

    [GlobalSetup]
    public void Prepare()
    {
        MathNet.Numerics.Control.UseManaged();
        MathNet.Numerics.Control.UseSingleThread();
        var random = new Random(Size);
        for (int k = 0; k < InputCount; k++)
        {
            var a = Scalar.FromReal<T>(0.5 / Math.Sqrt(Size)) * Matrix.Gaussian<T>(Size, Size, random);
            inputs[k] = Hermitian ? a + a.Adjoint() : a;
            copies[k] = MathNet.Numerics.LinearAlgebra.CreateMatrix.DenseOfArray(inputs[k].ToArray());
        }

        (First, Second, Work, Values) = (new(Size, Size), new(Size, Size), new(Size, Size), new double[Size]);
        WarmUp();
    }

    [Benchmark(Baseline = true)]
    public void Manifolds() => RunManifolds();

    [Benchmark]
    public void MatFlat() => RunMatFlat();

    [Benchmark(Description = "Math.NET")]
    public void MathDotNet() => RunMathDotNet();

    protected abstract void RunManifolds();

    protected abstract void RunMatFlat();

    protected abstract void RunMathDotNet();

    /// <summary>The next input in <see cref="Work"/>, for a routine that overwrites it.</summary>
    protected Span<T> NextCopy()
    {
        Next.Span.CopyTo(Work.Span);
        return Work.Span;
    }

    // The iterations are too short for the runtime to reach its optimized code by itself.
    private void WarmUp()
    {
        for (var clock = Stopwatch.StartNew(); clock.ElapsedMilliseconds < (Size == 2 ? 700 : 50);)
        {
            Manifolds();
            MatFlat();
            MathDotNet();
        }
    }
}
