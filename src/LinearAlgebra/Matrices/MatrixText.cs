using System.Globalization;
using System.Text;

namespace Manifolds.LinearAlgebra;

/// <summary>Lays a matrix out for a person to read, the same in every locale.</summary>
internal static class MatrixText
{
    private const int Corner = 4;
    private const int Gap = -1;

    public static string Of<T>(ReadOnlyMatrixView<T> matrix) where T : unmanaged, INumberBase<T>
    {
        var text = new StringBuilder($"{matrix.Rows}×{matrix.Columns} {typeof(T).Name}");
        if (matrix.IsEmpty) return text.ToString();

        int[] rows = Shown(matrix.Rows), columns = Shown(matrix.Columns), widths = new int[columns.Length];
        var cells = new string[rows.Length, columns.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            for (int j = 0; j < columns.Length; j++)
            {
                cells[i, j] = rows[i] == Gap || columns[j] == Gap ? "…" : Entry(matrix[rows[i], columns[j]]);
                widths[j] = Math.Max(widths[j], cells[i, j].Length);
            }
        }

        for (int i = 0; i < rows.Length; i++)
        {
            text.AppendLine();
            for (int j = 0; j < columns.Length; j++)
                text.Append(cells[i, j].PadLeft(widths[j] + 2));
        }

        return text.ToString();
    }

    private static int[] Shown(int count) => count <= 3 * Corner
        ? [.. Enumerable.Range(0, count)]
        : [.. Enumerable.Range(0, Corner), Gap, .. Enumerable.Range(count - Corner, Corner)];

    private static string Entry<T>(T value) where T : unmanaged, INumberBase<T>
    {
        double real = Scalar.Real(value), imaginary = Scalar.Imaginary(value);
        return Scalar.IsComplex<T>()
            ? $"{Number(real)}{(imaginary < 0 ? '-' : '+')}{Number(Math.Abs(imaginary))}i"
            : Number(real);
    }

    // Adding 0 turns −0 into 0.
    private static string Number(double value) => (value + 0.0).ToString("g6", CultureInfo.InvariantCulture);
}
