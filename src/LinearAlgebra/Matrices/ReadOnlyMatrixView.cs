namespace Manifolds.LinearAlgebra;

/// <summary>A read-only, column-major window on memory that someone else owns.</summary>
/// <typeparam name="T">The scalar.</typeparam>
public readonly ref struct ReadOnlyMatrixView<T> where T : unmanaged, INumberBase<T>
{
    private readonly ref T first;

    /// <summary>Views the start of a span as a matrix whose columns follow each other without gaps.</summary>
    [MethodImpl(AggressiveInlining)]
    public ReadOnlyMatrixView(ReadOnlySpan<T> span, int rows, int columns) : this(span, rows, columns, rows)
    {
    }

    /// <summary>Views a span as a matrix whose columns start <paramref name="stride"/> entries apart.</summary>
    [MethodImpl(AggressiveInlining)]
    public ReadOnlyMatrixView(ReadOnlySpan<T> span, int rows, int columns, int stride)
        : this(ref MemoryMarshal.GetReference(span), rows, columns, stride) =>
        Require.Layout(span.Length, rows, columns, stride);

    [MethodImpl(AggressiveInlining)]
    internal ReadOnlyMatrixView(ref T first, int rows, int columns, int stride)
    {
        this.first = ref first;
        Rows = rows;
        Columns = columns;
        Stride = stride;
    }

    /// <summary>The number of rows.</summary>
    public int Rows { get; }

    /// <summary>The number of columns.</summary>
    public int Columns { get; }

    /// <summary>The distance, in entries, from the start of one column to the start of the next.</summary>
    public int Stride { get; }

    internal ref T First => ref first;

    internal bool IsEmpty => Rows == 0 || Columns == 0;

    /// <summary>Whether the entries fill one run of memory, so that a single loop covers them.</summary>
    internal bool IsContiguous
    {
        [MethodImpl(AggressiveInlining)]
        get => Stride == Rows || Columns <= 1;
    }

    /// <summary>The entry in a row and a column, both counted from 0.</summary>
    public ref readonly T this[int row, int column]
    {
        [MethodImpl(AggressiveInlining)]
        get
        {
            Require.Index(row, Rows);
            Require.Index(column, Columns);
            return ref At(row, column);
        }
    }

    /// <summary>The entries of one column.</summary>
    [MethodImpl(AggressiveInlining)]
    public ReadOnlySpan<T> Column(int column)
    {
        Require.Index(column, Columns);
        return MemoryMarshal.CreateReadOnlySpan(ref At(0, column), Rows);
    }

    /// <summary>The block of the given size whose first entry is in the given row and column.</summary>
    [MethodImpl(AggressiveInlining)]
    public ReadOnlyMatrixView<T> Slice(int row, int column, int rows, int columns)
    {
        Require.Range(row, rows, Rows);
        Require.Range(column, columns, Columns);
        return new(ref rows == 0 || columns == 0 ? ref first : ref At(row, column), rows, columns, Stride);
    }

    /// <summary>Copies the entries to a destination of the same shape, which is this view or apart from it.</summary>
    public void CopyTo(MatrixView<T> destination)
    {
        Require.Shape(destination, Rows, Columns);
        Require.SameOrApart(destination, this, sourceName: "source");
        if (IsContiguous && destination.ReadOnly.IsContiguous)
        {
            MemoryMarshal.CreateReadOnlySpan(ref first, Rows * Columns)
                .CopyTo(MemoryMarshal.CreateSpan(ref destination.First, Rows * Columns));
            return;
        }

        for (int j = 0; j < Columns; j++)
            Column(j).CopyTo(destination.Column(j));
    }

    /// <summary>Copies the entries to a new matrix.</summary>
    public Matrix<T> ToMatrix()
    {
        var copy = new Matrix<T>(Rows, Columns);
        CopyTo(copy);
        return copy;
    }

    /// <summary>The shape and the entries, row by row; a large matrix shows its corners.</summary>
    public override string ToString() => MatrixText.Of(this);

    /// <summary>The runs of memory to loop over: one if this view and its partners are contiguous.</summary>
    [MethodImpl(AggressiveInlining)]
    internal (int Length, int Count) Runs(bool partnersContiguous) =>
        partnersContiguous && IsContiguous ? (Rows * Columns, 1) : (Rows, Columns);

    /// <summary>An entry without a bounds check, for kernels whose shapes were checked on entry.</summary>
    [MethodImpl(AggressiveInlining)]
    internal ref T At(int row, int column) => ref Unsafe.Add(ref first, row + (nint)column * Stride);

    [MethodImpl(AggressiveInlining)]
    internal bool Overlaps(scoped in ReadOnlyMatrixView<T> other)
    {
        long offset = Unsafe.ByteOffset(ref first, ref other.first), size = Unsafe.SizeOf<T>();
        return offset < (long)Stride * Columns * size
            && -offset < (long)other.Stride * other.Columns * size
            && ColumnsOverlap(offset, other);
    }

    // The columns of each view are intervals in ascending order, so one merge compares them all.
    [MethodImpl(NoInlining)]
    private bool ColumnsOverlap(long offset, scoped in ReadOnlyMatrixView<T> other)
    {
        if (IsEmpty || other.IsEmpty) return false;
        for (long j = 0, k = 0, size = Unsafe.SizeOf<T>(); j < Columns && k < other.Columns;)
        {
            long gap = offset + (k * other.Stride - j * Stride) * size;
            if (gap >= Rows * size) j++;
            else if (-gap >= other.Rows * size) k++;
            else return true;
        }

        return false;
    }
}
