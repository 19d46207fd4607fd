using System.Numerics;
using BenchmarkDotNet.Attributes;
using Manifolds.LinearAlgebra;
using MatFlat;
using MathNet.Numerics.LinearAlgebra.Factorization;
using Symmetricity = MathNet.Numerics.LinearAlgebra.Symmetricity;

namespace Manifolds.Benchmarks.LinearAlgebra;

[GenericTypeArguments(typeof(double)), GenericTypeArguments(typeof(Complex))]
public class Product<T> : Comparison<T> where T : unmanaged, INumberBase<T>
{
    private MathNet.Numerics.LinearAlgebra.Matrix<T>? result;

    protected override void RunManifolds() => Matrix.Multiply<T>(Next, Next, First);

    protected override void RunMatFlat() => Flat.Multiply(Size, Next.Span, Next.Span, Transpose.NoTrans, First.Span);

    protected override void RunMathDotNet() => NextForMathNet.Multiply(NextForMathNet, result ??= NextForMathNet.Clone());
}

[GenericTypeArguments(typeof(double)), GenericTypeArguments(typeof(Complex))]
public class QRFactors<T> : Comparison<T> where T : unmanaged, INumberBase<T>
{
    private T[]? diagonal;

    protected override void RunManifolds() => QR.Decompose<T>(Next, First, Second);

    protected override void RunMatFlat() => Flat.QR(Size, NextCopy(), First.Span, Second.Span, diagonal ??= new T[Size]);

    protected override void RunMathDotNet() => NextForMathNet.QR(QRMethod.Thin);
}

[GenericTypeArguments(typeof(double)), GenericTypeArguments(typeof(Complex))]
public class Svd<T> : Comparison<T> where T : unmanaged, INumberBase<T>
{
    protected override void RunManifolds() => SingularValueDecomposition.Decompose<T>(Next, First, Values, Second);

    protected override void RunMatFlat() => Flat.Svd(Size, NextCopy(), First.Span, Values, Second.Span);

    protected override void RunMathDotNet() => NextForMathNet.Svd();
}

[GenericTypeArguments(typeof(double)), GenericTypeArguments(typeof(Complex))]
public class Eigen<T> : Comparison<T> where T : unmanaged, INumberBase<T>
{
    protected override bool Hermitian => true;

    protected override void RunManifolds() => HermitianEigen.Decompose<T>(Next, Values, First);

    protected override void RunMatFlat() => Flat.Eigen(Size, NextCopy(), Values);

    protected override void RunMathDotNet() => NextForMathNet.Evd(Symmetricity.Hermitian);
}

/// <summary>
/// Neither MatFlat nor Math.NET has a matrix exponential. Their users would form V exp(Λ) Vᴴ, which needs a Hermitian
/// input, so all three get one. Manifolds runs its general method and takes no advantage of it.
/// </summary>
[GenericTypeArguments(typeof(double)), GenericTypeArguments(typeof(Complex))]
public class Exponential<T> : Comparison<T> where T : unmanaged, INumberBase<T>
{
    protected override bool Hermitian => true;

    protected override void RunManifolds() => MatrixExponential.Compute<T>(Next, First);

    protected override void RunMatFlat()
    {
        Span<T> vectors = NextCopy(), scaled = Second.Span;
        Flat.Eigen(Size, vectors, Values);
        for (int j = 0; j < Size; j++)
        {
            double factor = Math.Exp(Values[j]);
            for (int i = j * Size; i < (j + 1) * Size; i++)
                scaled[i] = Scalar.Scale(vectors[i], factor);
        }

        Flat.Multiply(Size, scaled, vectors, Scalar.IsComplex<T>() ? Transpose.ConjTrans : Transpose.Trans, First.Span);
    }

    protected override void RunMathDotNet()
    {
        var eigen = NextForMathNet.Evd(Symmetricity.Hermitian);
        for (int j = 0; j < Size; j++)
            eigen.D[j, j] = Scalar.FromReal<T>(Math.Exp(eigen.EigenValues[j].Real));
        (eigen.EigenVectors * eigen.D).ConjugateTransposeAndMultiply(eigen.EigenVectors);
    }
}
