namespace Manifolds.LinearAlgebra;

/// <summary>
/// Reflections H = I − vvᴴ on padded matrices. A vector v that starts in row k has zeros above it, so its loops start
/// at the pack that holds row k.
/// </summary>
internal static class Householder<T> where T : unmanaged, INumberBase<T>
{
    /// <summary>
    /// Factors work = QR. The reflections replace <paramref name="work"/>, and Q = H₀H₁… diag(phases). R is written
    /// on and above the diagonal of <paramref name="r"/>. If <paramref name="order"/> is not empty, each step takes
    /// the longest remaining column and records where it came from.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Factor(MatrixView<T> work, Span<T> phases, MatrixView<T> r, Span<int> order)
    {
        for (int k = 0; k < phases.Length; k++)
        {
            if (!order.IsEmpty) Pivot(work, k, r, order);
            double norm = Generate(ref work.At(0, k), k, work.Stride, out T phase);
            Apply(ref work.At(0, k), k, work, k + 1);
            phases[k] = phase;
            r.At(k, k) = Scalar.FromReal<T>(norm);
            for (int j = k + 1; j < work.Columns; j++)
            {
                r.At(k, j) = Scalar.Conjugate(phase) * work.At(k, j);
                work.At(k, j) = default;
            }
        }
    }

    /// <summary>Turns a padded matrix of zeros into the leading columns of Q.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Expand(MatrixView<T> reflections, ReadOnlySpan<T> phases, MatrixView<T> q)
    {
        for (int j = 0; j < q.Columns; j++)
            q.At(j, j) = j < phases.Length ? phases[j] : Scalar.FromReal<T>(1);
        for (int k = phases.Length - 1; k >= 0; k--)
            Apply(ref reflections.At(0, k), k, q, k);
    }

    /// <summary>Replaces x, which is zero above row k, by the v with Hx = phase · ‖x‖ eₖ, and returns ‖x‖.</summary>
    [MethodImpl(AggressiveInlining)]
    public static double Generate(ref T x, int k, int length, out T phase)
    {
        int start = k & -Simd<T>.Count;
        ref T run = ref Unsafe.Add(ref x, start);
        double square = Run<T>.Inner(ref run, ref run, length - start), unscale = 1;
        if (!Scaling.IsModerate<T>(square)) (square, unscale) = Rescale(ref run, length - start);
        if (square == 0)
        {
            phase = Scalar.FromReal<T>(1);
            return 0;
        }

        // The sign avoids cancellation in v = x + sign · ‖x‖ eₖ, which is then scaled to ‖v‖² = 2.
        T sign = Scaling.Phase(Unsafe.Add(ref x, k), out double head);
        double norm = Math.Sqrt(square), scale = 1 / Math.Sqrt(square + norm * head);
        Run<T>.Scale(scale, ref run, ref run, length - start);
        Unsafe.Add(ref x, k) = Scalar.Scale(sign, (head + norm) * scale);
        phase = -sign;
        return norm * unscale;
    }

    /// <summary>Reflects the columns of a padded matrix from <paramref name="first"/> on.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Apply(ref T v, int k, in MatrixView<T> target, int first)
    {
        int start = k & -Simd<T>.Count, length = target.Stride - start;
        v = ref Unsafe.Add(ref v, start);
        for (int j = first; j < target.Columns; j++)
        {
            ref T x = ref target.At(start, j);
            Run<T>.AddScaled(-Run<T>.Dot(ref v, ref x, length), ref v, ref x, length);
        }
    }

    [MethodImpl(NoInlining)]
    private static (double Square, double Unscale) Rescale(ref T x, int length)
    {
        double scale = Scaling.OfExtreme(new ReadOnlyMatrixView<T>(ref x, length, 1, length));
        Run<T>.Scale(scale, ref x, ref x, length);
        return (Run<T>.Inner(ref x, ref x, length), 1 / scale);
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Pivot(MatrixView<T> work, int k, MatrixView<T> r, Span<int> order)
    {
        int start = k & -Simd<T>.Count, best = k;
        double longest = 0;
        for (int j = k; j < work.Columns; j++)
        {
            double square = Run<T>.Inner(ref work.At(start, j), ref work.At(start, j), work.Stride - start);
            if (square > longest) (longest, best) = (square, j);
        }

        Run<T>.Exchange(ref work.At(start, k), ref work.At(start, best), work.Stride - start);
        (order[k], order[best]) = (order[best], order[k]);
        for (int i = 0; i < k; i++)
            (r.At(i, k), r.At(i, best)) = (r.At(i, best), r.At(i, k));
    }
}
