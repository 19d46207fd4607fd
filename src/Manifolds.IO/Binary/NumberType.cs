using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Manifolds.IO;

/// <summary>Which parts of complex numbers a run of real ones holds.</summary>
internal enum Parts
{
    Real,
    Imaginary,
    Alternating,
}

/// <summary>How one real number is stored.</summary>
/// <param name="Kind">NumPy's letter: f for floating point, i for signed and u for unsigned integers.</param>
/// <param name="Size">Its bytes: 1, 2, 4 or 8.</param>
/// <param name="BigEndian">Whether the most significant byte comes first.</param>
internal readonly record struct NumberType(char Kind, int Size, bool BigEndian)
{
    /// <summary>
    /// Reads parts of the destination. Real parts set the imaginary ones to zero, and so must come first.
    /// </summary>
    public void Read<T>(ByteReader reader, Parts parts, Span<T> destination)
        where T : unmanaged
    {
        ScalarType scalar = ScalarTypes.Of<T>();
        int stride = scalar.IsComplex() && parts != Parts.Alternating ? 2 : 1;
        int offset = parts == Parts.Imaginary ? 1 : 0;
        if (stride == 2 && offset == 0)
            destination.Clear();
        if (scalar.IsSingle())
            ReadStrided(reader, MemoryMarshal.Cast<T, float>(destination), offset, stride);
        else
            ReadStrided(reader, MemoryMarshal.Cast<T, double>(destination), offset, stride);
    }

    private void ReadStrided<TPart>(ByteReader reader, Span<TPart> destination, int offset, int stride)
        where TPart : unmanaged, INumberBase<TPart>
    {
        for (int count = destination.Length / stride; count > 0;)
        {
            Span<byte> bytes = reader.TakeUnits(Size, count);
            if (BigEndian == BitConverter.IsLittleEndian)
                ReverseEndianness(bytes);
            Span<TPart> rest = destination[offset..];
            int done = (Kind, Size) switch
            {
                ('f', 8) => Convert<double, TPart>(bytes, rest, stride),
                ('f', 4) => Convert<float, TPart>(bytes, rest, stride),
                ('f', _) => Convert<Half, TPart>(bytes, rest, stride),
                ('i', 8) => Convert<long, TPart>(bytes, rest, stride),
                ('i', 4) => Convert<int, TPart>(bytes, rest, stride),
                ('i', 2) => Convert<short, TPart>(bytes, rest, stride),
                ('i', _) => Convert<sbyte, TPart>(bytes, rest, stride),
                (_, 8) => Convert<ulong, TPart>(bytes, rest, stride),
                (_, 4) => Convert<uint, TPart>(bytes, rest, stride),
                (_, 2) => Convert<ushort, TPart>(bytes, rest, stride),
                _ => Convert<byte, TPart>(bytes, rest, stride),
            };
            count -= done;
            offset += done * stride;
        }
    }

    private static int Convert<TStored, TPart>(Span<byte> bytes, Span<TPart> destination, int stride)
        where TStored : unmanaged, INumberBase<TStored>
        where TPart : unmanaged, INumberBase<TPart>
    {
        Span<TStored> stored = MemoryMarshal.Cast<byte, TStored>(bytes);
        if (typeof(TStored) == typeof(TPart) && stride == 1)
        {
            MemoryMarshal.Cast<byte, TPart>(bytes).CopyTo(destination);
            return stored.Length;
        }

        for (int i = 0; i < stored.Length; i++)
            destination[i * stride] = TPart.CreateTruncating(stored[i]);
        return stored.Length;
    }

    private void ReverseEndianness(Span<byte> bytes)
    {
        Span<long> longs = MemoryMarshal.Cast<byte, long>(bytes);
        Span<int> ints = MemoryMarshal.Cast<byte, int>(bytes);
        Span<short> shorts = MemoryMarshal.Cast<byte, short>(bytes);
        if (Size == 8)
            BinaryPrimitives.ReverseEndianness(longs, longs);
        else if (Size == 4)
            BinaryPrimitives.ReverseEndianness(ints, ints);
        else if (Size == 2)
            BinaryPrimitives.ReverseEndianness(shorts, shorts);
    }
}
