namespace Manifolds.Optimization;

/// <summary>What looks wrong with a derivative.</summary>
public enum DerivativeFault
{
    /// <summary>Nothing: it agrees with the cost.</summary>
    None,

    /// <summary>It has the wrong sign.</summary>
    Sign,

    /// <summary>It is twice or half what it should be, and perhaps of the wrong sign too.</summary>
    FactorOfTwo,

    /// <summary>Its complex conjugate would agree, perhaps after a factor of 2.</summary>
    Conjugate,

    /// <summary>It has a part outside the tangent space.</summary>
    NotTangent,

    /// <summary>The Hessian is not symmetric.</summary>
    NotSymmetric,

    /// <summary>It disagrees with the cost in some other way.</summary>
    Mismatch,

    /// <summary>It, or the cost, is NaN or infinite at the point or right beside it.</summary>
    NonFinite,

    /// <summary>The cost varies too little along the direction to tell.</summary>
    Inconclusive,
}
