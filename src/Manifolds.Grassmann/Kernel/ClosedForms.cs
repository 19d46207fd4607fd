using System.Numerics;
using System.Runtime.CompilerServices;
using static Manifolds.Grassmann.Kernel.Lanes;

namespace Manifolds.Grassmann.Kernel;

/// <summary>
/// Turns each overlap M = U cos θ Vᴴ of a panel into F = w U (θ / sin θ) Vᴴ, for lines and planes. With
/// z = sin²(θ/2) = (1 − cos θ)/2, θ / sin θ is h(z) and z ≤ ½, so one formula serves all angles up to π/2.
/// A first sweep finds the z, and a second applies the polynomial that the largest of them needs.
/// </summary>
internal static unsafe class ClosedForms<T, TReal>
    where T : unmanaged
    where TReal : unmanaged
{
    /// <summary>The vectors of scratch that each block of planes needs.</summary>
    public const int ScratchPerBlock = 3;

    private static int Parts => Wide<T, TReal>.Parts;

    // Where a square is below ε⁴, the angle is π/2 to rounding and any phase gives a shortest geodesic.
    private static Vector<TReal> Negligible
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => All<TReal>(Epsilon<TReal>() * Epsilon<TReal>() * Epsilon<TReal>() * Epsilon<TReal>());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Lines(Vector<TReal>* overlaps, int blocks, BlockAngles<TReal>* angles)
    {
        Vector<TReal> one = Vector<TReal>.One, half = All<TReal>(0.5), largest = default;
        for (int block = 0; block < blocks; block++)
        {
            var phase = Phase(Wide<T, TReal>.Load(overlaps + 2 * block), out Vector<TReal> cosine);
            phase.Store(overlaps + 2 * block);
            Vector<TReal> z = angles[block].SquaredSines = MultiplySubtract(half, cosine, half);
            largest = Vector.MaxNative(largest, z);
        }

        var polynomial = ArcsinePolynomial.For<TReal>(Largest(largest));
        ReadOnlySpan<double> c = polynomial.Coefficients.AsSpan();
        Vector<TReal> centre = All<TReal>(polynomial.Centre);
        for (int block = 0; block < blocks; block++)
        {
            BlockAngles<TReal>* a = angles + block;
            Vector<TReal> z = a->SquaredSines, u = z - centre, h = All<TReal>(c[^1]);
            for (int k = c.Length - 2; k >= 0; k--)
                h = MultiplyAdd(h, u, All<TReal>(c[k]));
            Vector<TReal> sines = All<TReal>(4) * z * (one - z);
            (a->SquaredDistance, a->SquaredSines, a->SquaredSineBound) = (h * h * sines, sines, sines);
            (Wide<T, TReal>.Load(overlaps + 2 * block) * (h * a->Weight)).Store(overlaps + 2 * block);
        }
    }

    /// <summary>
    /// Let C = φ conj(cofactors of M), with φ the phase of det M: it is M with its two singular values swapped. So
    /// P = M + C is (σ₁ + σ₂) UVᴴ and D = M − C is (σ₁ − σ₂) U diag(1, −1) Vᴴ. The two z are z₀ ∓ e, with
    /// z₀ = ½ − (σ₁ + σ₂)/4 and e = (σ₁ − σ₂)/4. Writing h(z₀ ± e) = u ± v e gives F = w (u UVᴴ − v D/4), and only
    /// e² is needed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Planes(
        in Layout layout, Vector<TReal>* overlaps, int blocks, BlockAngles<TReal>* angles, Vector<TReal>* scratch)
    {
        nint below = layout.Overlap(Parts, 0);
        Vector<TReal> largestMiddle = default, largestGap = default;
        for (int block = 0; block < blocks; block++)
        {
            Vector<TReal>* s = scratch + block * ScratchPerBlock;
            Split(overlaps + 4 * block, below, s, angles + block);
            largestMiddle = Vector.MaxNative(largestMiddle, angles[block].SquaredSines);
            largestGap = Vector.MaxNative(largestGap, angles[block].SquaredDistance);
        }

        double bound = Largest(largestMiddle + Vector.SquareRoot(largestGap));
        var polynomial = ArcsinePolynomial.For<TReal>(Math.Min(bound, 0.5));
        ReadOnlySpan<double> c = polynomial.Coefficients.AsSpan();
        Vector<TReal> centre = All<TReal>(polynomial.Centre);
        for (int block = 0; block < blocks; block++)
        {
            BlockAngles<TReal>* a = angles + block;
            Vector<TReal> shifted = a->SquaredSines - centre, gap = a->SquaredDistance;
            Vector<TReal> v = All<TReal>(c[^1]), u = MultiplyAdd(v, shifted, All<TReal>(c[^2]));
            for (int k = c.Length - 3; k >= 0; k--)
                (u, v) = (MultiplyAdd(u, shifted, MultiplyAdd(v, gap, All<TReal>(c[k]))), MultiplyAdd(v, shifted, u));
            Assemble(overlaps + 4 * block, below, scratch + block * ScratchPerBlock, a, u, v);
        }
    }

    /// <summary>
    /// Replaces the columns of M by the first columns of P and D, from which the second ones follow. Parks φ and
    /// 1/(σ₁ + σ₂) in the scratch, and z₀ and e² in the angles.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Split(Vector<TReal>* m, nint below, Vector<TReal>* scratch, BlockAngles<TReal>* angles)
    {
        Wide<T, TReal> m00 = Wide<T, TReal>.Load(m), m10 = Wide<T, TReal>.Load(m + below);
        Wide<T, TReal> m01 = Wide<T, TReal>.Load(m + 2), m11 = Wide<T, TReal>.Load(m + 2 + below);
        Wide<T, TReal> phase = Phase((m00 * m11).MinusProduct(m01, m10), out _);
        Wide<T, TReal> c00 = phase * m11.Conjugate(), minusC10 = phase * m01.Conjugate();
        Wide<T, TReal> p0 = m00 + c00, p1 = m10 - minusC10, d0 = m00 - c00, d1 = m10 + minusC10;

        Vector<TReal> squaredSum = p1.AddSquareTo(p0.AbsSquared()), sum = Vector.SquareRoot(squaredSum);
        Vector<TReal> orthogonal = Vector.LessThan(squaredSum, Negligible), one = Vector<TReal>.One;
        Wide<T, TReal>.Select(orthogonal, new(one, default), p0).Store(m);
        p1.Store(m + below);
        d0.Store(m + 2);
        d1.Store(m + 2 + below);
        phase.Store(scratch);
        scratch[2] = one / Vector.ConditionalSelect(orthogonal, one, sum);
        angles->SquaredSines = MultiplySubtract(sum, All<TReal>(0.25), All<TReal>(0.5));
        angles->SquaredDistance = d1.AddSquareTo(d0.AbsSquared()) * All<TReal>(1.0 / 16);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Assemble(
        Vector<TReal>* m, nint below, Vector<TReal>* scratch, BlockAngles<TReal>* angles, Vector<TReal> u, Vector<TReal> v)
    {
        // sin²θ = 4z(1 − z) = 4(p ± q e), and θ² = h² sin²θ.
        Vector<TReal> z = angles->SquaredSines, gap = angles->SquaredDistance, one = Vector<TReal>.One;
        Vector<TReal> p = MultiplyAdd(z, one - z, -gap), q = one - z - z, vGap = v * gap, eight = All<TReal>(8);
        angles->SquaredDistance = eight * MultiplyAdd(MultiplyAdd(u, u, v * vGap), p, (u + u) * vGap * q);
        angles->SquaredSines = angles->SquaredSineBound = eight * p;

        Vector<TReal> alongP = angles->Weight * u * scratch[2], alongD = angles->Weight * v * All<TReal>(0.25);
        Wide<T, TReal> p0 = Wide<T, TReal>.Load(m) * alongP, p1 = Wide<T, TReal>.Load(m + below) * alongP;
        Wide<T, TReal> d0 = Wide<T, TReal>.Load(m + 2) * alongD, d1 = Wide<T, TReal>.Load(m + 2 + below) * alongD;
        Wide<T, TReal> phase = Wide<T, TReal>.Load(scratch);
        (p0 - d0).Store(m);
        (p1 - d1).Store(m + below);
        (default(Wide<T, TReal>) - phase * (p1 + d1).Conjugate()).Store(m + 2);
        (phase * (p0 + d0).Conjugate()).Store(m + 2 + below);
    }

    /// <summary>value / |value|, or 1 where the value is negligible.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Wide<T, TReal> Phase(Wide<T, TReal> value, out Vector<TReal> modulus)
    {
        Vector<TReal> one = Vector<TReal>.One;
        if (typeof(T) == typeof(TReal))
        {
            modulus = Vector.Abs(value.Re);
            return new(Vector.CopySign(one, value.Re), default);
        }

        Vector<TReal> square = value.AbsSquared();
        modulus = Vector.SquareRoot(square);
        return Wide<T, TReal>.Select(Vector.LessThan(square, Negligible), new(one, default), value * (one / modulus));
    }
}
