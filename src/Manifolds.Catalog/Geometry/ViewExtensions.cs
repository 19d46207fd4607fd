namespace Manifolds.Catalog;

/// <summary>Short forms of matrix operations. Each writes the view that it is called on.</summary>
internal static class ViewExtensions
{
    extension<T>(MatrixView<T> view) where T : unmanaged, INumberBase<T>
    {
        /// <summary>view = AB.</summary>
        public void SetProduct(ReadOnlyMatrixView<T> a, ReadOnlyMatrixView<T> b) => Matrix.Multiply(a, b, view);

        /// <summary>view = AᴴB.</summary>
        public void SetAdjointProduct(ReadOnlyMatrixView<T> a, ReadOnlyMatrixView<T> b) =>
            Matrix.Multiply(a, Operand.Adjoint, b, Operand.Plain, view);

        /// <summary>view = ABᴴ.</summary>
        public void SetOuterProduct(ReadOnlyMatrixView<T> a, ReadOnlyMatrixView<T> b) =>
            Matrix.Multiply(a, Operand.Plain, b, Operand.Adjoint, view);

        /// <summary>view += scale · AB.</summary>
        public void AddProduct(double scale, ReadOnlyMatrixView<T> a, ReadOnlyMatrixView<T> b) =>
            Matrix.Multiply(scale, a, Operand.Plain, b, Operand.Plain, 1, view);

        /// <summary>view = A + scale · B.</summary>
        public void SetSum(ReadOnlyMatrixView<T> a, double scale, ReadOnlyMatrixView<T> b) =>
            Matrix.Combine(1, a, scale, b, view);

        /// <summary>view += scale · A.</summary>
        public void Add(double scale, ReadOnlyMatrixView<T> a) => Matrix.Combine(1, view, scale, a, view);

        /// <summary>view += value · I.</summary>
        public void AddIdentity(double value)
        {
            for (int j = 0; j < Math.Min(view.Rows, view.Columns); j++)
                view[j, j] += Scalar.FromReal<T>(value);
        }

        public void Scale(double scale) => Matrix.Scale(scale, view, view);

        public void ScaleColumn(int column, double scale) => view.ColumnRange(column, 1).Scale(scale);

        public MatrixView<T> ColumnRange(int first, int count) => view.Slice(0, first, view.Rows, count);

        /// <summary>view = (view + viewᴴ)/2.</summary>
        public void KeepHermitian() => KeepPart(view, 1);

        /// <summary>view = (view − viewᴴ)/2.</summary>
        public void KeepSkew() => KeepPart(view, -1);

        public void SetNaN()
        {
            for (int j = 0; j < view.Columns; j++)
                view.Column(j).Fill(Scalar.FromReal<T>(double.NaN));
        }

        /// <summary>Scales by a power of two, which is exact, so that the largest part of an entry is near 1.</summary>
        /// <returns>False when the view is zero.</returns>
        public bool TryBalance()
        {
            double largest = 0;
            for (int j = 0; j < view.Columns; j++)
                foreach (T entry in view.Column(j))
                    largest = Math.Max(largest, Math.Abs(Math.MaxMagnitude(Scalar.Real(entry), Scalar.Imaginary(entry))));
            if (largest == 0) return false;
            view.Scale(Math.ScaleB(1, -Math.Clamp(Math.ILogB(largest), -1000, 1000)));
            return true;
        }

        /// <summary>Scales to norm 1. A norm of zero or infinity gives NaN.</summary>
        public void Normalize()
        {
            double norm = Matrix.FrobeniusNorm<T>(view);
            view.Scale(double.IsFinite(norm) ? 1 / norm : double.NaN);
        }
    }

    private static void KeepPart<T>(MatrixView<T> a, double sign) where T : unmanaged, INumberBase<T>
    {
        for (int j = 0; j < a.Columns; j++)
        {
            for (int i = j; i < a.Rows; i++)
            {
                T entry = Scalar.Scale(a[i, j], 0.5) + Scalar.Scale(Scalar.Conjugate(a[j, i]), 0.5 * sign);
                a[j, i] = Scalar.Scale(Scalar.Conjugate(entry), sign);
                a[i, j] = entry;
            }
        }
    }
}
