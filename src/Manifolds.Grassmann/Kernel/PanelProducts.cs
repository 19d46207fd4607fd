using System.Numerics;
using System.Runtime.CompilerServices;
using static Manifolds.Grassmann.Kernel.Lanes;

namespace Manifolds.Grassmann.Kernel;

/// <summary>
/// The two n×m×m products of a pass, for all samples of a panel. Each tile keeps twelve sums in registers, which
/// hides the latency of two fused multiply-adders and leaves four of sixteen registers for the operands.
/// </summary>
internal static unsafe class PanelProducts<T, TReal>
    where T : unmanaged
    where TReal : unmanaged, INumberBase<TReal>
{
    private const int GroupWidth = 4;

    // This many rows of a strip stay in the first-level cache while all groups of the point pass over them.
    private const int RowChunk = 128;

    private static int Parts => Wide<T, TReal>.Parts;

    /// <summary>The vectors that <see cref="Pack"/> fills.</summary>
    public static long PackedLength(in Layout layout) =>
        (long)((layout.OverlapPairs + 1) / 2) * layout.Rows * GroupWidth / Vector<TReal>.Count + 1;

    /// <summary>The doubles that <see cref="AddProducts"/> adds to.</summary>
    public static int SumLength(in Layout layout) => checked(layout.Rows * layout.OverlapPairs * 2 / Parts);

    /// <summary>
    /// Writes X as the real matrix P with XᴴY = PᵀY, in groups of four columns, row by row. A complex entry x becomes
    /// [[Re x, −Im x], [Im x, Re x]].
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Pack(in Layout layout, TReal* x, TReal* packed)
    {
        (int n, int m) = (layout.N, layout.M);
        if (Parts == 1)
            new Span<TReal>(packed, (m + GroupWidth - 1) / GroupWidth * layout.Rows * GroupWidth).Clear();
        for (int a = 0; a < m; a++)
        {
            TReal* p = packed + (nint)(a * Parts / GroupWidth) * layout.Rows * GroupWidth + a * Parts % GroupWidth;
            for (int i = 0; i < n; i++, x += Parts, p += Parts * GroupWidth)
            {
                p[0] = x[0];
                if (Parts == 2)
                    (p[1], p[GroupWidth], p[GroupWidth + 1]) = (-x[1], x[1], x[0]);
            }
        }
    }

    /// <summary>Writes the overlap XᴴY of every sample.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Overlaps(in Layout layout, Vector<TReal>* panel, int strips, TReal* packed, Vector<TReal>* overlaps)
    {
        (int rows, int pairs) = (layout.Rows, layout.OverlapPairs);
        (nint pairStride, nint stripStride) = (layout.PairStride, layout.StripStride);
        for (int first = 0; first < rows; first += RowChunk)
        {
            int count = Math.Min(RowChunk, rows - first);
            for (int strip = 0; strip < strips; strip++)
            {
                Vector<TReal>* y = panel + strip * stripStride + (nint)first * Layout.StripWidth;
                Vector<TReal>* result = overlaps + 2 * Layout.StripWidth * strip;
                TReal* x = packed + (nint)first * GroupWidth;
                int pair = 0;
                for (; pair + 2 <= pairs; pair += 2, x += (nint)rows * GroupWidth, result += 2 * pairStride)
                    OverlapTile(y, x, count, result, result + pairStride, twoPairs: true, first > 0);
                if (pair < pairs)
                    OverlapTile(y, x, count, result, null, twoPairs: false, first > 0);
            }
        }
    }

    /// <summary>Adds Σ Y Fᴴ over the samples to the sum, where the m×m matrices F lie as overlaps do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddProducts(in Layout layout, Vector<TReal>* panel, int strips, Vector<TReal>* factors, double* sum)
    {
        (int rowPairs, int pairs) = (layout.Rows / 2, layout.OverlapPairs);
        (nint pairStride, nint stripStride, nint entry) = (layout.PairStride, layout.StripStride, 4 / Parts);
        nint sumStride = pairs * entry;
        for (int row = 0; row < rowPairs; row += 3, panel += 6 * Layout.StripWidth, sum += 3 * sumStride)
        {
            for (int pair = 0; pair < pairs; pair++)
            {
                Vector<TReal>* f = factors + pair * pairStride;
                if (row + 3 <= rowPairs)
                    SumTile(panel, stripStride, strips, f, sum + pair * entry, sumStride, rowPairs: 3);
                else if (row + 2 == rowPairs)
                    SumTile(panel, stripStride, strips, f, sum + pair * entry, sumStride, rowPairs: 2);
                else
                    SumTile(panel, stripStride, strips, f, sum + pair * entry, sumStride, rowPairs: 1);
            }
        }
    }

    /// <summary>Writes a sum from <see cref="AddProducts"/> as a column-major n×m matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Unpack(in Layout layout, double* sum, TReal* destination)
    {
        (int n, int m, nint pairs) = (layout.N, layout.M, layout.OverlapPairs);
        for (int a = 0; a < m; a++)
        {
            for (int i = 0; i < n; i++)
            {
                double* entry = Parts == 2
                    ? sum + 2 * (i * pairs + a)
                    : sum + 4 * ((i >> 1) * pairs + (a >> 1)) + 2 * (i & 1) + (a & 1);
                *destination++ = TReal.CreateTruncating(entry[0]);
                if (Parts == 2)
                    *destination++ = TReal.CreateTruncating(entry[1]);
            }
        }
    }

    /// <summary>Three columns of Y against one or two pairs of columns of the packed point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void OverlapTile(
        Vector<TReal>* y, TReal* x, int rows, Vector<TReal>* p, Vector<TReal>* q, bool twoPairs, bool resume)
    {
        Vector<TReal> p0 = default, p1 = default, p2 = default, p3 = default, p4 = default, p5 = default;
        Vector<TReal> q0 = default, q1 = default, q2 = default, q3 = default, q4 = default, q5 = default;
        if (resume)
        {
            (p0, p1, p2, p3, p4, p5) = (p[0], p[1], p[2], p[3], p[4], p[5]);
            if (twoPairs)
                (q0, q1, q2, q3, q4, q5) = (q[0], q[1], q[2], q[3], q[4], q[5]);
        }

        TReal* end = x + rows * GroupWidth;
        do
        {
            Vector<TReal> y0 = y[0], y1 = y[1], y2 = y[2];
            AddRow(new(x[0]), y0, y1, y2, ref p0, ref p2, ref p4);
            AddRow(new(x[1]), y0, y1, y2, ref p1, ref p3, ref p5);
            if (twoPairs)
            {
                AddRow(new(x[2]), y0, y1, y2, ref q0, ref q2, ref q4);
                AddRow(new(x[3]), y0, y1, y2, ref q1, ref q3, ref q5);
            }

            y += Layout.StripWidth;
            x += GroupWidth;
        }
        while (x < end);

        (p[0], p[1], p[2], p[3], p[4], p[5]) = (p0, p1, p2, p3, p4, p5);
        if (twoPairs)
            (q[0], q[1], q[2], q[3], q[4], q[5]) = (q0, q1, q2, q3, q4, q5);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddRow(
        Vector<TReal> x, Vector<TReal> y0, Vector<TReal> y1, Vector<TReal> y2,
        ref Vector<TReal> s0, ref Vector<TReal> s1, ref Vector<TReal> s2)
    {
        s0 = MultiplyAdd(x, y0, s0);
        s1 = MultiplyAdd(x, y1, s1);
        s2 = MultiplyAdd(x, y2, s2);
    }

    /// <summary>Up to three pairs of rows of Y against one pair of rows of F, along all columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SumTile(
        Vector<TReal>* y, nint stripStride, int strips, Vector<TReal>* f, double* sum, nint sumStride, int rowPairs)
    {
        const int PairOfRows = 2 * Layout.StripWidth;
        Quad a = default, b = default, c = default;
        Vector<TReal>* end = f + 2 * Layout.StripWidth * strips;
        do
        {
            for (int column = 0; column < Layout.StripWidth; column++)
            {
                Vector<TReal> f0 = f[2 * column], f1 = f[2 * column + 1];
                a.Add(y + column, f0, f1);
                if (rowPairs > 1)
                    b.Add(y + column + PairOfRows, f0, f1);
                if (rowPairs > 2)
                    c.Add(y + column + 2 * PairOfRows, f0, f1);
            }

            y += stripStride;
            f += 2 * Layout.StripWidth;
        }
        while (f < end);

        a.AddTo(sum);
        if (rowPairs > 1)
            b.AddTo(sum + sumStride);
        if (rowPairs > 2)
            c.AddTo(sum + 2 * sumStride);
    }

    /// <summary>The four sums of two real rows of Y against two of F.</summary>
    private struct Quad
    {
        private Vector<TReal> s00, s01, s10, s11;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Vector<TReal>* y, Vector<TReal> f0, Vector<TReal> f1)
        {
            Vector<TReal> y0 = y[0];
            s00 = MultiplyAdd(y0, f0, s00);
            s01 = MultiplyAdd(y0, f1, s01);
            Vector<TReal> y1 = y[Layout.StripWidth];
            s10 = MultiplyAdd(y1, f0, s10);
            s11 = MultiplyAdd(y1, f1, s11);
        }

        /// <summary>They are four real entries of Y Fᴴ, or the parts of one complex entry.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void AddTo(double* sum)
        {
            if (typeof(T) == typeof(TReal))
            {
                sum[0] += Sum(s00);
                sum[1] += Sum(s01);
                sum[2] += Sum(s10);
                sum[3] += Sum(s11);
            }
            else
            {
                sum[0] += Sum(s00 + s11);
                sum[1] += Sum(s10 - s01);
            }
        }
    }
}
