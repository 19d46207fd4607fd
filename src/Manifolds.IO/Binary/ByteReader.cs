using System.IO.Compression;

namespace Manifolds.IO;

/// <summary>Reads the unpacked bytes of a region forwards, and never beyond its declared length.</summary>
internal sealed class ByteReader : IDisposable
{
    public const int LargeBuffer = 1 << 16;

    /// <summary>Enough for a header, where no more is wanted.</summary>
    public const int SmallBuffer = 256;

    private readonly Region region;
    private readonly Stream stream;
    private readonly byte[] buffer;
    private int start, end;
    private long fetched;
    private uint checksum;

    public ByteReader(Region region, int bufferLength)
    {
        this.region = region;
        buffer = new byte[Math.Min(bufferLength, region.Length)];
        Stream file = region.Source.Open();
        file.Position = region.Offset;

        // A deflate stream marks its own end, so it needs no bound on the packed side.
        stream = region.Packing switch
        {
            Packing.Deflate => new DeflateStream(file, CompressionMode.Decompress),
            Packing.Zlib => new ZLibStream(file, CompressionMode.Decompress),
            _ => file,
        };
    }

    public FileSource Source => region.Source;

    public long Position => fetched - (end - start);

    public long Remaining => region.Length - Position;

    /// <summary>
    /// The next bytes, as many whole units as are at hand but at least one. They last until the next call.
    /// </summary>
    public Span<byte> TakeUnits(int unit, int most)
    {
        if (end - start < unit)
            Fill(unit);
        int length = (int)Math.Min((long)unit * most, end - start);
        if (length < (long)unit * most)
            length -= length % unit;
        start += length;
        return buffer.AsSpan(start - length, length);
    }

    /// <summary>The next few bytes. They last until the next call.</summary>
    public Span<byte> Take(int length) => TakeUnits(length, 1);

    public byte[] ReadBytes(int length)
    {
        Require(length);
        var bytes = new byte[length];
        for (int done = 0; done < length;)
        {
            Span<byte> part = TakeUnits(1, length - done);
            part.CopyTo(bytes.AsSpan(done));
            done += part.Length;
        }

        return bytes;
    }

    public void Skip(long length)
    {
        Require(length);
        if (length > end - start && stream.CanSeek && region.Checksum is null)
        {
            fetched = Position + length;
            stream.Position = region.Offset + fetched;
            start = end = 0;
            return;
        }

        while (length > 0)
            length -= TakeUnits(1, (int)Math.Min(length, LargeBuffer)).Length;
    }

    /// <summary>Reads on to the end, which must come where it is declared and with the right checksum.</summary>
    public void Finish()
    {
        Skip(Remaining);
        if (region.Packing != Packing.None && Fetch(stackalloc byte[1]) > 0)
            throw Source.Damaged($"the data at byte {region.Offset} inflates past its declared {region.Length} bytes");
        if (region.Checksum is { } expected && checksum != expected)
            throw Source.Damaged($"the data at byte {region.Offset} fails its checksum");
    }

    public void Dispose() => stream.Dispose();

    private void Require(long length)
    {
        if (length < 0 || length > Remaining)
            throw Source.Damaged($"the data at byte {region.Offset} ends before all that it declares");
    }

    private void Fill(int least)
    {
        Require(least);
        Source.Cancellation.ThrowIfCancellationRequested();
        buffer.AsSpan(start..end).CopyTo(buffer);
        (start, end) = (0, end - start);
        while (end < least)
        {
            int count = Fetch(buffer.AsSpan(end, (int)Math.Min(buffer.Length - end, region.Length - fetched)));
            if (count == 0)
                throw Source.Damaged($"the data at byte {region.Offset} ends after {fetched} of {region.Length} bytes");
            if (region.Checksum is not null)
                checksum = Crc32.Append(checksum, buffer.AsSpan(end, count));
            end += count;
            fetched += count;
        }
    }

    private int Fetch(Span<byte> destination)
    {
        try
        {
            return stream.Read(destination);
        }
        catch (Exception error) when (region.Packing != Packing.None && error is InvalidDataException or IOException)
        {
            throw Source.Damaged($"the compressed data at byte {region.Offset} cannot be unpacked", error);
        }
    }
}
