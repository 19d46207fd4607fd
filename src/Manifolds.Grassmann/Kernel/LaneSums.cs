using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Manifolds.Grassmann.Kernel;

/// <summary>Adds the sum over the lanes of each vector to a double. Summed together, they share their shuffles.</summary>
internal static unsafe class LaneSums
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add<TReal>(Vector<TReal> a, Vector<TReal> b, double* sums)
    {
        if (Avx.IsSupported && Vector<byte>.Count == 32)
        {
            Vector256<double> halves = Halves(a, b);
            (Vector128.Load(sums) + (halves.GetLower() + halves.GetUpper())).Store(sums);
            return;
        }

        sums[0] += Lanes.Sum(a);
        sums[1] += Lanes.Sum(b);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add<TReal>(Vector<TReal> a, Vector<TReal> b, Vector<TReal> c, Vector<TReal> d, double* sums)
    {
        if (Avx.IsSupported && Vector<byte>.Count == 32)
        {
            Vector256<double> ab = Halves(a, b), cd = Halves(c, d);
            (Vector256.Load(sums) + (Avx.Blend(ab, cd, 0b1100) + Avx.Permute2x128(ab, cd, 0x21))).Store(sums);
            return;
        }

        Add(a, b, sums);
        Add(c, d, sums + 2);
    }

    /// <summary>Half of the lanes of a, half of b, the other half of a and the other half of b, each summed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Halves<TReal>(Vector<TReal> a, Vector<TReal> b)
    {
        if (typeof(TReal) == typeof(double))
        {
            Vector256<double> x = a.AsVector256().AsDouble(), y = b.AsVector256().AsDouble();
            return Avx.Blend(x, y, 0b1010) + Avx.Shuffle(x, y, 0b0101);
        }

        Vector256<float> u = a.AsVector256().AsSingle(), v = b.AsVector256().AsSingle();
        Vector256<float> quarters = Avx.UnpackLow(u, v) + Avx.UnpackHigh(u, v);
        return Avx.ConvertToVector256Double(quarters.GetLower() + quarters.GetUpper());
    }
}
