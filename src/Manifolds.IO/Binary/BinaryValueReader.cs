namespace Manifolds.IO;

/// <summary>Reads the numbers of a binary array from one run of bytes, or from two when its parts lie apart.</summary>
internal sealed class BinaryValueReader(params BinaryValueReader.Run[] runs) : ValueReader
{
    public override void Read<T>(Span<T> destination)
    {
        foreach (Run run in runs)
            run.Type.Read(run.Bytes, run.Parts, destination);
    }

    public override void Skip(long count)
    {
        foreach (Run run in runs)
            run.Bytes.Skip(count * run.Type.Size * (run.Parts == Parts.Alternating ? 2 : 1));
    }

    public override void Finish() => runs[^1].Bytes.Finish();

    public override void Dispose()
    {
        foreach (Run run in runs)
            run.Bytes.Dispose();
    }

    internal readonly record struct Run(ByteReader Bytes, NumberType Type, Parts Parts)
    {
        /// <summary>
        /// Opens a region and reads up to the run; <paramref name="seek"/> tells how its numbers are stored.
        /// </summary>
        public static Run Open(Region region, Parts parts, Func<ByteReader, NumberType> seek)
        {
            ByteReader bytes = region.Open();
            try
            {
                return new(bytes, seek(bytes), parts);
            }
            catch
            {
                bytes.Dispose();
                throw;
            }
        }
    }
}
