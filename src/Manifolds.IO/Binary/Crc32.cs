using System.Buffers.Binary;

namespace Manifolds.IO;

/// <summary>The checksum of the zip format, eight bytes at a step.</summary>
internal static class Crc32
{
    private const uint Polynomial = 0xEDB88320;

    /// <summary>Entry 256 k + b is the remainder of the byte b followed by k zero bytes.</summary>
    private static readonly uint[] Table = BuildTable();

    public static uint Append(uint checksum, ReadOnlySpan<byte> bytes)
    {
        ReadOnlySpan<uint> table = Table.AsSpan(0, 2048);
        uint state = ~checksum;
        for (; bytes.Length >= 8; bytes = bytes[8..])
        {
            uint low = BinaryPrimitives.ReadUInt32LittleEndian(bytes) ^ state;
            state = table[bytes[7]] ^ table[256 + bytes[6]] ^ table[512 + bytes[5]] ^ table[768 + bytes[4]]
                ^ table[1024 + (byte)(low >> 24)] ^ table[1280 + (byte)(low >> 16)]
                ^ table[1536 + (byte)(low >> 8)] ^ table[1792 + (byte)low];
        }

        foreach (byte next in bytes)
            state = table[(byte)(state ^ next)] ^ (state >> 8);
        return ~state;
    }

    private static uint[] BuildTable()
    {
        var table = new uint[2048];
        for (uint i = 0; i < table.Length; i++)
        {
            uint state = i < 256 ? i : table[i - 256];
            for (int bit = 0; bit < 8; bit++)
                state = (state >> 1) ^ ((state & 1) * Polynomial);
            table[i] = state;
        }

        return table;
    }
}
