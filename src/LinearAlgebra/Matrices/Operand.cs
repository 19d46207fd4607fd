namespace Manifolds.LinearAlgebra;

/// <summary>How a matrix enters a product or a solve.</summary>
public enum Operand
{
    /// <summary>A, as it is stored.</summary>
    Plain,

    /// <summary>The conjugate transpose Aᴴ.</summary>
    Adjoint,

    /// <summary>The transpose Aᵀ, without conjugation.</summary>
    Transpose,
}
