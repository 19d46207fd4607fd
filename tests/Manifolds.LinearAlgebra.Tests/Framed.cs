namespace Manifolds.LinearAlgebra.Tests;

/// <summary>A strided matrix inside a frame of NaN: a read outside it spoils the result, and a write shows.</summary>
internal sealed class Framed<T> where T : unmanaged, INumberBase<T>
{
    private readonly Matrix<T> frame;

    /// <summary>A destination, full of NaN itself.</summary>
    public Framed(int rows, int columns)
    {
        frame = new(rows + 3, columns + 2);
        frame.Span.Fill(Check<T>.NaN);
    }

    public Framed(Matrix<T> content) : this(content.Rows, content.Columns) => content.View.CopyTo(View);

    public MatrixView<T> View => frame.View.Slice(1, 1, frame.Rows - 3, frame.Columns - 2);

    /// <summary>The entries, once the frame is seen to be intact.</summary>
    public Matrix<T> Content()
    {
        int intact = 0;
        for (int j = 0; j < frame.Columns; j++)
            for (int i = 0; i < frame.Rows; i++)
                if ((i == 0 || i > View.Rows || j == 0 || j > View.Columns) && frame[i, j].Equals(Check<T>.NaN)) intact++;
        Assert.Equal(frame.Span.Length - View.Rows * View.Columns, intact);
        return View.ToMatrix();
    }
}
