using System.Numerics;
using System.Runtime.CompilerServices;
using static Manifolds.Grassmann.Kernel.Lanes;

namespace Manifolds.Grassmann.Kernel;

/// <summary>A real polynomial of one Hermitian m×m matrix Z a lane, in few products.</summary>
/// <param name="m">The order of the matrices, at least 3.</param>
/// <param name="powers">Room for <see cref="Matrices"/> matrices, of which the first four hold Z to Z⁴.</param>
/// <param name="stride">The vectors from one matrix to the next.</param>
internal readonly unsafe struct MatrixPolynomial<T, TReal>(int m, Vector<TReal>* powers, nint stride)
    where T : unmanaged
    where TReal : unmanaged
{
    public const int Matrices = MostPowers + 2;

    private const int MostPowers = 4;

    /// <summary>
    /// h(S), given S and, as the second matrix, S². It is Horner's rule in a power of Z = S − centre, with combinations
    /// of the lower powers as coefficients (Paterson and Stockmeyer).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector<TReal>* Evaluate(ArcsinePolynomial polynomial, Vector<TReal>* s)
    {
        ReadOnlySpan<double> coefficients = polynomial.Coefficients.AsSpan();
        Vector<TReal>* c = stackalloc Vector<TReal>[coefficients.Length];
        for (int k = 0; k < coefficients.Length; k++)
            c[k] = All<TReal>(coefficients[k]);

        int degree = coefficients.Length - 1;
        bool reduce = degree >= m && m <= 2 * MostPowers;
        int highest = reduce ? (m + 1) / 2 : Math.Min(MostPowers, degree);
        MakePowers(s, polynomial.Centre, highest);
        if (reduce)
        {
            Reduce(c, degree);
            degree = m - 1;
        }

        Vector<TReal>* result = Power(MostPowers + 1), previous = Power(MostPowers + 2);
        for (int top = (degree - 1) / highest * highest, first = top; first >= 0; first -= highest)
        {
            Vector<TReal>* swap = previous;
            previous = result;
            result = swap;
            Combine(c + first, first == top ? degree - top : highest - 1, result);
            if (first < top)
                LaneMatrices<T, TReal>.AddHermitianProduct(m, Power(highest), previous, result);
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<TReal>* Power(int k) => powers + (k - 1) * stride;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MakePowers(Vector<TReal>* s, double centre, int highest)
    {
        Vector<TReal>* z = Power(1), z2 = Power(2);
        Vector<TReal> twiceCentre = All<TReal>(2 * centre);
        for (nint k = 0, length = LaneMatrices<T, TReal>.Length(m); k < length; k++)
            z2[k] = MultiplySubtract(twiceCentre, z[k] = s[k], z2[k]);
        LaneMatrices<T, TReal>.AddIdentity(m, All<TReal>(-centre), z);
        LaneMatrices<T, TReal>.AddIdentity(m, All<TReal>(centre * centre), z2);
        for (int k = 3; k <= highest; k++)
            LaneMatrices<T, TReal>.HermitianProduct(m, Power(k - 2), z2, Power(k));
    }

    /// <summary>
    /// Lowers the degree to m − 1 with Zᵐ = Σ eₖ Zᵐ⁻ᵏ (Cayley and Hamilton). The eₖ follow from the traces tₖ of the
    /// powers by Newton's identities, k eₖ = tₖ − Σ eⱼ tₖ₋ⱼ. No eigenvalue is computed, so repeated ones do no harm.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Reduce(Vector<TReal>* c, int degree)
    {
        Vector<TReal>* t = stackalloc Vector<TReal>[2 * (2 * MostPowers + 1)], e = t + 2 * MostPowers + 1;
        e[1] = t[1] = LaneMatrices<T, TReal>.Trace(m, powers);
        for (int k = 2; k <= m; k++)
        {
            Vector<TReal> sum = t[k] = LaneMatrices<T, TReal>.Inner(m, Power(k / 2), Power(k - k / 2));
            for (int j = 1; j < k; j++)
                sum = MultiplySubtract(e[j], t[k - j], sum);
            e[k] = sum * All<TReal>(1.0 / k);
        }

        nint order = m;
        for (Vector<TReal>* leading = c + degree; leading >= c + order; leading--)
        {
            Vector<TReal> factor = *leading;
            for (nint k = 1; k <= order; k++)
                leading[-k] = MultiplyAdd(factor, e[k], leading[-k]);
        }
    }

    /// <summary>Writes c₀ I + c₁ Z + … up to a degree from 1 to 4.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Combine(Vector<TReal>* c, int degree, Vector<TReal>* result)
    {
        nint length = LaneMatrices<T, TReal>.Length(m);
        Vector<TReal>* z = Power(1), z2 = Power(2), z3 = Power(3), z4 = Power(4);
        Vector<TReal> c1 = c[1], c2 = degree >= 2 ? c[2] : default;
        if (degree <= 2)
        {
            for (nint k = 0; k < length; k++)
                result[k] = MultiplyAdd(c1, z[k], c2 * z2[k]);
        }
        else
        {
            Vector<TReal> c3 = c[3];
            for (nint k = 0; k < length; k++)
                result[k] = MultiplyAdd(c1, z[k], MultiplyAdd(c2, z2[k], c3 * z3[k]));
            for (nint k = 0; degree == 4 && k < length; k++)
                result[k] = MultiplyAdd(c[4], z4[k], result[k]);
        }

        LaneMatrices<T, TReal>.AddIdentity(m, c[0], result);
    }
}
