using PdnSeam.Compute.Gpu;

namespace PdnSeam.Compute.Choice;

/// <summary>A kind of GPU driver. Nothing of it, nor of ILGPU, is loaded before <paramref name="Start"/>.</summary>
/// <param name="Start">Returns a GPU or null, and describes the devices that it passes over.</param>
internal sealed record GpuDriver(string Name, Func<bool> MayBeInstalled, Func<Action<string>, IComputeDevice?> Start);

/// <summary>One driver's GPU through its life: started at most once, checked, and closed for good if it fails.</summary>
/// <param name="recordFolder">Where the <see cref="StartRecord"/> is kept.</param>
internal sealed class GpuSlot(GpuDriver driver, Func<string> recordFolder) : IDisposable
{
    private readonly Lock gate = new();
    private readonly List<string> passedOver = [];
    private readonly Lazy<bool> mayBeInstalled = new(driver.MayBeInstalled);
    private Task? start;
    private IComputeDevice? gpu;
    private bool closed;

    /// <summary>How long a start may take before it counts as hung.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(60);

    public string DriverName => driver.Name;

    /// <summary>Whether a start has a chance. Asking costs next to nothing.</summary>
    public bool IsWorthStarting => !Volatile.Read(ref closed) && mayBeInstalled.Value;

    /// <summary>Whether the start ended well, but the driver or its GPU is missing.</summary>
    public bool FoundNoGpu { get; private set; }

    /// <summary>A line for each device that is not used, with the reason.</summary>
    public string[] PassedOver
    {
        get
        {
            lock (gate)
            {
                return [.. passedOver];
            }
        }
    }

    /// <summary>The GPU, or null if it cannot be used. Cancelling stops the wait for a start, but not the start.</summary>
    public IComputeDevice? Start(CancellationToken cancellation)
    {
        lock (gate)
        {
            start ??= closed ? Task.CompletedTask : Task.Run(StartAsync, CancellationToken.None);
        }

        start.Wait(cancellation);
        return Volatile.Read(ref gpu);
    }

    /// <summary>Hears of a failed job. Unless only memory was lacking, the GPU is not trusted again.</summary>
    public void Report(GpuException failure)
    {
        if (!failure.IsTooLarge)
        {
            Close($"it failed during a job ({failure.Message})");
        }
    }

    public void Dispose() => Close("it has been shut down");

    private async Task StartAsync()
    {
        try
        {
            if (mayBeInstalled.Value)
            {
                await StartOnRecordAsync().ConfigureAwait(false);
            }

            FoundNoGpu = gpu is null && !closed;
            if (FoundNoGpu && PassedOver.Length == 0)
            {
                Note("no GPU was found");
            }
        }
        catch (Exception failure)
        {
            Close($"it could not be started ({failure.GetBaseException().Message})");
        }
    }

    private async Task StartOnRecordAsync()
    {
        string folder = recordFolder();
        if (StartRecord.IsUnfinished(folder, driver.Name))
        {
            Close($"an earlier start never finished. To try again, delete {folder}");
            return;
        }

        // A driver may never return, so it gets a background thread of its own, which nothing has to wait for.
        using var record = new StartRecord(folder, driver.Name);
        var attempt = Task.Factory.StartNew(
            Attempt, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        await attempt.WaitAsync(Patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!attempt.IsCompleted)
        {
            record.LeaveUnfinished();
            Close($"its start did not finish. To try again, delete {folder}");
        }
    }

    // Drivers finish compiling at a kernel's first launch, so the check belongs to the start.
    private void Attempt()
    {
        IComputeDevice? found = null;
        try
        {
            found = driver.Start(Note);
            if (found is not null && !SampleJob.Smallest().All(job => job.Run(found).SequenceEqual(job.Run(CpuDevice.Instance))))
            {
                Close($"{found.Name} gave wrong results");
            }

            lock (gate)
            {
                (gpu, found) = closed ? (null, found) : (found, (IComputeDevice?)null);
            }
        }
        catch (Exception failure)
        {
            Close($"it could not be started ({failure.Message})");
        }

        (found as IDisposable)?.Dispose();
    }

    private void Note(string line)
    {
        lock (gate)
        {
            passedOver.Add($"{driver.Name}: {line.ReplaceLineEndings(" ")}");
        }
    }

    private void Close(string reason)
    {
        IComputeDevice? last;
        lock (gate)
        {
            if (!closed)
            {
                Note(reason);
            }

            (last, gpu, closed) = (gpu, null, true);
        }

        (last as IDisposable)?.Dispose();
    }
}
