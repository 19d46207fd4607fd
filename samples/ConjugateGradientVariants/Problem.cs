using System.Numerics;
using Manifolds.Grassmann;
using Manifolds.LinearAlgebra;

namespace Manifolds.Samples;

/// <summary>A cost on a complex Grassmannian, a start, and the size of the Hessian where that is known.</summary>
internal sealed record Problem(
    Grassmannian<Complex> Manifold, IObjective<Basis, Basis> Cost, Basis Start, double? Curvature)
{
    /// <summary>The mean of 100 subspaces of dimension 3 in ℂ¹², each the given distance from a centre.</summary>
    public static Problem Mean(double spread, Random random)
    {
        var manifold = new Grassmannian<Complex>(12, 3);
        Basis centre = manifold.RandomPoint(random);
        Basis[] samples =
            [.. Enumerable.Range(0, 100).Select(_ => manifold.Exp(centre, manifold.RandomTangent(centre, random), spread))];
        return new(manifold, KarcherCost.Of(SubspaceSet.Of(samples)), samples[0], Curvature: 2);
    }

    /// <summary>
    /// The dominant plane of a Hermitian matrix of order 60 and norm 1. Its other eigenvalues crowd toward the top two,
    /// so that the Hessian at the solution has the given condition number.
    /// </summary>
    public static Problem DominantSubspace(double condition, Random random)
    {
        const int Order = 60, Rank = 2;
        var manifold = new Grassmannian<Complex>(Order, Rank);
        Basis vectors = QR.Of(Matrix.Gaussian<Complex>(Order, Order, random)).Q;
        Complex[] values = [.. Enumerable.Range(0, Order).Select(i =>
            i < Rank ? 1 : 1 - Math.Pow(condition, (i - Rank) / (Order - Rank - 1.0) - 1))];
        Basis hessian = -2 * vectors * Matrix.Diagonal<Complex>(values) * vectors.Adjoint();
        var cost = Objective.FromEuclidean(
            manifold,
            (in x, ref gradient) =>
            {
                Matrix.Multiply<Complex>(hessian, x, gradient);
                return Matrix.Inner<Complex>(x, gradient) / 2;
            },
            (in _, in direction, ref image) => Matrix.Multiply<Complex>(hessian, direction, image));
        return new(manifold, cost, manifold.RandomPoint(random), Curvature: null);
    }
}
