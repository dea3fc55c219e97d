using System.Runtime.Loader;

namespace PdnSeam.SeamCarveEffect;

/// <summary>Keeps shared guides from one run of the effect to the next. They are large, so it keeps few, for a while.</summary>
internal sealed class GuideMemory : IDisposable
{
    // One that is under way, and one from a dialog that may yet be cancelled.
    private const int Capacity = 2;

    // From the last use of any guide.
    private static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(30);

    private readonly Lock gate = new();
    private readonly List<SharedGuide> newestFirst = [];
    private readonly ITimer expiry;

    public GuideMemory(TimeProvider time) =>
        expiry = time.CreateTimer(_ => Forget(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);

    public static GuideMemory OfThisProcess { get; } = CreateForProcess();

    /// <summary>The guide by which other layers have been resized, if the active one is still waiting for it.</summary>
    public SharedGuide? Recall(GuideSettings settings, IReadOnlyList<Fingerprint> layers, int active)
    {
        lock (gate)
        {
            return newestFirst.Find(
                kept => kept.Settings == settings && kept.IsUnderWayIn(layers) && kept.IsOriginal(layers[active]));
        }
    }

    public void Keep(SharedGuide guide, IReadOnlyList<Fingerprint> layers)
    {
        lock (gate)
        {
            newestFirst.Remove(guide);
            if (newestFirst.Count == Capacity)
            {
                newestFirst.Remove(newestFirst.FindLast(kept => !kept.IsUnderWayIn(layers)) ?? newestFirst[^1]);
            }

            newestFirst.Insert(0, guide);
            expiry.Change(Lifetime, Timeout.InfiniteTimeSpan);
        }
    }

    public void Dispose() => expiry.Dispose();

    private static GuideMemory CreateForProcess()
    {
        // A running timer would keep the plugin from unloading.
        var memory = new GuideMemory(TimeProvider.System);
        AssemblyLoadContext.GetLoadContext(typeof(GuideMemory).Assembly)!.Unloading += _ => memory.Dispose();
        return memory;
    }

    private void Forget()
    {
        lock (gate)
        {
            newestFirst.Clear();
        }
    }
}
