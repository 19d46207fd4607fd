using System.Buffers;

namespace Manifolds.LinearAlgebra;

/// <summary>The bound on stack memory for <see cref="Scratch{T}"/>.</summary>
public static class Scratch
{
    /// <summary>How many entries to <c>stackalloc</c>: at most 4 KB.</summary>
    public const int StackLength = 256;

    /// <summary>The length that <see cref="Scratch{T}.Padded"/> takes.</summary>
    [MethodImpl(AggressiveInlining)]
    internal static int Padded<T>(int rows, int columns) where T : unmanaged, INumberBase<T> =>
        checked(Simd<T>.Pad(rows) * columns + Simd<T>.Count);
}

/// <summary>
/// Temporary matrices and spans, on the stack if they fit and pooled if not:
/// <c>using var scratch = new Scratch&lt;T&gt;(stackalloc T[Scratch.StackLength], length);</c>
/// Their entries start with arbitrary values. Pass it by reference, and use nothing from it after its disposal.
/// </summary>
/// <typeparam name="T">The entry: a scalar, or an integer for indices.</typeparam>
public ref struct Scratch<T> where T : unmanaged, INumberBase<T>
{
    private Span<T> free;
    private T[]? rented;

    /// <summary>Reserves <paramref name="length"/> entries, in <paramref name="stack"/> if they fit there.</summary>
    [MethodImpl(AggressiveInlining)]
    public Scratch(Span<T> stack, int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        if (length > stack.Length) stack = rented = ArrayPool<T>.Shared.Rent(length);
        free = stack[..length];
    }

    /// <summary>Takes the next <paramref name="length"/> entries.</summary>
    [MethodImpl(AggressiveInlining)]
    public Span<T> Span(int length)
    {
        if ((uint)length > (uint)free.Length) ThrowExhausted(length, free.Length);
        var taken = free[..length];
        free = free[length..];
        return taken;
    }

    /// <summary>Takes the next <paramref name="rows"/> × <paramref name="columns"/> entries, as a matrix.</summary>
    [MethodImpl(AggressiveInlining)]
    public MatrixView<T> Matrix(int rows, int columns) =>
        new(
            ref MemoryMarshal.GetReference(Span(Require.Size(rows, columns))), rows, columns, rows);

    /// <summary>Gives pooled memory back.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Dispose()
    {
        if (rented is not null) ArrayPool<T>.Shared.Return(rented);
        this = default;
    }

    /// <summary>
    /// Takes a matrix of zeros whose columns are aligned and filled up to whole packs, so that loops over them have no
    /// tails and every load meets an earlier store exactly.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    internal MatrixView<T> Padded(int rows, int columns)
    {
        ref T first = ref Simd<T>.Align(ref MemoryMarshal.GetReference(Span(Scratch.Padded<T>(rows, columns))));
        int stride = Simd<T>.Pad(rows);
        for (nint i = 0, end = stride * columns; i < end; i += Simd<T>.Count)
            Simd<T>.Store(default, ref first, i);
        return new(ref first, rows, columns, stride);
    }

    private static void ThrowExhausted(int length, int left) =>
        throw new ArgumentOutOfRangeException(nameof(length), length, $"The scratch has {left} entries left.");
}
