using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Manifolds.Grassmann.Kernel;

/// <summary>Arithmetic on one real number a lane, where the real type is float or double.</summary>
internal static class Lanes
{
    /// <summary>The value in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<TReal> All<TReal>(double value) =>
        typeof(TReal) == typeof(double)
            ? new Vector<double>(value).As<double, TReal>()
            : new Vector<float>((float)value).As<float, TReal>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Widen<TReal>(TReal value) =>
        typeof(TReal) == typeof(double) ? Unsafe.BitCast<TReal, double>(value) : Unsafe.BitCast<TReal, float>(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Epsilon<TReal>() => typeof(TReal) == typeof(double) ? 1.0 / (1L << 52) : 1.0 / (1 << 23);

    /// <summary>c + a b, fused where the hardware can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<TReal> MultiplyAdd<TReal>(Vector<TReal> a, Vector<TReal> b, Vector<TReal> c) =>
        typeof(TReal) == typeof(double)
            ? Vector.MultiplyAddEstimate(a.As<TReal, double>(), b.As<TReal, double>(), c.As<TReal, double>())
                .As<double, TReal>()
            : Vector.MultiplyAddEstimate(a.As<TReal, float>(), b.As<TReal, float>(), c.As<TReal, float>())
                .As<float, TReal>();

    /// <summary>c − a b, fused where the hardware can. The compiler would spend an instruction on the sign.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<TReal> MultiplySubtract<TReal>(Vector<TReal> a, Vector<TReal> b, Vector<TReal> c) =>
        !Fma.IsSupported || Vector<byte>.Count != 32 ? MultiplyAdd(-a, b, c)
        : typeof(TReal) == typeof(double)
            ? Fma.MultiplyAddNegated(a.AsVector256().AsDouble(), b.AsVector256().AsDouble(), c.AsVector256().AsDouble())
                .As<double, TReal>().AsVector()
            : Fma.MultiplyAddNegated(a.AsVector256().AsSingle(), b.AsVector256().AsSingle(), c.AsVector256().AsSingle())
                .As<float, TReal>().AsVector();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum<TReal>(Vector<TReal> value) => Widen(Vector.Sum(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Largest<TReal>(Vector<TReal> value)
    {
        double largest = Widen(value[0]);
        for (int lane = 1; lane < Vector<TReal>.Count; lane++)
            largest = double.MaxNative(largest, Widen(value[lane]));
        return largest;
    }
}
