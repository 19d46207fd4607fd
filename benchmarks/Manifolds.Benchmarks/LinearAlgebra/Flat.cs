using System.Numerics;
using System.Runtime.CompilerServices;
using MatFlat;

namespace Manifolds.Benchmarks.LinearAlgebra;

/// <summary>MatFlat's pointer routines for n×n matrices of double or Complex. The compiler folds the type tests.</summary>
internal static unsafe class Flat
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Multiply<T>(int n, Span<T> left, Span<T> right, Transpose ofRight, Span<T> product)
        where T : unmanaged
    {
        fixed (T* a = left, b = right, c = product)
        {
            if (typeof(T) == typeof(double))
                Blas.MulMatMat(Transpose.NoTrans, ofRight, n, n, n, (double*)a, n, (double*)b, n, (double*)c, n);
            else
                Blas.MulMatMat(Transpose.NoTrans, ofRight, n, n, n, (Complex*)a, n, (Complex*)b, n, (Complex*)c, n);
        }
    }

    public static void QR<T>(int n, Span<T> matrix, Span<T> orthogonal, Span<T> triangular, Span<T> diagonal)
        where T : unmanaged
    {
        fixed (T* a = matrix, q = orthogonal, r = triangular, d = diagonal)
        {
            if (typeof(T) == typeof(double))
            {
                Factorization.Qr(n, n, (double*)a, n, (double*)d);
                Factorization.QrOrthogonalFactor(n, n, (double*)a, n, (double*)q, n);
                Factorization.QrUpperTriangularFactor(n, n, (double*)a, n, (double*)r, n, (double*)d);
                return;
            }

            Factorization.Qr(n, n, (Complex*)a, n, (Complex*)d);
            Factorization.QrOrthogonalFactor(n, n, (Complex*)a, n, (Complex*)q, n);
            Factorization.QrUpperTriangularFactor(n, n, (Complex*)a, n, (Complex*)r, n, (Complex*)d);
        }
    }

    public static void Svd<T>(int n, Span<T> matrix, Span<T> left, double[] values, Span<T> right) where T : unmanaged
    {
        fixed (T* a = matrix, u = left, v = right)
        fixed (double* s = values)
        {
            if (typeof(T) == typeof(double)) Factorization.Svd(n, n, (double*)a, n, s, (double*)u, n, (double*)v, n);
            else Factorization.Svd(n, n, (Complex*)a, n, s, (Complex*)u, n, (Complex*)v, n);
        }
    }

    /// <summary>Replaces the matrix by its eigenvectors.</summary>
    public static void Eigen<T>(int n, Span<T> matrix, double[] values) where T : unmanaged
    {
        fixed (T* a = matrix)
        fixed (double* w = values)
        {
            if (typeof(T) == typeof(double)) Factorization.Evd(n, (double*)a, n, w);
            else Factorization.Evd(n, (Complex*)a, n, w);
        }
    }
}
