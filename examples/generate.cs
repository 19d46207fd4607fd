#:project ../src/Manifolds.Grassmann/Manifolds.Grassmann.csproj
#:project ../src/Manifolds.IO/Manifolds.IO.csproj
#:property PublishAot=false

// Writes the example files. From the repository's root: dotnet run examples/generate.cs -c Release
using System.Numerics;
using Manifolds;
using Manifolds.Grassmann;
using Manifolds.IO;
using Manifolds.LinearAlgebra;

// 100 planes in C^8, each up to 0.5 from a centre in a random direction, and each in a basis that is not orthonormal.
var random = new Random(1);
var planes = new Grassmannian<Complex>(8, 2);
Matrix<Complex> centre = planes.RandomPoint(random);
var bases = new Matrix<Complex>[100];
for (int i = 0; i < bases.Length; i++)
{
    Matrix<Complex> plane = planes.Exp(centre, planes.RandomTangent(centre, random), 0.5 * random.NextDouble());
    bases[i] = plane * Matrix.Gaussian<Complex>(2, 2, random);
}

ArrayFile.Write("examples/subspaces.npy", bases);
ArrayFile.Write("examples/centre.npy", centre);
