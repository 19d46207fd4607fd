using System.Numerics;
using System.Runtime.CompilerServices;

namespace Manifolds.Grassmann.Kernel;

/// <summary>Where the numbers of a sample set lie in memory. All offsets count vectors.</summary>
/// <remarks>
/// <para>
/// A <em>block</em> is as many samples as a vector has lanes, one sample a lane. A <em>panel</em> is a few blocks side
/// by side, seen as one real matrix of vectors: row i · parts + part, column block · m + b. Both large products of a
/// pass are then real matrix products, for any m and for real and complex scalars alike. A panel is stored in
/// <em>strips</em> of three columns, row by row, which is the order in which the first product reads it.
/// </para>
/// <para>
/// The overlaps XᴴY of a panel have the same columns, and row a · parts + part. They are stored in pairs of rows,
/// column by column, which is the order in which the second product reads them. Padding is zero in both.
/// </para>
/// </remarks>
internal readonly struct Layout
{
    public const int StripWidth = 3;

    // With this many columns the horizontal sums of the second product cost a few percent of it.
    private const int WantedColumns = 48;
    private const long LargestPanelBytes = 4 << 20;

    public Layout(int n, int m, int parts)
    {
        (N, M) = (n, m);
        Rows = checked((n * parts + 1) & ~1);
        OverlapPairs = (m * parts + 1) / 2;

        // Strips a multiple of 4 KB apart would compete for the same cache sets.
        StripStride = checked(Rows * StripWidth + (Rows >= 32 && Rows % 4 == 0 ? 2 : 0));

        // The columns of a full panel fill whole strips.
        int step = m % StripWidth == 0 ? 1 : StripWidth;
        Blocks = (WantedColumns + m * step - 1) / (m * step) * step;
        while (Blocks > step && (long)Rows * Blocks * m * Vector<byte>.Count > LargestPanelBytes)
            Blocks -= step;
        PairStride = 2 * Blocks * m;
    }

    public int N { get; }

    public int M { get; }

    /// <summary>The real rows of a panel, rounded up to an even number.</summary>
    public int Rows { get; }

    public int StripStride { get; }

    /// <summary>The blocks in a full panel.</summary>
    public int Blocks { get; }

    public int OverlapPairs { get; }

    public int PairStride { get; }

    public int Strips(int blocks) => (blocks * M + StripWidth - 1) / StripWidth;

    /// <summary>The offset in a panel of the first row of a column. Each further row is StripWidth further.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public nint Column(int column) => (nint)((uint)column / StripWidth) * StripStride + (nint)((uint)column % StripWidth);

    /// <summary>The offset among the overlaps of a real row and a column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public nint Overlap(int row, int column) => (nint)(row >> 1) * PairStride + 2 * column + (row & 1);
}
