using static Manifolds.LinearAlgebra.Tile;

namespace Manifolds.LinearAlgebra;

/// <summary>
/// A product with a plain A, as combinations of its columns. A tile keeps up to three packs of rows by four real
/// coefficients in twelve registers. A complex column of B counts as two: A(x + iy) = Ax + i·Ay.
/// </summary>
internal static unsafe class ColumnTiles<T> where T : unmanaged, INumberBase<T>
{
    private static int Parts
    {
        [MethodImpl(AggressiveInlining)]
        get => typeof(T) == typeof(Complex) || typeof(T) == typeof(ComplexSingle) ? 2 : 1;
    }

    [MethodImpl(AggressiveOptimization)]
    public static void Run(in Product<T> p)
    {
        nint i = 0, rows = p.Rows, count = Simd<T>.Count;
        for (; rows - i >= 3 * count && (rows - i >= 5 * count || rows - i < 4 * count); i += 3 * count)
            Strip<Three>(p, i);
        for (; rows - i >= 2 * count; i += 2 * count)
            Strip<Two>(p, i);
        for (; rows - i >= count; i += count)
            Strip<One>(p, i);
        for (; (rows - i) * sizeof(T) >= 16; i += 16 / sizeof(T))
            Strip<Bytes16>(p, i);
        for (; i < rows; i++)
            Strip<Entry>(p, i);
    }

    [MethodImpl(AggressiveInlining)]
    private static void Strip<THeight>(in Product<T> p, nint i) where THeight : struct
    {
        nint wide = p.Columns & -(4 / Parts), even = p.Columns & -(2 / Parts);
        if (wide > 0) Tiles<THeight, Four>(p, i, 0, wide);
        if (even > wide) Tiles<THeight, Two>(p, i, wide, even);
        if (Parts == 1 && p.Columns > even) Tiles<THeight, One>(p, i, even, p.Columns);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Tiles<THeight, TWidth>(in Product<T> p, nint i, nint j, nint end)
        where THeight : struct where TWidth : struct
    {
        nint across = p.AcrossB * sizeof(T), down = p.DownB * sizeof(T), stride = p.StrideA * sizeof(T);
        nint count = Simd<T>.Count;
        for (; j < end; j += typeof(TWidth) == typeof(Four) ? 4 / Parts : 2)
        {
            Sums s0 = default, s1 = default, s2 = default, s3 = default;
            T* a = p.A + i, b = p.B + j * p.AcrossB;
            for (nint k = p.Depth; k > 0; k--, a = Move(a, stride), b = Move(b, down))
            {
                Pack a0 = Load<T, THeight>(a), a1 = default, a2 = default;
                if (typeof(THeight) == typeof(Two) || typeof(THeight) == typeof(Three)) a1 = Load<T, One>(a + count);
                if (typeof(THeight) == typeof(Three)) a2 = Load<T, One>(a + 2 * count);
                s0.Add<THeight>(a0, a1, a2, Coefficient(b, across, 0));
                if (typeof(TWidth) != typeof(One)) s1.Add<THeight>(a0, a1, a2, Coefficient(b, across, 1));
                if (typeof(TWidth) != typeof(Four)) continue;
                s2.Add<THeight>(a0, a1, a2, Coefficient(b, across, 2));
                s3.Add<THeight>(a0, a1, a2, Coefficient(b, across, 3));
            }

            T* c = p.C + i + j * p.StrideC;
            if (typeof(T) == typeof(Complex) || typeof(T) == typeof(ComplexSingle))
            {
                Write<THeight>(p, s0, s1, c);
                if (typeof(TWidth) == typeof(Four)) Write<THeight>(p, s2, s3, c + p.StrideC);
                continue;
            }

            Write<THeight>(p, s0, s0, c);
            if (typeof(TWidth) != typeof(One)) Write<THeight>(p, s1, s1, c + p.StrideC);
            if (typeof(TWidth) != typeof(Four)) continue;
            Write<THeight>(p, s2, s2, c + 2 * p.StrideC);
            Write<THeight>(p, s3, s3, c + 3 * p.StrideC);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static Pack Coefficient(T* b, nint across, int index) =>
        typeof(T) == typeof(Complex) || typeof(T) == typeof(ComplexSingle)
            ? Simd<T>.Splat(ref *Move(b, (index >> 1) * across), index & 1)
            : Simd<T>.Splat(ref *Move(b, index * across), 0);

    /// <summary>Stores one column of a tile, from its sums over the real and the imaginary coefficients.</summary>
    [MethodImpl(AggressiveInlining)]
    private static void Write<THeight>(in Product<T> p, in Sums real, in Sums imaginary, T* c) where THeight : struct
    {
        Write<THeight>(p, real.Top, imaginary.Top, c);
        if (typeof(THeight) == typeof(Two) || typeof(THeight) == typeof(Three))
            Write<One>(p, real.Middle, imaginary.Middle, c + Simd<T>.Count);
        if (typeof(THeight) == typeof(Three)) Write<One>(p, real.Bottom, imaginary.Bottom, c + 2 * Simd<T>.Count);
    }

    [MethodImpl(AggressiveInlining)]
    private static void Write<THeight>(in Product<T> p, Pack sum, Pack imaginary, T* c) where THeight : struct
    {
        if (typeof(T) == typeof(Complex) || typeof(T) == typeof(ComplexSingle))
            sum = Simd<T>.MultiplyAdd(Simd<T>.Swap(imaginary), p.Conjugate ? Simd<T>.Turn(-1) : Simd<T>.Turn(1), sum);
        sum = Simd<T>.Multiply(sum, Simd<T>.Splat(p.Scale));
        if (p.Keep != 0) sum = Simd<T>.MultiplyAdd(Load<T, THeight>(c), Simd<T>.Splat(p.Keep), sum);
        Store<T, THeight>(sum, c);
    }

    /// <summary>The running sums of up to three packs of rows for one coefficient.</summary>
    private struct Sums
    {
        public Pack Top, Middle, Bottom;

        [MethodImpl(AggressiveInlining)]
        public void Add<THeight>(Pack a0, Pack a1, Pack a2, Pack coefficient) where THeight : struct
        {
            Top = Simd<T>.MultiplyAdd(a0, coefficient, Top);
            if (typeof(THeight) == typeof(Two) || typeof(THeight) == typeof(Three))
                Middle = Simd<T>.MultiplyAdd(a1, coefficient, Middle);
            if (typeof(THeight) == typeof(Three)) Bottom = Simd<T>.MultiplyAdd(a2, coefficient, Bottom);
        }
    }
}
