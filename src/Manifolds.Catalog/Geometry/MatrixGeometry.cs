namespace Manifolds.Catalog;

/// <summary>
/// The formulas of a <see cref="MatrixManifold{T}"/>, which has checked shapes and overlaps. Throughout, x and y are
/// points, v is a direction, w is a tangent vector, and g and h are a Euclidean gradient and Hessian product.
/// </summary>
internal abstract class MatrixGeometry<T> where T : unmanaged, INumberBase<T>
{
    /// <summary>The largest relative defect that counts as rounding. Data with four decimals stays well inside.</summary>
    protected const double RoundingDefect = 2e-3;

    protected MatrixGeometry(int rows, int columns)
    {
        // Scratch lengths are small multiples of the number of entries, and must stay within an int.
        if ((long)rows * columns > int.MaxValue / 32)
            throw new ArgumentOutOfRangeException(nameof(rows), $"A point of {rows}×{columns} entries is too large.");
        (Rows, Columns) = (rows, columns);
    }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>The number of real parts of a scalar.</summary>
    public static int Parts => Scalar.IsComplex<T>() ? 2 : 1;

    public int AmbientDimension => Parts * Rows * Columns;

    public abstract int Dimension { get; }

    public abstract double UniquenessRadius { get; }

    /// <summary>Why <see cref="TryLog"/> can fail.</summary>
    public virtual string LogFailure => "No geodesic joins the points: they lie in different components.";

    public virtual double LengthScale(ReadOnlyMatrixView<T> x) => 1;

    public virtual double Inner(ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> v, ReadOnlyMatrixView<T> w) =>
        Matrix.Inner(v, w);

    public virtual double Norm(ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> v) => Math.Sqrt(Inner(x, v, v));

    public abstract void Exp(ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> v, double t, MatrixView<T> y);

    /// <summary>Transports w in place.</summary>
    public abstract void Transport(ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> v, double t, MatrixView<T> w);

    public abstract bool TryLog(ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> y, MatrixView<T> v);

    public virtual double Distance(ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> y)
    {
        using var scratch = new Scratch<T>(stackalloc T[Scratch.StackLength], Rows * Columns);
        var v = scratch.Matrix(Rows, Columns);
        return TryLog(x, y, v) ? Norm(x, v) : throw new ArithmeticException(LogFailure);
    }

    public abstract void Retract(ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> v, double t, MatrixView<T> y);

    /// <summary>Applies the derivative of the retraction to w, in place.</summary>
    public abstract void VectorTransport(
        ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> v, double t, ReadOnlyMatrixView<T> y, MatrixView<T> w);

    /// <summary>Projects w in place.</summary>
    public abstract void Project(ReadOnlyMatrixView<T> x, MatrixView<T> w);

    /// <summary>Converts g in place.</summary>
    public virtual void ConvertGradient(ReadOnlyMatrixView<T> x, MatrixView<T> g) => Project(x, g);

    /// <summary>Converts h in place.</summary>
    public abstract void ConvertHessian(
        ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> g, ReadOnlyMatrixView<T> v, MatrixView<T> h);

    public abstract void RandomPoint(Random random, MatrixView<T> x);

    /// <summary>Turns an ambient Gaussian matrix into a tangent vector of any length, in place.</summary>
    public virtual void ShapeNoise(ReadOnlyMatrixView<T> x, MatrixView<T> w)
    {
        // The second pass removes what cancellation left when the draw was nearly normal to the manifold.
        Project(x, w);
        Project(x, w);
    }

    /// <summary>How far a finite matrix is from satisfying the equations of the manifold, relative to its size.</summary>
    public abstract double Defect(ReadOnlyMatrixView<T> x);

    /// <summary>Membership, for a finite matrix.</summary>
    public virtual bool Contains(ReadOnlyMatrixView<T> x) => Defect(x) <= 32 * Scalar.Epsilon<T>() * Math.Sqrt(Rows);

    /// <summary>Projects finite data in place and returns null, or returns why it is refused.</summary>
    public abstract string? ProjectPoint(MatrixView<T> x);
}
