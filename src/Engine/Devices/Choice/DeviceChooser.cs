using System.Runtime.Loader;
using PdnSeam.Compute.Gpu;

namespace PdnSeam.Compute.Choice;

/// <summary>Gives each job the device that it asks for, and the CPU when a GPU fails. Jobs may come from any thread.</summary>
internal sealed class DeviceChooser(IComputeDevice cpu, GpuSlot cuda, GpuSlot openCL, TimeProvider time)
    : IDeviceChooser, IDisposable
{
    // Some OpenCL drivers kill the process when they are merely listed, so the automatic choice knows only CUDA.
    public GpuTrials Trials { get; } = new(cpu, cuda, time);

    public (T Result, string Device) Run<T>(DeviceChoice choice, Workload workload, Workers workers, Func<IComputeDevice, T> job)
    {
        var trial = choice == DeviceChoice.Auto ? Trial.For(workload, workers.Threads) : null;
        using var busy = Trials.Busy(trial);
        var slot = choice switch
        {
            DeviceChoice.Gpu => BestSlot(workers.Cancellation),
            DeviceChoice.Auto when trial is not null && Trials.GpuWon(trial) => cuda,
            _ => null,
        };

        if (slot?.Start(workers.Cancellation) is { } gpu)
        {
            try
            {
                var watched = new WatchedDevice(gpu);
                return (job(watched), watched.WasUsed ? gpu.Name : cpu.Name);
            }
            catch (GpuException failure)
            {
                slot.Report(failure);
            }
        }

        return (job(cpu), cpu.Name);
    }

    /// <inheritdoc cref="Devices.List"/>
    public IReadOnlyList<string> List()
    {
        var slot = BestSlot(CancellationToken.None);
        string[] inUse = slot.Start(CancellationToken.None) is { } gpu ? [$"{gpu.Name} ({slot.DriverName})"] : [];
        return [cpu.Name, .. inUse, .. cuda.PassedOver.Concat(openCL.PassedOver).Select(line => $"not used: {line}")];
    }

    /// <summary>Disposes this when a plugin's load context unloads. ILGPU's threads would keep that alive.</summary>
    public DeviceChooser UntilUnloaded()
    {
        if (AssemblyLoadContext.GetLoadContext(typeof(DeviceChooser).Assembly) is { IsCollectible: true } context)
        {
            context.Unloading += _ => Dispose();
        }

        return this;
    }

    /// <summary>Lets go of the drivers without waiting for a start. Jobs still run afterwards, on the CPU.</summary>
    public void Dispose()
    {
        Trials.Dispose();
        cuda.Dispose();
        openCL.Dispose();
    }

    // A GPU that failed under CUDA is not given a second chance under OpenCL.
    private GpuSlot BestSlot(CancellationToken cancellation) =>
        cuda.Start(cancellation) is null && cuda.FoundNoGpu ? openCL : cuda;
}
