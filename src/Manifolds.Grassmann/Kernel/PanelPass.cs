using System.Numerics;
using System.Runtime.CompilerServices;
using static Manifolds.Grassmann.Kernel.Lanes;

namespace Manifolds.Grassmann.Kernel;

/// <summary>
/// The fused pass over one panel. Σ w Log(X, Y) = (I − XXᴴ) Σ Y Fᴴ, where F is an m×m function of the overlap XᴴY: a
/// product, the function, and a second product. The projection is left to the caller, who does it once.
/// </summary>
internal readonly unsafe struct PanelPass<T, TReal>(Layout layout, PassKind kind, TReal* x, TReal* packed)
    where T : unmanaged, INumberBase<T>
    where TReal : unmanaged, INumberBase<TReal>
{
    private readonly Layout layout = layout;

    private static int Parts => Wide<T, TReal>.Parts;

    public static long ScratchLength(in Layout layout) =>
        (long)layout.OverlapPairs * layout.PairStride
        + layout.Blocks * BlockAngles<TReal>.Length
        + PanelProducts<T, TReal>.ScratchLength(layout)
        + Math.Max(GramFunction<T, TReal>.ScratchLength(layout.M), layout.Blocks * ClosedForms<T, TReal>.ScratchPerBlock);

    /// <summary>Adds the panel's share to the sum and the totals, or writes its squared distances.</summary>
    /// <param name="panel">The samples.</param>
    /// <param name="next">A panel to prefetch, or null.</param>
    /// <param name="count">The number of samples.</param>
    /// <param name="perSample">Their weights; or, in a pass for distances, where those go.</param>
    /// <param name="scratch">Room for <see cref="ScratchLength"/> vectors.</param>
    /// <param name="sum">The running Σ Y Fᴴ.</param>
    /// <param name="totals">The running totals.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(
        Vector<TReal>* panel, Vector<TReal>* next, int count, double* perSample, Vector<TReal>* scratch, double* sum,
        ref PassTotals totals)
    {
        int blocks = (count + Vector<TReal>.Count - 1) / Vector<TReal>.Count, strips = layout.Strips(blocks);
        Vector<TReal>* overlaps = scratch;
        var angles = (BlockAngles<TReal>*)(overlaps + (nint)layout.OverlapPairs * layout.PairStride);
        Vector<TReal>* planes = (Vector<TReal>*)(angles + layout.Blocks);
        Vector<TReal>* rest = planes + PanelProducts<T, TReal>.ScratchLength(layout);
        if (!LoadWeights(perSample, count, blocks, angles))
            return;

        PanelProducts<T, TReal>.Overlaps(layout, panel, strips, packed, overlaps, planes);
        if (kind == PassKind.Projections)
        {
            Weigh(overlaps, blocks, angles);
        }
        else
        {
            ApplyFunction(overlaps, blocks, angles, rest);
            RefineSmallDistances(panel, blocks, angles, rest);
        }

        if (kind == PassKind.Distances)
        {
            for (int i = 0; i < count; i++)
                perSample[i] = Widen(((TReal*)&angles[i / Vector<TReal>.Count].SquaredDistance)[i % Vector<TReal>.Count]);
            return;
        }

        PanelProducts<T, TReal>.AddProducts(layout, panel, strips, overlaps, sum, planes, next);
        totals.Add(Total(angles, blocks));
    }

    /// <summary>Gives each block its weights, 0 in the spare lanes, and returns whether any is positive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool LoadWeights(double* weights, int count, int blocks, BlockAngles<TReal>* angles)
    {
        int lanes = Vector<TReal>.Count, full = count / lanes;
        if (kind == PassKind.Distances)
        {
            for (int block = 0; block < blocks; block++)
                angles[block].Weight = Vector<TReal>.One;
            return true;
        }

        Vector<TReal> any = default;
        for (int block = 0; block < full; block++)
            any |= angles[block].Weight = Narrow(weights + block * lanes);
        if (full < blocks)
        {
            Vector<double>* tail = stackalloc Vector<double>[2] { default, default };
            for (int i = full * lanes; i < count; i++)
                ((double*)tail)[i - full * lanes] = weights[i];
            any |= angles[full].Weight = Narrow((double*)tail);
        }

        return !Vector.EqualsAll(any.As<TReal, int>(), Vector<int>.Zero);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<TReal> Narrow(double* weights)
    {
        Vector<double> low = Vector.Load(weights);
        if (typeof(TReal) == typeof(double))
            return low.As<double, TReal>();

        // A positive weight stays positive, or its sample would drop out of the radius.
        Vector<double> high = Vector.Load(weights + Vector<double>.Count), least = new(1e-30);
        return Vector.Narrow(
            Vector.MaxNative(low, least) & Vector.GreaterThan<double>(low, default),
            Vector.MaxNative(high, least) & Vector.GreaterThan<double>(high, default)).As<float, TReal>();
    }

    private void ApplyFunction(Vector<TReal>* overlaps, int blocks, BlockAngles<TReal>* angles, Vector<TReal>* scratch)
    {
        if (layout.M == 1)
        {
            ClosedForms<T, TReal>.Lines(overlaps, blocks, angles);
        }
        else if (layout.M == 2)
        {
            ClosedForms<T, TReal>.Planes(layout, overlaps, blocks, angles, scratch);
        }
        else
        {
            var function = new GramFunction<T, TReal>(layout.M, scratch);
            for (int block = 0; block < blocks; block++)
                function.Apply(layout, overlaps + 2 * layout.M * block, angles + block);
        }
    }

    /// <summary>The function of a pass for projections: F = w M, and Σ sin²θ = m − ‖M‖².</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Weigh(Vector<TReal>* overlaps, int blocks, BlockAngles<TReal>* angles)
    {
        (int m, int pairs, nint pairStride) = (layout.M, layout.OverlapPairs, layout.PairStride);
        for (int block = 0; block < blocks; block++, overlaps += 2 * m)
        {
            Vector<TReal> weight = angles[block].Weight, first = default, second = default;
            for (int pair = 0; pair < pairs; pair++)
            {
                for (Vector<TReal>* p = overlaps + pair * pairStride, end = p + 2 * m; p < end; p += 2)
                {
                    (first, second) = (MultiplyAdd(p[0], p[0], first), MultiplyAdd(p[1], p[1], second));
                    (p[0], p[1]) = (p[0] * weight, p[1] * weight);
                }
            }

            angles[block].SquaredDistance = All<TReal>(m) - first - second;
            angles[block].SquaredSineBound = default;
        }
    }

    /// <summary>
    /// Cosines give a squared distance to about ε, which is not enough for a small one. There Σ sin²θ is replaced by
    /// ‖Y − XXᴴY‖², so that the distance itself is right to about ε.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RefineSmallDistances(Vector<TReal>* panel, int blocks, BlockAngles<TReal>* angles, Vector<TReal>* scratch)
    {
        // About ε^¼: above it the cosines keep three quarters of the digits.
        Vector<TReal> small = All<TReal>(typeof(TReal) == typeof(double) ? 1e-4 : 1e-2);
        for (int block = 0; block < blocks; block++)
        {
            BlockAngles<TReal>* a = angles + block;
            if (!Vector.LessThanAny(a->SquaredDistance, small))
                continue;
            Vector<TReal> sines = default;
            for (int b = 0; b < layout.M; b++)
                sines += SquaredResidual(panel + layout.Column(block * layout.M + b), scratch);
            a->SquaredDistance = sines + Vector.MaxNative(a->SquaredDistance - a->SquaredSines, default);
        }
    }

    /// <summary>‖y − XXᴴy‖² for one column of a block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector<TReal> SquaredResidual(Vector<TReal>* y, Vector<TReal>* overlap)
    {
        (nint n, nint m) = (layout.N, layout.M);
        for (nint a = 0; a < m; a++)
        {
            Wide<T, TReal> dot = default;
            for (nint i = 0; i < n; i++)
                dot.AddAdjointProduct(Point(a * n + i), Entry(y, i));
            dot.Store(overlap + a * Parts);
        }

        Vector<TReal> sum = default;
        for (nint i = 0; i < n; i++)
        {
            Wide<T, TReal> residual = Entry(y, i);
            for (nint a = 0; a < m; a++)
                residual = residual.MinusProduct(Point(a * n + i), Wide<T, TReal>.Load(overlap + a * Parts));
            sum = residual.AddSquareTo(sum);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Wide<T, TReal> Point(nint index) =>
        new(new(x[index * Parts]), Parts == 2 ? new(x[index * Parts + 1]) : default);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Wide<T, TReal> Entry(Vector<TReal>* column, nint row) =>
        new(column[row * Parts * Layout.StripWidth], Parts == 2 ? column[(row * Parts + 1) * Layout.StripWidth] : default);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static PassTotals Total(BlockAngles<TReal>* angles, int blocks)
    {
        Vector<TReal> weight = default, cost = default, largest = default, curvature = default, one = Vector<TReal>.One;
        for (BlockAngles<TReal>* a = angles; a < angles + blocks; a++)
        {
            weight += a->Weight;
            cost = MultiplyAdd(a->Weight, a->SquaredDistance, cost);
            largest = Vector.MaxNative(largest, a->SquaredDistance & Vector.GreaterThan(a->Weight, default));

            // No eigenvalue of the Hessian of ½ dist² is below 2θ cot 2θ = (1 − 2s) h(s), with s the largest sin²θ,
            // and 1 ≤ h(s) ≤ (π/2) / √(s(1 − s)).
            Vector<TReal> s = a->SquaredSineBound, least = one - s - s;
            if (Vector.LessThanAny(least, default))
            {
                Vector<TReal> square = Vector.MaxNative(s * (one - s), All<TReal>(Epsilon<TReal>() * Epsilon<TReal>()));
                least = Vector.MinNative(least, least * All<TReal>(Math.PI / 2) / Vector.SquareRoot(square));
            }

            curvature = MultiplyAdd(a->Weight, least, curvature);
        }

        return new()
        {
            Weight = Sum(weight),
            SquaredDistance = Sum(cost),
            LargestSquaredDistance = Largest(largest),
            LeastCurvature = Sum(curvature),
        };
    }
}
