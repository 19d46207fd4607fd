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

    public override void Manifolds() => Matrix.Multiply<T>(Next, Next, First);

    public override void MatFlat() => Flat.Multiply(Size, Next.Span, Next.Span, Transpose.NoTrans, First.Span);

    public override void MathDotNet() => NextForMathNet.Multiply(NextForMathNet, result ??= NextForMathNet.Clone());
}

[GenericTypeArguments(typeof(double)), GenericTypeArguments(typeof(Complex))]
public class QRFactors<T> : Comparison<T> where T : unmanaged, INumberBase<T>
{
    private T[]? diagonal;

    public override void Manifolds() => QR.Decompose<T>(Next, First, Second);

    public override void MatFlat() => Flat.QR(Size, NextCopy(), First.Span, Second.Span, diagonal ??= new T[Size]);

    public override void MathDotNet() => NextForMathNet.QR(QRMethod.Thin);
}

[GenericTypeArguments(typeof(double)), GenericTypeArguments(typeof(Complex))]
public class Svd<T> : Comparison<T> where T : unmanaged, INumberBase<T>
{
    public override void Manifolds() => SingularValueDecomposition.Decompose<T>(Next, First, Values, Second);

    public override void MatFlat() => Flat.Svd(Size, NextCopy(), First.Span, Values, Second.Span);

    public override void MathDotNet() => NextForMathNet.Svd();
}

[GenericTypeArguments(typeof(double)), GenericTypeArguments(typeof(Complex))]
public class Eigen<T> : Comparison<T> where T : unmanaged, INumberBase<T>
{
    protected override bool Hermitian => true;

    public override void Manifolds() => HermitianEigen.Decompose<T>(Next, Values, First);

    public override void MatFlat() => Flat.Eigen(Size, NextCopy(), Values);

    public override void MathDotNet() => NextForMathNet.Evd(Symmetricity.Hermitian);
}

/// <summary>
/// Neither MatFlat nor Math.NET has a matrix exponential. Their users would form V exp(Λ) Vᴴ, which needs a Hermitian
/// input, so all three get one. Manifolds runs its general method and takes no advantage of it.
/// </summary>
[GenericTypeArguments(typeof(double)), GenericTypeArguments(typeof(Complex))]
public class Exponential<T> : Comparison<T> where T : unmanaged, INumberBase<T>
{
    protected override bool Hermitian => true;

    public override void Manifolds() => MatrixExponential.Compute<T>(Next, First);

    public override void MatFlat()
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

    public override void MathDotNet()
    {
        var eigen = NextForMathNet.Evd(Symmetricity.Hermitian);
        for (int j = 0; j < Size; j++)
            eigen.D[j, j] = Scalar.FromReal<T>(Math.Exp(eigen.EigenValues[j].Real));
        (eigen.EigenVectors * eigen.D).ConjugateTransposeAndMultiply(eigen.EigenVectors);
    }
}
