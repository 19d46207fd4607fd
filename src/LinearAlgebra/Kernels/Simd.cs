using System.Runtime.Intrinsics;

namespace Manifolds.LinearAlgebra;

/// <summary>
/// Arithmetic on a pack: one vector register of consecutive scalars, complex ones as (real, imaginary) pairs. A pack
/// is only bits, and <typeparamref name="T"/> says how to read them. The type tests are spelled out in each member,
/// because the compiler then drops the other branches before it inlines.
/// </summary>
internal static class Simd<T> where T : unmanaged, INumberBase<T>
{
    /// <summary>The scalars in a pack.</summary>
    public static int Count
    {
        [MethodImpl(AggressiveInlining)]
        get => Vector<byte>.Count / Unsafe.SizeOf<T>();
    }

    /// <summary>Rounds a length up to whole packs.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int Pad(int length) => (length + Count - 1) & -Count;

    /// <summary>The next address of a whole pack. If the collector then moves the memory, only speed is lost.</summary>
    [MethodImpl(AggressiveInlining)]
    public static unsafe ref T Align(ref T first) =>
        ref Unsafe.AddByteOffset(ref first, -(nint)Unsafe.AsPointer(ref first) & (Vector<byte>.Count - 1));

    [MethodImpl(AggressiveInlining)]
    public static Pack Load(ref T source, nint index) =>
        Vector.LoadUnsafe(ref Unsafe.As<T, double>(ref Unsafe.Add(ref source, index)));

    [MethodImpl(AggressiveInlining)]
    public static void Store(Pack pack, ref T destination, nint index) =>
        pack.StoreUnsafe(ref Unsafe.As<T, double>(ref Unsafe.Add(ref destination, index)));

    /// <summary>The value in every part, real and imaginary.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Pack Splat(double value) => typeof(T) == typeof(float) || typeof(T) == typeof(ComplexSingle)
        ? Vector.Create((float)value).As<float, double>()
        : Vector.Create(value);

    /// <summary>The real part (0) or the imaginary part (1) of a scalar in memory, in every part.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Pack Splat(ref T source, nint part) =>
        typeof(T) == typeof(float) || typeof(T) == typeof(ComplexSingle)
            ? Vector.Create(Unsafe.Add(ref Unsafe.As<T, float>(ref source), part)).As<float, double>()
            : Vector.Create(Unsafe.Add(ref Unsafe.As<T, double>(ref source), part));

    /// <summary>The pack t for which t ∘ Swap(x) is i · value · x.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Pack Turn(double value) => Conjugate(Splat(-value));

    [MethodImpl(AggressiveInlining)]
    public static Pack Add(Pack x, Pack y) => typeof(T) == typeof(float) || typeof(T) == typeof(ComplexSingle)
        ? (x.As<double, float>() + y.As<double, float>()).As<float, double>()
        : x + y;

    /// <summary>x ∘ y, part by part.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Pack Multiply(Pack x, Pack y) => typeof(T) == typeof(float) || typeof(T) == typeof(ComplexSingle)
        ? (x.As<double, float>() * y.As<double, float>()).As<float, double>()
        : x * y;

    /// <summary>x ∘ y + z, fused where the hardware can.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Pack MultiplyAdd(Pack x, Pack y, Pack z) =>
        typeof(T) == typeof(float) || typeof(T) == typeof(ComplexSingle)
            ? Vector.MultiplyAddEstimate(x.As<double, float>(), y.As<double, float>(), z.As<double, float>())
                .As<float, double>()
            : Vector.MultiplyAddEstimate(x, y, z);

    /// <summary>Negates the imaginary parts of a complex pack.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Pack Conjugate(Pack x) => typeof(T) == typeof(ComplexSingle)
        ? x ^ Vector.Create(-0.0)
        : x ^ (Vector<long>.Indices << 63).As<long, double>();

    /// <summary>Exchanges the real and imaginary parts of a complex pack.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Pack Swap(Pack x)
    {
        if (typeof(T) == typeof(ComplexSingle))
        {
            return Vector<byte>.Count == 32
                ? Vector256.Shuffle(x.AsVector256().AsSingle(), Vector256.Create(1, 0, 3, 2, 5, 4, 7, 6))
                    .AsDouble().AsVector()
                : ((x.As<double, long>() << 32) | (x.As<double, long>() >>> 32)).As<long, double>();
        }

        if (Vector<byte>.Count == 16) return Vector128.Shuffle(x.AsVector128(), Vector128.Create(1, 0)).AsVector();
        if (Vector<byte>.Count == 32)
            return Vector256.Shuffle(x.AsVector256(), Vector256.Create(1, 0, 3, 2)).AsVector();
        return Vector512.Shuffle(x.AsVector512(), Vector512.Create(1, 0, 3, 2, 5, 4, 7, 6)).AsVector();
    }

    /// <summary>A mask that keeps the scalars from the given place on.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Pack From(int place) =>
        Vector.GreaterThan(Vector<int>.Indices, Vector.Create(place * (Unsafe.SizeOf<T>() / 4) - 1)).As<int, double>();

    /// <summary>Adds to one entry of a padded column by a whole store: a load of its pack then need not wait.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void AddAt(T value, ref T column, int row)
    {
        int start = row & -Count;
        Pack values = Splat(Scalar.Real(value));
        if (typeof(T) == typeof(ComplexSingle)) values = Vector.Create(Unsafe.BitCast<T, double>(value));
        if (typeof(T) == typeof(Complex))
        {
            Pack odd = (-(Vector<long>.Indices & Vector<long>.One)).As<long, double>();
            values = Vector.AndNot(values, odd) | (Splat(Scalar.Imaginary(value)) & odd);
        }

        Pack place = From(row - start) ^ From(row - start + 1);
        Store(Add(Load(ref column, start), values & place), ref column, start);
    }

    /// <summary>The sum of all parts, real and imaginary.</summary>
    [MethodImpl(AggressiveInlining)]
    public static double Sum(Pack x)
    {
        if (typeof(T) == typeof(float) || typeof(T) == typeof(ComplexSingle)) return Vector.Sum(x.As<double, float>());
        return Vector<byte>.Count == 32
            ? Vector128.Sum(x.AsVector256().GetLower() + x.AsVector256().GetUpper())
            : Vector.Sum(x);
    }
}
