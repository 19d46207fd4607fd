using CommunityToolkit.HighPerformance;

namespace Manifolds.LinearAlgebra;

/// <summary>
/// Makes matrices, and computes with views into a destination without allocating. These operations pass NaN through.
/// A wrong shape, or a destination that overlaps an input where that is not allowed, is an
/// <see cref="ArgumentException"/>.
/// </summary>
public static partial class Matrix
{
    /// <summary>The square identity.</summary>
    public static Matrix<T> Identity<T>(int size) where T : unmanaged, INumberBase<T> => Identity<T>(size, size);

    /// <summary>Ones on the diagonal and zeros elsewhere.</summary>
    public static Matrix<T> Identity<T>(int rows, int columns) where T : unmanaged, INumberBase<T>
    {
        var identity = new Matrix<T>(rows, columns);
        identity.View.SetIdentity();
        return identity;
    }

    /// <summary>Copies an array indexed by row, then column.</summary>
    public static Matrix<T> FromArray<T>(T[,] entries) where T : unmanaged, INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(entries);
        return Create(entries.GetLength(0), entries.GetLength(1), (i, j) => entries[i, j]);
    }

    /// <summary>Copies a row-major span, keeping its shape.</summary>
    public static Matrix<T> FromSpan2D<T>(ReadOnlySpan2D<T> entries) where T : unmanaged, INumberBase<T>
    {
        var matrix = new Matrix<T>(entries.Height, entries.Width);
        for (int i = 0; i < matrix.Rows; i++)
            for (int j = 0; j < matrix.Columns; j++)
                matrix[i, j] = entries[i, j];
        return matrix;
    }

    /// <summary>Copies entries into a matrix of one column.</summary>
    public static Matrix<T> FromColumn<T>(params ReadOnlySpan<T> entries) where T : unmanaged, INumberBase<T> =>
        new(entries.ToArray(), 0, entries.Length, 1);

    /// <summary>The square matrix with the given diagonal.</summary>
    public static Matrix<T> Diagonal<T>(params ReadOnlySpan<T> entries) where T : unmanaged, INumberBase<T>
    {
        var matrix = new Matrix<T>(entries.Length, entries.Length);
        for (int j = 0; j < entries.Length; j++)
            matrix[j, j] = entries[j];
        return matrix;
    }

    /// <summary>Fills a new matrix, column after column, from a function of row and column.</summary>
    public static Matrix<T> Create<T>(int rows, int columns, Func<int, int, T> entry)
        where T : unmanaged, INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(entry);
        var matrix = new Matrix<T>(rows, columns);
        for (int j = 0; j < columns; j++)
            for (int i = 0; i < rows; i++)
                matrix[i, j] = entry(i, j);
        return matrix;
    }

    /// <summary>A new matrix filled by <see cref="FillGaussian"/>.</summary>
    public static Matrix<T> Gaussian<T>(int rows, int columns, Random random) where T : unmanaged, INumberBase<T>
    {
        var matrix = new Matrix<T>(rows, columns);
        FillGaussian<T>(random, matrix);
        return matrix;
    }

    /// <summary>Draws independent normal entries with E|x|² = 1; complex ones are circular.</summary>
    public static void FillGaussian<T>(Random random, MatrixView<T> destination) where T : unmanaged, INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(random);
        double variance = Scalar.IsComplex<T>() ? 0.5 : 1;
        for (int j = 0; j < destination.Columns; j++)
        {
            foreach (ref T entry in destination.Column(j))
            {
                // Box–Muller; 1 − u is never 0.
                double radius = Math.Sqrt(-2 * variance * Math.Log(1 - random.NextDouble()));
                var (sin, cos) = double.SinCosPi(2 * random.NextDouble());
                entry = Scalar.FromParts<T>(radius * cos, radius * sin);
            }
        }
    }
}
