namespace Manifolds.Testing;

internal static class Allocation
{
    /// <summary>Asserts that a repeated call allocates nothing, once a first call has filled pools and workspaces.</summary>
    public static void AssertNone(Action action)
    {
        // A collection that another test starts may trim the array pool, so one clean repeat in three is enough:
        // code that does allocate does so every time.
        action();
        long least = long.MaxValue;
        for (int attempt = 0; attempt < 3 && least > 0; attempt++)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            action();
            least = Math.Min(least, GC.GetAllocatedBytesForCurrentThread() - before);
        }

        Assert.Equal(0, least);
    }
}
