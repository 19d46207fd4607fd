namespace Manifolds.LinearAlgebra;

/// <summary>
/// The diagonal Padé approximant r = (V − U)⁻¹(V + U) to exp(A/2ˢ), where U and V are the odd and even parts of its
/// numerator. The degree and s are chosen as in Al-Mohy and Higham (2009), with exact norms of the powers.
/// </summary>
/// <param name="work">A padded matrix of zeros with <see cref="Slots"/> n×n blocks side by side.</param>
internal readonly ref struct Pade<T>(MatrixView<T> work) where T : unmanaged, INumberBase<T>
{
    /// <summary>A, its powers 2, 4, 6 and 8, and three more.</summary>
    public const int Slots = 8;

    private const double Theta13 = 4.25;

    private readonly MatrixView<T> work = work;

    /// <summary>Where <see cref="TryApproximate"/> leaves r.</summary>
    public MatrixView<T> Result => Slot(5);

    /// <summary>A block that is free once r is known.</summary>
    public MatrixView<T> Spare => Slot(6);

    // For the degrees 3, 5, 7 and 9: the largest size of A with a backward error under 2⁻⁵³.
    private static ReadOnlySpan<double> Thetas =>
        [1.495585217958292e-2, 2.539398330063230e-1, 9.504178996162932e-1, 2.097847961257068];

    /// <summary>The product of two blocks, padding included, so that it has no tails.</summary>
    public static void Multiply(MatrixView<T> left, MatrixView<T> right, MatrixView<T> destination) =>
        Matrix.MultiplyUnchecked<T>(1, Whole(left), Operand.Plain, right, Operand.Plain, 0, Whole(destination));

    public bool TryApproximate(ReadOnlyMatrixView<T> matrix, Operand operand, out int squarings)
    {
        Matrix.Copy(1, matrix, operand, Slot(0));
        if (TryChoose(out int degree, out squarings)) return Evaluate(degree);

        // A power overflowed: start again from a matrix whose powers cannot.
        double scale = Scaling.OfExtreme(matrix) / BitOperations.RoundUpToPowerOf2((uint)matrix.Rows);
        Whole(work).Clear();
        Matrix.Copy(scale, matrix, operand, Slot(0));
        bool chosen = TryChoose(out degree, out squarings);
        squarings -= Math.ILogB(scale);
        return chosen && Evaluate(degree);
    }

    private static MatrixView<T> Whole(MatrixView<T> block) =>
        new(ref block.First, block.Stride, block.Columns, block.Stride);

    [MethodImpl(AggressiveInlining)]
    private MatrixView<T> Slot(int index) =>
        new(ref work.At(0, index * work.Rows), work.Rows, work.Rows, work.Stride);

    /// <summary>Forms the powers that the degree needs, scaled by 2⁻ˢ. False if one of them overflows.</summary>
    private bool TryChoose(out int degree, out int squarings)
    {
        squarings = 0;
        double norm = Matrix.OneNorm<T>(Slot(0));
        for (degree = 3; degree <= 9; degree += 2)
        {
            int k = degree / 2;
            Multiply(Slot(k / 2), Slot(k == 1 ? 0 : k - k / 2), Slot(k));
            if (norm <= Thetas[k - 1]) return true;
        }

        double d8 = Math.Sqrt(Math.Sqrt(Math.Sqrt(Matrix.OneNorm<T>(Slot(4)))));
        double size = Math.Max(Math.Sqrt(Math.Cbrt(Matrix.OneNorm<T>(Slot(3)))), d8);
        for (degree = 7; degree <= 9; degree += 2)
            if (size <= Thetas[degree / 2 - 1] && ExtraSquarings(degree, norm, 0) == 0) return true;

        degree = 13;
        if (!double.IsFinite(size + norm)) return false;
        if (size > Theta13 && size > d8)
        {
            Multiply(Slot(2), Slot(3), Slot(5));
            double d10 = Math.Pow(Matrix.OneNorm<T>(Slot(5)), 0.1);
            if (d10 < size) size = Math.Max(d8, d10);
        }

        if (size > Theta13) squarings = (int)Math.Ceiling(Math.Log2(size / Theta13));
        squarings += ExtraSquarings(degree, norm, squarings);
        for (int k = 0; k < 4 && squarings > 0; k++)
            Matrix.Scale<T>(Math.ScaleB(1, -squarings * Math.Max(1, 2 * k)), Whole(Slot(k)), Whole(Slot(k)));
        return true;
    }

    /// <summary>
    /// The further halvings after which the first error term, c‖|A|²ᵐ⁺¹‖/‖A‖, is below 2⁻⁵³. It guards against
    /// rounding in powers that are small only by cancellation.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private int ExtraSquarings(int degree, double norm, int squarings)
    {
        // log₂ of c · 2⁵³, with c = m!² / ((2m)! (2m + 1)!), and then of the term itself if ‖|A|ᵏ‖ were ‖A‖ᵏ.
        double excess = degree == 7 ? 1.00503 : degree == 9 ? -19.32472 : -63.44700;
        excess += 2 * degree * (Math.Log2(norm) - squarings);
        if (excess <= 0) return 0;

        int n = work.Rows;
        using var scratch = new Scratch<double>(stackalloc double[Scratch.StackLength], Scratch.Padded<double>(n, n + 2));
        var moduli = scratch.Padded(n, n + 2);
        for (int j = 0; j < n; j++)
        {
            moduli.At(j, n) = 1;
            for (int i = 0; i < n; i++)
                moduli.At(j, i) = Scalar.Abs(work.At(i, j)) / norm;
        }

        // Column sums of (|A|/‖A‖)ᵏ. Their largest never grows, so the loop can stop once it is small enough.
        double enough = double.Exp2(-excess), largest = 1;
        for (int k = 0; k <= 2 * degree; k++)
        {
            var sums = moduli.Slice(0, n + 1 - (k & 1), n, 1);
            Matrix.Multiply<double>(
                new(ref moduli.First, moduli.Stride, n, moduli.Stride), moduli.Slice(0, n + (k & 1), n, 1),
                new(ref sums.First, moduli.Stride, 1, moduli.Stride));
            largest = 0;
            foreach (double sum in sums.Column(0))
                largest = double.MaxNative(largest, sum);
            if (largest <= enough) return 0;
        }

        return (int)Math.Ceiling((excess + Math.Log2(largest)) / (2 * degree));
    }

    private bool Evaluate(int degree)
    {
        Span<double> b = stackalloc double[14];
        b[degree] = 1;
        for (int k = degree; k > 0; k--)
            b[k - 1] = b[k] * (k * (2 * degree - k + 1)) / (degree - k + 1);

        MatrixView<T> odd = Slot(5), even = Slot(6), u = Slot(7);
        Polynomial(b[1..(degree + 1)], odd);
        Polynomial(b[..degree], even);
        Multiply(Slot(0), odd, u);
        Matrix.Combine<T>(1, Whole(even), 1, Whole(u), Whole(odd));
        Matrix.Combine<T>(1, Whole(even), -1, Whole(u), Whole(even));
        return LU.Eliminate<T>(even, odd, Result);
    }

    /// <summary>destination = Σ b[2k] A²ᵏ. Terms above A⁸ share the factor A⁶.</summary>
    private void Polynomial(ReadOnlySpan<double> b, MatrixView<T> destination)
    {
        int terms = b.Length / 2;
        if (terms > 4)
        {
            Sum(b[6..], terms = 3, 0, Slot(7));
            Multiply(Slot(3), Slot(7), destination);
        }

        Sum(b, terms, b.Length > 9 ? 1 : 0, destination);
        for (int j = 0; j < work.Rows; j++)
            destination.At(j, j) += Scalar.FromReal<T>(b[0]);
    }

    /// <summary>destination = keep · destination + b[2] A² + … + b[2·terms] A^(2·terms), keep being 0 or 1.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Sum(ReadOnlySpan<double> b, int terms, int keep, MatrixView<T> destination)
    {
        nint length = work.Stride * work.Rows;
        for (nint i = 0; i < length; i += Simd<T>.Count)
        {
            Pack sum = keep == 0 ? default : Simd<T>.Load(ref destination.First, i);
            for (int k = terms; k > 0; k--)
                sum = Simd<T>.MultiplyAdd(Simd<T>.Splat(b[2 * k]), Simd<T>.Load(ref work.First, k * length + i), sum);
            Simd<T>.Store(sum, ref destination.First, i);
        }
    }
}
