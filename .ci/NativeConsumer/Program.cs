using System.Numerics;
using Manifolds;
using Manifolds.Grassmann;
using Manifolds.LinearAlgebra;

// Two subspaces on opposite sides of a centre have that centre as their mean.
var random = new Random(1);
var manifold = new Grassmannian<Complex>(8, 3);
Matrix<Complex> centre = manifold.RandomPoint(random), direction = manifold.RandomTangent(centre, random);
var samples = SubspaceSet.Of([manifold.Exp(centre, direction, 0.5), manifold.Exp(centre, direction, -0.5)]);

var workspace = Workspace.For(manifold);
Matrix<Complex> mean = manifold.CreatePoint();
KarcherMean.Of(samples, ref mean, workspace);
long before = GC.GetAllocatedBytesForCurrentThread();
var result = KarcherMean.Of(samples, ref mean, workspace);
long bytes = GC.GetAllocatedBytesForCurrentThread() - before;

double error = manifold.Distance(centre, mean);
Console.WriteLine($"{result}; error {error:G2}, {bytes} bytes allocated");
return result.Unique && error < 1e-11 && bytes == 0 ? 0 : 1;
