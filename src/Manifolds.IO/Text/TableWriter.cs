using System.Globalization;
using System.Numerics;
using Manifolds.LinearAlgebra;

namespace Manifolds.IO;

/// <summary>Writes a matrix as text, with the fewest digits that read back to the same bits.</summary>
internal static class TableWriter
{
    public static void Write<T>(Stream stream, Matrix<T> matrix, string extension, WriteOptions options)
        where T : unmanaged, INumberBase<T>
    {
        bool comma = options.DecimalMark == DecimalMark.Comma;
        char delimiter = extension.ToUpperInvariant() switch { ".CSV" => comma ? ';' : ',', ".TSV" => '\t', _ => ' ' };
        using var writer = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        if (options.ColumnNames is { } names)
            writer.WriteLine(string.Join(delimiter, names.Select(name => Quoted(name, delimiter))));
        for (int row = 0; row < matrix.Rows; row++)
        {
            for (int column = 0; column < matrix.Columns; column++)
            {
                if (column > 0)
                    writer.Write(delimiter);
                string text = Format(matrix[row, column]);
                writer.Write(comma ? text.Replace('.', ',') : text);
            }

            writer.WriteLine();
        }
    }

    private static string Quoted(string name, char delimiter) =>
        name.AsSpan().ContainsAny(delimiter, '"')
            ? $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : name;

    /// <summary>The unit is j, which NumPy needs and which MATLAB and spreadsheets accept.</summary>
    private static string Format<T>(T value)
        where T : unmanaged, INumberBase<T>
    {
        bool single = ScalarTypes.Of<T>().IsSingle();
        string real = Format(Scalar.Real(value), single);
        if (!Scalar.IsComplex<T>())
            return real;
        string imaginary = Format(Scalar.Imaginary(value), single);
        return $"{real}{(imaginary[0] == '-' ? "" : "+")}{imaginary}j";
    }

    private static string Format(double value, bool single) =>
        double.IsInfinity(value) ? value > 0 ? "Inf" : "-Inf"
        : single ? ((float)value).ToString(CultureInfo.InvariantCulture)
        : value.ToString(CultureInfo.InvariantCulture);
}
