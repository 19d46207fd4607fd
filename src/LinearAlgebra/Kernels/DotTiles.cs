using static Manifolds.LinearAlgebra.Tile;

namespace Manifolds.LinearAlgebra;

/// <summary>
/// AᴴB or AᵀB, as dot products of columns. A tile pairs up to two columns of A with four packs from B, in eight
/// registers. A complex column of B gives two packs: itself, and itself with its parts exchanged.
/// </summary>
internal static unsafe class DotTiles<T> where T : unmanaged, INumberBase<T>
{
    [MethodImpl(AggressiveOptimization)]
    public static void Run(in Product<T> p)
    {
        nint j = 0, parts = Scalar.IsComplex<T>() ? 2 : 1;
        for (; j + 4 / parts <= p.Columns; j += 4 / parts)
            Strip<Four>(p, j);
        for (; j + 2 / parts <= p.Columns; j += 2 / parts)
            Strip<Two>(p, j);
        if (j < p.Columns) Strip<One>(p, j);
    }

    [MethodImpl(AggressiveInlining)]
    private static void Strip<TWidth>(in Product<T> p, nint j) where TWidth : struct
    {
        nint i = 0;
        for (; i + 2 <= p.Rows; i += 2)
            Dots<Two, TWidth>(p, i, j);
        if (i < p.Rows) Dots<One, TWidth>(p, i, j);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Dots<TRows, TWidth>(in Product<T> p, nint i, nint j) where TRows : struct where TWidth : struct
    {
        Sums upper = default, lower = default;
        nint stride = p.StrideA * sizeof(T), across = p.AcrossB * sizeof(T), left = p.Depth;
        T* a = p.A + i * p.StrideA, b = p.B + j * p.AcrossB, c = p.C + i + j * p.StrideC;
        for (; left >= Simd<T>.Count; left -= Simd<T>.Count, a += Simd<T>.Count, b += Simd<T>.Count)
            Step<One, TRows, TWidth>(a, stride, b, across, ref upper, ref lower);
        for (; left > 0; left--, a++, b++)
            Step<Entry, TRows, TWidth>(a, stride, b, across, ref upper, ref lower);
        Write<TWidth>(p, upper, c);
        if (typeof(TRows) == typeof(Two)) Write<TWidth>(p, lower, c + 1);
    }

    [MethodImpl(AggressiveInlining)]
    private static void Step<THeight, TRows, TWidth>(
        T* a, nint stride, T* b, nint across, ref Sums upper, ref Sums lower)
        where THeight : struct where TRows : struct where TWidth : struct
    {
        Pack b0 = Load<T, THeight>(b), b1 = default, b2 = default, b3 = default;
        if (typeof(T) == typeof(Complex) || typeof(T) == typeof(ComplexSingle))
        {
            b1 = Simd<T>.Swap(b0);
            if (typeof(TWidth) == typeof(Four)) b3 = Simd<T>.Swap(b2 = Load<T, THeight>(Move(b, across)));
        }
        else if (typeof(TWidth) != typeof(One))
        {
            b1 = Load<T, THeight>(Move(b, across));
            if (typeof(TWidth) == typeof(Four)) b2 = Load<T, THeight>(Move(b, 2 * across));
            if (typeof(TWidth) == typeof(Four)) b3 = Load<T, THeight>(Move(b, 3 * across));
        }

        upper.Add<TWidth>(Load<T, THeight>(a), b0, b1, b2, b3);
        if (typeof(TRows) == typeof(Two)) lower.Add<TWidth>(Load<T, THeight>(Move(a, stride)), b0, b1, b2, b3);
    }

    [MethodImpl(AggressiveInlining)]
    private static void Write<TWidth>(in Product<T> p, in Sums sums, T* c) where TWidth : struct
    {
        if (typeof(T) == typeof(Complex) || typeof(T) == typeof(ComplexSingle))
        {
            WriteComplex(p, sums.S0, sums.S1, c);
            if (typeof(TWidth) == typeof(Four)) WriteComplex(p, sums.S2, sums.S3, c + p.StrideC);
            return;
        }

        WritePart(p, sums.S0, c, 0);
        if (typeof(TWidth) != typeof(One)) WritePart(p, sums.S1, c + p.StrideC, 0);
        if (typeof(TWidth) != typeof(Four)) return;
        WritePart(p, sums.S2, c + 2 * p.StrideC, 0);
        WritePart(p, sums.S3, c + 3 * p.StrideC, 0);
    }

    // For (a + ib)(x + iy), straight holds (ax, by) and crossed holds (ay, bx).
    [MethodImpl(AggressiveInlining)]
    private static void WriteComplex(in Product<T> p, Pack straight, Pack crossed, T* c)
    {
        WritePart(p, p.Conjugate ? straight : Simd<T>.Conjugate(straight), c, 0);
        WritePart(p, p.Conjugate ? Simd<T>.Conjugate(crossed) : crossed, c, 1);
    }

    [MethodImpl(AggressiveInlining)]
    private static void WritePart(in Product<T> p, Pack terms, T* c, int part)
    {
        double sum = p.Scale * Simd<T>.Sum(terms);
        if (typeof(T) == typeof(float) || typeof(T) == typeof(ComplexSingle))
            ((float*)c)[part] = (float)(p.Keep == 0 ? sum : sum + p.Keep * ((float*)c)[part]);
        else
            ((double*)c)[part] = p.Keep == 0 ? sum : sum + p.Keep * ((double*)c)[part];
    }

    /// <summary>The running sums of one column of A against up to four packs from B.</summary>
    private struct Sums
    {
        public Pack S0, S1, S2, S3;

        [MethodImpl(AggressiveInlining)]
        public void Add<TWidth>(Pack a, Pack b0, Pack b1, Pack b2, Pack b3) where TWidth : struct
        {
            S0 = Simd<T>.MultiplyAdd(a, b0, S0);
            if (typeof(TWidth) != typeof(One)) S1 = Simd<T>.MultiplyAdd(a, b1, S1);
            if (typeof(TWidth) != typeof(Four)) return;
            S2 = Simd<T>.MultiplyAdd(a, b2, S2);
            S3 = Simd<T>.MultiplyAdd(a, b3, S3);
        }
    }
}
