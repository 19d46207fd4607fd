using System.Runtime.Intrinsics;

namespace Manifolds.LinearAlgebra;

/// <summary>
/// Sizes as types, so that one tile is written once and compiled for each size. A height is one to three packs, or the
/// part of a pack that is left at the end of a column; loading a part leaves zeros in the rest.
/// </summary>
internal static unsafe class Tile
{
    [MethodImpl(AggressiveInlining)]
    public static Pack Load<T, THeight>(T* source) where T : unmanaged where THeight : struct
    {
        if (typeof(THeight) != typeof(Bytes16) && typeof(THeight) != typeof(Entry)) return Vector.Load((double*)source);
        if (typeof(THeight) == typeof(Bytes16) || sizeof(T) == 16) return Vector128.Load((double*)source).AsVector();
        if (sizeof(T) == 8) return Vector128.CreateScalar(*(double*)source).AsVector();
        return Vector128.CreateScalar(*(float*)source).AsDouble().AsVector();
    }

    [MethodImpl(AggressiveInlining)]
    public static void Store<T, THeight>(Pack pack, T* destination) where T : unmanaged where THeight : struct
    {
        if (typeof(THeight) != typeof(Bytes16) && typeof(THeight) != typeof(Entry)) pack.Store((double*)destination);
        else if (typeof(THeight) == typeof(Bytes16) || sizeof(T) == 16) pack.AsVector128().Store((double*)destination);
        else if (sizeof(T) == 8) *(double*)destination = pack.ToScalar();
        else *(float*)destination = pack.As<double, float>().ToScalar();
    }

    /// <summary>Steps by bytes, so that a loop does not multiply its strides again.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T* Move<T>(T* pointer, nint bytes) where T : unmanaged => (T*)((byte*)pointer + bytes);

    public readonly struct Entry;

    public readonly struct Bytes16;

    public readonly struct One;

    public readonly struct Two;

    public readonly struct Three;

    public readonly struct Four;
}
