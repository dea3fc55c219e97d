using PdnSeam.Compute.Gpu;

namespace PdnSeam.Compute.Choice;

/// <summary>
/// Learns which jobs a GPU does faster. Trials run in the background, only while no job does, and only for the kinds
/// of job that have kept someone waiting.
/// </summary>
internal sealed class GpuTrials(IComputeDevice cpu, GpuSlot slot, TimeProvider time) : IDisposable
{
    /// <summary>A trial is held once its jobs have taken this long in all.</summary>
    public static readonly TimeSpan WorthATrial = TimeSpan.FromMilliseconds(250);

    // One preview is many jobs, with other work between them.
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(2);

    private readonly Lock gate = new();
    private readonly Dictionary<Trial, TimeSpan> waited = [];
    private readonly Dictionary<Trial, bool> outcomes = [];
    private CancellationTokenSource? idle;
    private int jobs;

    /// <summary>The latest round of trials, which never throws.</summary>
    public Task Background { get; private set; } = Task.CompletedTask;

    public bool GpuWon(Trial trial)
    {
        lock (gate)
        {
            return outcomes.GetValueOrDefault(trial);
        }
    }

    /// <summary>Holds off all trials until it is disposed, and counts the time in between towards one of them.</summary>
    public IDisposable Busy(Trial? trial)
    {
        lock (gate)
        {
            jobs++;
            Interrupt();
            return new Job(this, trial, time.GetTimestamp());
        }
    }

    public void Dispose() => Interrupt();

    private void Interrupt()
    {
        lock (gate)
        {
            // Left undisposed, as a trial may still be looking at its token. It holds no timer or handle.
            _ = idle?.CancelAsync();
            idle = null;
        }
    }

    private void End(Trial? trial, long start)
    {
        lock (gate)
        {
            jobs--;
            if (trial is null || !slot.IsWorthStarting)
            {
                return;
            }

            waited[trial] = waited.GetValueOrDefault(trial) + time.GetElapsedTime(start);
            Trial[] due = [.. waited.Keys.Where(kind => waited[kind] >= WorthATrial && !outcomes.ContainsKey(kind))];
            if (jobs == 0 && due.Length > 0)
            {
                var cancellation = (idle = new()).Token;
                Background = Task.Run(() => HoldAsync(due, cancellation));
            }
        }
    }

    private async Task HoldAsync(Trial[] due, CancellationToken cancellation)
    {
        await Task.Delay(Pause, time, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        foreach (var trial in due)
        {
            bool won = Hold(trial, cancellation);
            lock (gate)
            {
                // A job that came meanwhile has spoilt the times. The trial is held again after it.
                if (!cancellation.IsCancellationRequested)
                {
                    outcomes[trial] = won;
                }
            }
        }
    }

    private bool Hold(Trial trial, CancellationToken cancellation)
    {
        try
        {
            return !cancellation.IsCancellationRequested
                && slot.Start(cancellation) is { } gpu && trial.GpuWins(cpu, gpu, time, cancellation);
        }
        catch (Exception failure)
        {
            // Nobody asked for this work, so nothing that goes wrong in it may reach anybody.
            if (failure is GpuException ofGpu)
            {
                slot.Report(ofGpu);
            }

            return false;
        }
    }

    private sealed class Job(GpuTrials trials, Trial? trial, long start) : IDisposable
    {
        public void Dispose() => trials.End(trial, start);
    }
}
