namespace Manifolds.IO;

internal enum Packing
{
    None,
    Deflate,
    Zlib,
}

/// <summary>A stretch of a file, and the bytes that it is declared to unpack to.</summary>
internal sealed record Region(FileSource Source, long Offset, long StoredLength, long Length)
{
    public Packing Packing { get; init; }

    /// <summary>The CRC-32 of the unpacked bytes, where the file gives one.</summary>
    public uint? Checksum { get; init; }

    public static Region Plain(FileSource source, long offset, long length) => new(source, offset, length, length);

    /// <summary>Starts reading, once it is clear that the file can hold what is claimed.</summary>
    public ByteReader Open(int bufferLength = ByteReader.LargeBuffer)
    {
        if (Offset < 0 || StoredLength < 0 || StoredLength > Source.Length - Offset)
        {
            throw Source.Damaged(
                $"it has {Source.Length} bytes, but {StoredLength} are declared from byte {Offset} on");
        }

        if (Length < 0
            || (Packing == Packing.None ? Length != StoredLength : Length / Limits.InflationRatio > StoredLength))
            throw Source.Damaged($"the {StoredLength} bytes from byte {Offset} on cannot hold the {Length} declared");
        return new ByteReader(this, bufferLength);
    }
}
