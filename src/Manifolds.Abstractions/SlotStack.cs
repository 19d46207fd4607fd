namespace Manifolds;

/// <summary>A stack of arrays. Each request gets its own array, so growth never moves what is already lent.</summary>
internal sealed class SlotStack<T>(Func<T> create)
{
    private readonly List<T[]> slots = [];

    public int Used { get; set; }

    public Span<T> Take(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        if (Used == slots.Count || slots[Used].Length < count)
            Grow(count);
        return slots[Used++].AsSpan(0, count);
    }

    private void Grow(int count)
    {
        if (Used == slots.Count)
            slots.Add([]);
        T[] old = slots[Used], grown = new T[count];
        for (int i = 0; i < count; i++)
            grown[i] = i < old.Length ? old[i] : create();
        slots[Used] = grown;
    }
}
