global using Manifolds.Optimization;
global using Basis = Manifolds.LinearAlgebra.Matrix<System.Numerics.Complex>;
global using Options = Manifolds.Optimization.SolverOptions<
    Manifolds.LinearAlgebra.Matrix<System.Numerics.Complex>, Manifolds.LinearAlgebra.Matrix<System.Numerics.Complex>>;
