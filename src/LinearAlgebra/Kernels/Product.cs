namespace Manifolds.LinearAlgebra;

/// <summary>
/// C ← Scale · op(A) op(B) + Keep · C on pinned memory, for checked shapes. This file cuts it into blocks that fit the
/// caches; <see cref="ColumnTiles{T}"/> and <see cref="DotTiles{T}"/> cut those into tiles that fit the registers.
/// </summary>
internal unsafe struct Product<T> where T : unmanaged, INumberBase<T>
{
    // A panel of A, three packs by BlockDepth, stays in the first cache while BlockColumns of B pass from the second.
    private const int BlockDepth = 128, BlockColumns = 128;

    // Dot products run this many bytes down their columns, for this many columns of A at a time.
    private const int DotBytes = 4096, DotRows = 48;

    public T* A, B, C;
    public nint Rows, Columns, Depth, StrideA, StrideC;

    /// <summary>The distances from an entry of op(B) to the one below it and the one beside it.</summary>
    public nint DownB, AcrossB;

    public double Scale, Keep;

    /// <summary>Whether the factor that is not plain is conjugated too.</summary>
    public bool Conjugate;

    /// <summary>The product with a plain A.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly void ByColumns()
    {
        if (Rows * Depth * sizeof(T) <= 16384 || Depth == 0) ColumnTiles<T>.Run(this);
        else ByColumnBlocks();
    }

    /// <summary>The product with a transposed or adjoint A and a plain B.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly void ByDots()
    {
        if (Depth * sizeof(T) <= DotBytes && Rows <= DotRows) DotTiles<T>.Run(this);
        else ByDotBlocks();
    }

    [MethodImpl(AggressiveOptimization)]
    private readonly void ByColumnBlocks()
    {
        int height = 3 * Simd<T>.Count;
        T* panel = stackalloc T[height * BlockDepth + Simd<T>.Count];
        panel = (T*)Unsafe.AsPointer(ref Simd<T>.Align(ref *panel));

        // Long columns often fall in the same cache sets. A copy does not, and pays if it is read often enough.
        // Without one, few columns at a time keep the streams few.
        bool pack = Columns * (Scalar.IsComplex<T>() ? 2 : 1) > 8;
        nint step = pack ? BlockDepth : 8;
        var block = this;
        for (nint j = 0; j < Columns; j += BlockColumns)
        {
            block.Columns = Math.Min(BlockColumns, Columns - j);
            for (nint k = 0; k < Depth; k += step)
            {
                block.Depth = Math.Min(step, Depth - k);
                block.Keep = k == 0 ? Keep : 1;
                block.B = B + k * DownB + j * AcrossB;
                for (nint i = 0; i < Rows; i += block.Rows)
                {
                    block.A = A + i + k * StrideA;
                    block.C = C + i + j * StrideC;
                    block.StrideA = StrideA;
                    block.Rows = Rows - i;
                    if (pack && block.Rows >= height && block.Rows != height + Simd<T>.Count) block.CopyPanel(panel);
                    ColumnTiles<T>.Run(block);
                }
            }
        }
    }

    /// <summary>Narrows this block to its first three packs of rows, and reads them from a contiguous copy.</summary>
    [MethodImpl(AggressiveInlining)]
    private void CopyPanel(T* panel)
    {
        nint count = Simd<T>.Count;
        for (T* from = A, to = panel, end = panel + 3 * count * Depth; to < end; from += StrideA, to += 3 * count)
        {
            Simd<T>.Store(Simd<T>.Load(ref *from, 0), ref *to, 0);
            Simd<T>.Store(Simd<T>.Load(ref *from, count), ref *to, count);
            Simd<T>.Store(Simd<T>.Load(ref *from, 2 * count), ref *to, 2 * count);
        }

        A = panel;
        Rows = StrideA = 3 * count;
    }

    [MethodImpl(AggressiveOptimization)]
    private readonly void ByDotBlocks()
    {
        var block = this;
        for (nint k = 0, step = DotBytes / sizeof(T); k == 0 || k < Depth; k += step)
        {
            block.Depth = Math.Min(step, Depth - k);
            block.Keep = k == 0 ? Keep : 1;
            block.B = B + k;
            for (nint i = 0; i < Rows; i += DotRows)
            {
                block.Rows = Math.Min(DotRows, Rows - i);
                block.A = A + k + i * StrideA;
                block.C = C + i;
                DotTiles<T>.Run(block);
            }
        }
    }
}
