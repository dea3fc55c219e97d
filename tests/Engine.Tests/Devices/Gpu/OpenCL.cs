using System.Runtime.InteropServices;
using ILGPU;
using ILGPU.Runtime.OpenCL;
using PdnSeam.Compute.Gpu;

namespace PdnSeam.Tests.Compute.Gpu;

/// <summary>This machine's first OpenCL device, even if it is only a CPU behind PoCL or Oclgrind.</summary>
internal static class OpenCL
{
    private static readonly Lazy<GpuDevice> Shared = new(() => new(NewQueue()));

    static OpenCL()
    {
        if (OperatingSystem.IsLinux())
        {
            // PoCL lacks the generic address space that ILGPU writes into its code, and would swallow divisions by zero.
            // It reads the C library's environment, which .NET's own setter leaves alone.
            _ = SetEnvironment("POCL_EXTRA_BUILD_FLAGS\0"u8.ToArray(), "-D__generic=__global\0"u8.ToArray(), overwrite: 0);
            _ = SetEnvironment("POCL_SIGFPE_HANDLER\0"u8.ToArray(), "0\0"u8.ToArray(), overwrite: 0);
        }

        bool runs = Environment.GetEnvironmentVariable("PDNSEAM_REQUIRE_OPENCL") == "1"
            || !CLDevice.GetDevices(_ => true).IsEmpty;
        SkipReason = runs ? null : "There is no OpenCL driver. On Debian, install pocl-opencl-icd and ocl-icd-opencl-dev.";
    }

    public static string SkipReason { get; }

    public static GpuDevice Device => Shared.Value;

    public static GpuQueue NewQueue(long memoryLimit = long.MaxValue)
    {
        var context = Context.Create(builder => builder.OpenCL(_ => true));
        Assert.True(context.GetCLDevices().Count > 0, "There is no OpenCL driver.");
        var device = context.GetCLDevice(0);
        typeof(CLCapabilityContext).GetProperty(nameof(CLCapabilityContext.GenericAddressSpace))
            .SetValue(device.Capabilities, true);
        return new(device.CreateCLAccelerator(context), memoryLimit);
    }

    [DllImport("libc", EntryPoint = "setenv")]
    private static extern int SetEnvironment(byte[] name, byte[] value, int overwrite);
}

internal sealed class OpenCLFactAttribute : FactAttribute
{
    public OpenCLFactAttribute() => Skip = OpenCL.SkipReason;
}

internal sealed class OpenCLTheoryAttribute : TheoryAttribute
{
    public OpenCLTheoryAttribute() => Skip = OpenCL.SkipReason;
}
