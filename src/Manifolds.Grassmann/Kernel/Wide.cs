using System.Numerics;
using System.Runtime.CompilerServices;
using static Manifolds.Grassmann.Kernel.Lanes;

namespace Manifolds.Grassmann.Kernel;

/// <summary>
/// One scalar of type <typeparamref name="T"/> a lane. In memory it is a vector of real parts followed, if the scalar
/// is complex, by a vector of imaginary parts. For a real scalar the compiler drops all imaginary arithmetic.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal unsafe struct Wide<T, TReal>(Vector<TReal> re, Vector<TReal> im)
    where T : unmanaged
    where TReal : unmanaged
{
    public Vector<TReal> Re = re;
    public Vector<TReal> Im = im;

    /// <summary>The vectors that one value takes in memory.</summary>
    public static int Parts
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => typeof(T) == typeof(TReal) ? 1 : 2;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide<T, TReal> Load(Vector<TReal>* source) =>
        new(source[0], typeof(T) == typeof(TReal) ? default : source[1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Store(Vector<TReal>* destination)
    {
        destination[0] = Re;
        if (typeof(T) != typeof(TReal))
            destination[1] = Im;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide<T, TReal> operator +(Wide<T, TReal> a, Wide<T, TReal> b) => new(a.Re + b.Re, a.Im + b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide<T, TReal> operator -(Wide<T, TReal> a, Wide<T, TReal> b) => new(a.Re - b.Re, a.Im - b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide<T, TReal> operator *(Wide<T, TReal> a, Vector<TReal> scale) => new(a.Re * scale, a.Im * scale);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide<T, TReal> operator *(Wide<T, TReal> a, Wide<T, TReal> b) =>
        typeof(T) == typeof(TReal)
            ? new(a.Re * b.Re, default)
            : new(MultiplySubtract(a.Im, b.Im, a.Re * b.Re), MultiplyAdd(a.Im, b.Re, a.Re * b.Im));

    /// <summary>Takes each lane from the first value where the mask is set, and from the second elsewhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide<T, TReal> Select(Vector<TReal> mask, Wide<T, TReal> a, Wide<T, TReal> b) =>
        new(Vector.ConditionalSelect(mask, a.Re, b.Re), Vector.ConditionalSelect(mask, a.Im, b.Im));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Wide<T, TReal> Conjugate() => new(Re, -Im);

    /// <summary>sum + |this|²</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector<TReal> AddSquareTo(Vector<TReal> sum) =>
        typeof(T) == typeof(TReal) ? MultiplyAdd(Re, Re, sum) : MultiplyAdd(Im, Im, MultiplyAdd(Re, Re, sum));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector<TReal> AbsSquared() => typeof(T) == typeof(TReal) ? Re * Re : MultiplyAdd(Im, Im, Re * Re);

    /// <summary>this += conj(a) b. In place, each step keeps its sum in one register.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddAdjointProduct(Wide<T, TReal> a, Wide<T, TReal> b)
    {
        Re = MultiplyAdd(a.Re, b.Re, Re);
        if (typeof(T) == typeof(TReal))
            return;
        Im = MultiplyAdd(a.Re, b.Im, Im);
        Re = MultiplyAdd(a.Im, b.Im, Re);
        Im = MultiplySubtract(a.Im, b.Re, Im);
    }

    /// <summary>this − a b</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Wide<T, TReal> MinusProduct(Wide<T, TReal> a, Wide<T, TReal> b) =>
        typeof(T) == typeof(TReal)
            ? new(MultiplySubtract(a.Re, b.Re, Re), default)
            : new(
                MultiplyAdd(a.Im, b.Im, MultiplySubtract(a.Re, b.Re, Re)),
                MultiplySubtract(a.Im, b.Re, MultiplySubtract(a.Re, b.Im, Im)));
}
