namespace Manifolds.LinearAlgebra;

/// <summary>
/// Diagonalizes a padded, moderate Hermitian matrix: reflections make it real and tridiagonal, and implicit QL steps
/// with Wilkinson's shift do the rest.
/// </summary>
internal static class Tridiagonal<T> where T : unmanaged, INumberBase<T>
{
    // A value takes under two steps on average; the bound only rules out a hang.
    private const int MaxSteps = 100;

    /// <summary>Leaves the eigenvalues, unsorted, and turns <paramref name="vectors"/> from zeros into theirs.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Diagonalize(in MatrixView<T> a, Span<double> values, in MatrixView<T> vectors)
    {
        int n = values.Length;
        using var scratch = new Scratch<T>(stackalloc T[Scratch.StackLength], Scratch.Padded<T>(n, 3) + 2 * n);
        using var reals = new Scratch<double>(stackalloc double[Scratch.StackLength], n);
        var steps = scratch.Matrix(2, n);
        var couplings = reals.Span(n);
        Reduce(a, values, couplings, steps, scratch.Padded(n, 3));
        Householder<T>.Expand(a, steps, vectors);
        Iterate(values, couplings, vectors);
    }

    /// <summary>The reflection that clears column k − 1 starts in row k, and is left in column k.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static void Reduce(
        in MatrixView<T> a, Span<double> d, Span<double> e, in MatrixView<T> steps, in MatrixView<T> spare)
    {
        int n = d.Length;
        T chain = Scalar.FromReal<T>(1);
        (steps.At(0, 0), steps.At(1, 0), d[0], e[n - 1]) = (default, chain, Scalar.Real(a.At(0, 0)), 0);
        Run<T>.Exchange(ref a.At(0, 0), ref spare.At(0, 0), a.Stride);
        for (int k = 1; k < n; k++)
        {
            e[k - 1] = Householder<T>.Generate(ref spare.At(0, 0), k, n, out double tau, out T phase);
            if (tau != 0) Reflect(a, k, tau, spare);
            d[k] = Scalar.Real(a.At(k, k));
            Run<T>.Exchange(ref a.At(0, k), ref spare.At(0, 0), a.Stride);

            // The running product of the phases makes every coupling real.
            steps.At(0, k) = Scalar.FromReal<T>(tau);
            steps.At(1, k) = chain = Scaling.Phase(chain * phase, out _);
        }
    }

    /// <summary>HAH = A − vwᴴ − wvᴴ, with p = τAv and w = p − (τ vᴴp / 2) v. The spare holds [v, w, v].</summary>
    [MethodImpl(AggressiveOptimization)]
    private static void Reflect(in MatrixView<T> a, int k, double tau, in MatrixView<T> spare)
    {
        int start = k & -Simd<T>.Count, stride = a.Stride, length = stride - start, rest = a.Columns - k;
        ref T v = ref spare.At(start, 0), w = ref spare.At(start, 1);
        var block = new MatrixView<T>(ref a.At(start, k), length, rest, stride);
        Matrix.MultiplyUnchecked<T>(
            tau, block, Operand.Plain, new(ref spare.At(k, 0), rest, 1, stride), Operand.Plain, 0,
            new(ref w, length, 1, stride));
        Run<T>.Combine(1, ref w, -0.5 * tau * Run<T>.Inner(ref v, ref w, length), ref v, ref w, length);
        Run<T>.Scale(1, ref v, ref spare.At(start, 2), length);
        Matrix.MultiplyUnchecked<T>(
            -1, new(ref v, length, 2, stride), Operand.Plain, new(ref spare.At(k, 1), rest, 2, stride), Operand.Adjoint,
            1, block);
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Iterate(Span<double> d, Span<double> e, in MatrixView<T> vectors)
    {
        double negligible = 0;
        for (int k = 0; k < d.Length; k++)
            negligible = double.MaxNative(negligible, Math.Abs(d[k]) + e[k]);

        // No lower: a coupling under the spacing of the diagonal does not move the shift, and would never shrink.
        negligible *= Scalar.Epsilon<T>();

        for (int first = 0, steps = 0; first < d.Length;)
        {
            int last = first;
            while (Math.Abs(e[last]) > negligible) last++;
            if (last == first) (first, steps) = (first + 1, 0);
            else if (++steps > MaxSteps) throw Rotation<T>.NoConvergence();
            else Step(d, e, first, last, vectors);
        }
    }

    /// <summary>Chases the bulge of one shifted step up an unreduced block.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static void Step(Span<double> d, Span<double> e, int first, int last, in MatrixView<T> vectors)
    {
        double gap = 0.5 * (d[first + 1] - d[first]), square = e[first] * e[first];
        double shift = d[first] - square / (gap + Math.CopySign(Math.Sqrt(gap * gap + square), gap));
        double pivot = d[last] - shift, sin = 1, cos = 1, moved = 0;
        for (int i = last - 1; i >= first; i--)
        {
            double bulge = sin * e[i], coupling = cos * e[i], lower = d[i + 1] - moved;
            double radius = Math.Sqrt(double.MultiplyAddEstimate(pivot, pivot, bulge * bulge));
            if (radius < 1e-140)
            {
                // The bulge has died away, and the block splits here.
                (d[i + 1], e[i + 1], e[last]) = (lower, 0, 0);
                return;
            }

            e[i + 1] = radius;
            sin = bulge / radius;
            cos = pivot / radius;
            double mixed = double.MultiplyAddEstimate(2 * coupling, cos, (d[i] - lower) * sin);
            moved = sin * mixed;
            d[i + 1] = lower + moved;
            pivot = double.MultiplyAddEstimate(cos, mixed, -coupling);
            Run<T>.Rotate(cos, sin, 0, complex: false, ref vectors.At(0, i), ref vectors.At(0, i + 1), vectors.Stride);
        }

        (d[first], e[first], e[last]) = (d[first] - moved, pivot, 0);
    }
}
