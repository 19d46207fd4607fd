using System.Numerics;
using System.Runtime.CompilerServices;
using Manifolds.LinearAlgebra;
using static Manifolds.Grassmann.Kernel.Lanes;

namespace Manifolds.Grassmann.Kernel;

/// <summary>
/// Turns the overlaps M = U cos θ Vᴴ of a block into F = w U (θ / sin θ) Vᴴ for any m, by matrix products alone.
/// While all angles are moderate, F = w M h(S) with S = I − MᴴM = V sin²θ Vᴴ. Otherwise the angles are halved: with
/// the polar factor Q = UVᴴ, F = w Q h(S) for S = (I − QᴴM)/2 = V sin²(θ/2) Vᴴ, which is at most ½.
/// </summary>
internal readonly unsafe struct GramFunction<T, TReal>
    where T : unmanaged, INumberBase<T>
    where TReal : unmanaged
{
    // A Newton–Schulz step multiplies a small cosine by 3/2, so this many reach down to about 1e-3.
    private const int PolarSteps = 24;

    private readonly int m;
    private readonly Vector<TReal>* overlap, adjoint, s, z, z2, z3;

    public GramFunction(int m, Vector<TReal>* scratch)
    {
        this.m = m;
        nint length = Stride(m);
        overlap = scratch;
        adjoint = overlap + length;
        s = adjoint + length;
        z = s + length;
        z2 = z + length;
        z3 = z2 + length;
    }

    private static int Parts => Wide<T, TReal>.Parts;

    public static long ScratchLength(int m) => (3L + MatrixPolynomial<T, TReal>.Matrices) * Stride(m);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(in Layout layout, Vector<TReal>* overlaps, BlockAngles<TReal>* angles)
    {
        Gather(layout, overlaps);
        LaneMatrices<T, TReal>.HermitianProduct(m, overlap, overlap, s);
        LaneMatrices<T, TReal>.Affine(m, -1, s, 1, s);
        Vector<TReal> bound = SquareAndBound();
        double largest = Largest(bound), scale = 1;
        angles->SquaredSines = LaneMatrices<T, TReal>.Trace(m, s);
        if (largest > ArcsinePolynomial.LargestLimit)
        {
            HalveAngles();
            bound = Vector.MinNative(SquareAndBound(), All<TReal>(0.5));
            (largest, scale) = (Largest(bound), 4);
            bound = All<TReal>(4) * bound * (Vector<TReal>.One - bound);
            angles->SquaredSines = All<TReal>(4) * (LaneMatrices<T, TReal>.Trace(m, s) - LaneMatrices<T, TReal>.Trace(m, z2));
        }

        Vector<TReal>* h = new MatrixPolynomial<T, TReal>(m, z, Stride(m)).Evaluate(ArcsinePolynomial.For<TReal>(largest), s);

        // arcsin²√s = s h (h − s h)
        LaneMatrices<T, TReal>.HermitianProduct(m, s, h, z);
        angles->SquaredDistance =
            All<TReal>(scale) * (LaneMatrices<T, TReal>.Inner(m, z, h) - LaneMatrices<T, TReal>.Inner(m, z, z));
        angles->SquaredSineBound = bound;

        LaneMatrices<T, TReal>.Product(m, adjoint, h, overlap);
        Scatter(layout, overlaps, angles->Weight);
    }

    // One cache line between matrices keeps equal entries of them out of the same cache set.
    private static int Stride(int m) => LaneMatrices<T, TReal>.Length(m) + 2;

    /// <summary>Writes S² and returns (tr S⁴)^¼, which bounds the eigenvalues of S.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<TReal> SquareAndBound()
    {
        LaneMatrices<T, TReal>.HermitianProduct(m, s, s, z2);
        return Vector.SquareRoot(Vector.SquareRoot(LaneMatrices<T, TReal>.Inner(m, z2, z2)));
    }

    /// <summary>From M, Mᴴ and I − MᴴM, writes Qᴴ in place of Mᴴ and (I − QᴴM)/2 in place of S.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void HalveAngles()
    {
        // Q ← Q (I + E/2) with E = I − QᴴQ. It squares E, so one step from ‖E‖² < ε leaves rounding alone.
        Vector<TReal>* q = z, defect = s;
        Vector<TReal> unfinished = Vector<TReal>.AllBitsSet;
        for (int step = 0; step < PolarSteps && unfinished != Vector<TReal>.Zero; step++)
        {
            if (step > 0)
            {
                LaneMatrices<T, TReal>.HermitianProduct(m, q, q, defect);
                LaneMatrices<T, TReal>.Affine(m, -1, defect, 1, defect);
            }

            unfinished = Vector.GreaterThan(LaneMatrices<T, TReal>.Inner(m, defect, defect), All<TReal>(Epsilon<TReal>()));
            LaneMatrices<T, TReal>.Affine(m, 0.5, defect, 1, defect);
            LaneMatrices<T, TReal>.Product(m, adjoint, defect, q);
            LaneMatrices<T, TReal>.Adjoint(m, q, adjoint);
            unfinished &= Vector<TReal>.One;
        }

        for (int lane = 0; lane < Vector<TReal>.Count; lane++)
        {
            if (Widen(unfinished[lane]) != 0)
                PolarFactorOfLane(lane, q);
        }

        LaneMatrices<T, TReal>.Adjoint(m, q, adjoint);
        LaneMatrices<T, TReal>.HermitianProduct(m, q, overlap, s);
        LaneMatrices<T, TReal>.Affine(m, -0.5, s, 0.5, s);
    }

    /// <summary>The careful path for a sample at or near the cut locus, where M is singular.</summary>
    private void PolarFactorOfLane(int lane, Vector<TReal>* q)
    {
        var matrix = (TReal*)z3;
        int length = LaneMatrices<T, TReal>.Length(m);
        for (int k = 0; k < length; k++)
            matrix[k] = ((TReal*)(overlap + k))[lane];
        var view = new MatrixView<T>(new Span<T>(matrix, m * m), m, m);
        Polar.Factor<T>(view, view);
        for (int k = 0; k < length; k++)
            ((TReal*)(q + k))[lane] = matrix[k];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Gather(in Layout layout, Vector<TReal>* overlaps)
    {
        Vector<TReal>* transposed = adjoint;
        for (int a = 0; a < m; a++)
        {
            Vector<TReal>* source = overlaps + layout.Overlap(a * Parts, 0), row = overlap + a * Parts;
            for (int b = 0; b < m; b++, source += 2, row += m * Parts, transposed += Parts)
            {
                var entry = Wide<T, TReal>.Load(source);
                entry.Store(row);
                entry.Conjugate().Store(transposed);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Scatter(in Layout layout, Vector<TReal>* overlaps, Vector<TReal> weight)
    {
        for (int a = 0; a < m; a++)
        {
            Vector<TReal>* destination = overlaps + layout.Overlap(a * Parts, 0), row = overlap + a * Parts;
            for (int b = 0; b < m; b++, destination += 2, row += m * Parts)
                (Wide<T, TReal>.Load(row) * weight).Store(destination);
        }
    }
}
