namespace Manifolds.LinearAlgebra;

/// <summary>A writable, column-major window on memory that someone else owns, such as a <c>stackalloc</c>.</summary>
/// <typeparam name="T">The scalar.</typeparam>
public readonly ref struct MatrixView<T> where T : unmanaged, INumberBase<T>
{
    internal readonly ReadOnlyMatrixView<T> ReadOnly;

    /// <inheritdoc cref="ReadOnlyMatrixView{T}(ReadOnlySpan{T}, int, int)"/>
    [MethodImpl(AggressiveInlining)]
    public MatrixView(Span<T> span, int rows, int columns) => ReadOnly = new(span, rows, columns, rows);

    /// <inheritdoc cref="ReadOnlyMatrixView{T}(ReadOnlySpan{T}, int, int, int)"/>
    [MethodImpl(AggressiveInlining)]
    public MatrixView(Span<T> span, int rows, int columns, int stride) => ReadOnly = new(span, rows, columns, stride);

    [MethodImpl(AggressiveInlining)]
    internal MatrixView(ref T first, int rows, int columns, int stride) =>
        ReadOnly = new(ref first, rows, columns, stride);

    /// <inheritdoc cref="ReadOnlyMatrixView{T}.Rows"/>
    public int Rows => ReadOnly.Rows;

    /// <inheritdoc cref="ReadOnlyMatrixView{T}.Columns"/>
    public int Columns => ReadOnly.Columns;

    /// <inheritdoc cref="ReadOnlyMatrixView{T}.Stride"/>
    public int Stride => ReadOnly.Stride;

    internal ref T First => ref ReadOnly.First;

    /// <inheritdoc cref="ReadOnlyMatrixView{T}.this[int, int]"/>
    public ref T this[int row, int column]
    {
        [MethodImpl(AggressiveInlining)]
        get => ref Unsafe.AsRef(in ReadOnly[row, column]);
    }

    /// <summary>The same entries, for reading only.</summary>
    [MethodImpl(AggressiveInlining)]
    public static implicit operator ReadOnlyMatrixView<T>(MatrixView<T> view) =>
        new(ref view.First, view.Rows, view.Columns, view.Stride);

    /// <inheritdoc cref="ReadOnlyMatrixView{T}.Column"/>
    [MethodImpl(AggressiveInlining)]
    public Span<T> Column(int column)
    {
        Require.Index(column, Columns);
        return MemoryMarshal.CreateSpan(ref At(0, column), Rows);
    }

    /// <inheritdoc cref="ReadOnlyMatrixView{T}.Slice"/>
    [MethodImpl(AggressiveInlining)]
    public MatrixView<T> Slice(int row, int column, int rows, int columns) =>
        new(ref ReadOnly.Slice(row, column, rows, columns).First, rows, columns, Stride);

    /// <inheritdoc cref="ReadOnlyMatrixView{T}.CopyTo"/>
    public void CopyTo(MatrixView<T> destination) => ReadOnly.CopyTo(destination);

    /// <inheritdoc cref="ReadOnlyMatrixView{T}.ToMatrix"/>
    public Matrix<T> ToMatrix() => ReadOnly.ToMatrix();

    /// <summary>Sets every entry to 0.</summary>
    public void Clear()
    {
        if (ReadOnly.IsContiguous)
        {
            MemoryMarshal.CreateSpan(ref First, Rows * Columns).Clear();
            return;
        }

        for (int j = 0; j < Columns; j++)
            Column(j).Clear();
    }

    /// <summary>Sets the diagonal to 1 and the rest to 0, in a view of any shape.</summary>
    public void SetIdentity()
    {
        Clear();
        for (int j = Math.Min(Rows, Columns) - 1; j >= 0; j--)
            At(j, j) = T.One;
    }

    /// <inheritdoc cref="ReadOnlyMatrixView{T}.ToString"/>
    public override string ToString() => ReadOnly.ToString();

    /// <inheritdoc cref="ReadOnlyMatrixView{T}.At"/>
    [MethodImpl(AggressiveInlining)]
    internal ref T At(int row, int column) => ref ReadOnly.At(row, column);
}
