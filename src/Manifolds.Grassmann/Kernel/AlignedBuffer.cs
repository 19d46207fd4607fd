using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Manifolds.Grassmann.Kernel;

/// <summary>Vectors that start on a cache line, inside a managed array. Their content starts undefined.</summary>
internal readonly unsafe struct AlignedBuffer<TReal>
    where TReal : unmanaged
{
    private const int CacheLine = 64;

    private AlignedBuffer(TReal[] array) => Array = array;

    /// <summary>The array, which must be pinned and alive while <see cref="Start"/> is in use.</summary>
    public TReal[] Array { get; }

    public Vector<TReal>* Start =>
        (Vector<TReal>*)(((nint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(Array)) + CacheLine - 1)
            & -CacheLine);

    /// <summary>A buffer that never moves.</summary>
    public static AlignedBuffer<TReal> Allocate(long vectors) =>
        new(GC.AllocateUninitializedArray<TReal>(Length(vectors), pinned: true));

    /// <summary>A buffer from the pool, to be pinned with <c>fixed</c> and given back with <see cref="Return"/>.</summary>
    public static AlignedBuffer<TReal> Rent(long vectors) => new(ArrayPool<TReal>.Shared.Rent(Length(vectors)));

    public void Return() => ArrayPool<TReal>.Shared.Return(Array);

    private static int Length(long vectors) => checked((int)(vectors * Vector<TReal>.Count + CacheLine / sizeof(TReal)));
}
