using System.Numerics;

namespace Manifolds.Optimization.Tests;

/// <summary>The sphere of <see cref="Vector3"/>: single precision, value types, and only the required members.</summary>
internal sealed class VectorSphere : IRiemannianManifold<Vector3, Vector3>
{
    public int Dimension => 2;

    public double Epsilon => Math.ScaleB(1, -23);

    public Vector3 CreatePoint() => default;

    public Vector3 CreateTangent() => default;

    public void Copy(in Vector3 source, ref Vector3 destination) => destination = source;

    public double Inner(in Vector3 point, in Vector3 left, in Vector3 right) =>
        (double)left.X * right.X + (double)left.Y * right.Y + (double)left.Z * right.Z;

    public void Combine(double leftScale, in Vector3 left, double rightScale, in Vector3 right, ref Vector3 destination) =>
        destination = (float)leftScale * left + (float)rightScale * right;

    public void Exp(in Vector3 point, in Vector3 direction, double time, ref Vector3 destination) =>
        destination = Vector3.Normalize(Vector3.TransformNormal(point, Rotation(point, direction, time)));

    public void Transport(in Vector3 point, in Vector3 direction, double time, in Vector3 vector, ref Vector3 destination) =>
        destination = Vector3.TransformNormal(vector, Rotation(point, direction, time));

    private Matrix4x4 Rotation(Vector3 point, Vector3 direction, double time)
    {
        double speed = this.Norm(point, direction);
        return Matrix4x4.CreateFromAxisAngle(Vector3.Cross(point, direction / (float)speed), (float)(time * speed));
    }
}
