using PdnSeam.Compute.Choice;
using PdnSeam.Compute.Gpu;

namespace PdnSeam.Compute;

/// <summary>The processors that the engine can use.</summary>
public static class Devices
{
    private static readonly Lazy<DeviceChooser> ThisMachine = new(ForThisMachine);

    /// <summary>
    /// Describes each device in a line: the CPU, then the GPU that <see cref="DeviceChoice.Gpu"/> takes, if one works. Lines
    /// that begin "not used:" say what was passed over, and why. This starts the GPU drivers, as choosing the GPU does.
    /// </summary>
    public static IReadOnlyList<string> List() => ThisMachine.Value.List();

    /// <summary>
    /// Runs a job on the device that the options ask for, and names the device that finished it. If a GPU fails, the
    /// job is called again with the CPU, so it must be safe to start over.
    /// </summary>
    internal static (T Result, string Device) Run<T>(
        ComputeOptions options, Workload workload, Workers workers, Func<IComputeDevice, T> job) =>
        (options.Chooser ?? ThisMachine.Value).Run(options.Device, workload, workers, job);

    private static DeviceChooser ForThisMachine()
    {
        var cuda = new GpuSlot(new("CUDA", HasNvidiaDriver, GpuDrivers.StartCuda), StartRecord.UserFolder);
        var openCL = new GpuSlot(new("OpenCL", () => true, GpuDrivers.StartOpenCL), StartRecord.UserFolder);
        return new DeviceChooser(CpuDevice.Instance, cuda, openCL, TimeProvider.System).UntilUnloaded();
    }

    // Looks without loading, so that on most computers the automatic choice runs no driver's code at all.
    private static bool HasNvidiaDriver() => OperatingSystem.IsWindows()
        ? File.Exists(Path.Combine(Environment.SystemDirectory, "nvcuda.dll"))
        : File.Exists("/proc/driver/nvidia/version") || File.Exists("/usr/lib/wsl/lib/libcuda.so");
}
