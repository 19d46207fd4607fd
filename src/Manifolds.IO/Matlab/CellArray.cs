using System.Numerics;
using Manifolds.LinearAlgebra;

namespace Manifolds.IO;

/// <summary>A MATLAB cell array with a numeric matrix in each cell. Nothing nested is entered.</summary>
internal sealed class CellArray(Region region, bool bigEndian, int count)
{
    public int Count => count;

    /// <summary>Walks the cells once, since any of them may be the one that is complex, or is no matrix.</summary>
    public static Variable.Content Inspect(Region region, MatArrayHeader header)
    {
        using ByteReader reader = region.Open();
        MatArrayHeader.Read(reader, header.BigEndian);
        long count = Shapes.Count(header.Shape);
        if (count > reader.Remaining / 8)
            throw region.Source.Damaged($"'{header.Name}' claims more cells than it has room for");

        bool complex = false, single = count > 0;
        for (int i = 0; i < count; i++)
        {
            MatArrayHeader cell = MatArrayHeader.Read(reader, header.BigEndian);
            if (Obstacle(cell) is { } obstacle)
                return Variable.Content.Unreadable($"is a cell array whose cell {i} {obstacle}");
            complex |= cell.IsComplex;
            single &= cell.ScalarType.IsSingle();
            reader.Skip(cell.End - reader.Position);
        }

        string description = $"MATLAB cell array '{header.Name}', {Shapes.Matlab(header.Shape)} cells of "
            + $"{(complex ? "complex " : "")}{(single ? "single" : "double")}";
        return Variable.Content.Readable(
            new(region.Source, ArrayFormat.Matlab, header.Shape, ScalarTypes.Of(complex, single), description)
            {
                Name = header.Name,
                Cells = new(region, header.BigEndian, (int)count),
            });
    }

    public IEnumerable<Matrix<T>> Enumerate<T>(bool reuse)
        where T : unmanaged, INumberBase<T>
    {
        using ByteReader reader = region.Open();
        MatArrayHeader.Read(reader, bigEndian);
        Matrix<T> matrix = default;
        for (int i = 0; i < count; i++)
        {
            matrix = ReadCell(reader, reuse ? matrix : default);
            yield return matrix;
        }

        reader.Finish();
    }

    private static string? Obstacle(MatArrayHeader cell) => cell.Obstacle ?? (
        cell.Shape.Length != 2 ? $"is {Shapes.Matlab(cell.Shape)}, not a matrix"
        : Shapes.Count(cell.Shape) > Limits.MatrixLength ? $"claims more than {Limits.MatrixLength} numbers"
        : null);

    private Matrix<T> ReadCell<T>(ByteReader reader, Matrix<T> matrix)
        where T : unmanaged, INumberBase<T>
    {
        MatArrayHeader cell = MatArrayHeader.Read(reader, bigEndian);
        if (Obstacle(cell) is not null)
            throw reader.Source.Error("the file changed while it was read.");
        if (Shapes.Count(cell.Shape) == 0)
        {
            reader.Skip(cell.End - reader.Position);
            return new(cell.Shape[0], cell.Shape[1]);
        }

        (NumberType type, MatTag tag) = cell.ReadPartTag(reader);
        if (matrix.Rows != cell.Shape[0] || matrix.Columns != cell.Shape[1])
            matrix = new(cell.Shape[0], cell.Shape[1]);
        type.Read(reader, Parts.Real, matrix.Span);
        if (cell.IsComplex)
        {
            reader.Skip(tag.Padding);
            cell.ReadPartTag(reader).Type.Read(reader, Parts.Imaginary, matrix.Span);
        }

        reader.Skip(cell.End - reader.Position);
        return matrix;
    }
}
