using PdnSeam.Compute.Gpu;

namespace PdnSeam.Tests.Compute.Gpu;

/// <summary>The <see cref="OpenCLDriver"/> as the engine's GPU.</summary>
internal static class OpenCL
{
    private static readonly Lazy<GpuDevice> Shared = new(() => new(NewQueue()));

    public static bool IsRequired => Environment.GetEnvironmentVariable("PDNSEAM_REQUIRE_OPENCL") == "1";

    public static string SkipReason { get; } = OpenCLDriver.IsInstalled || IsRequired ? null : OpenCLDriver.Missing;

    public static GpuDevice Device => Shared.Value;

    public static GpuQueue NewQueue(long memoryLimit = long.MaxValue) => new(OpenCLDriver.Start(), memoryLimit);
}

internal sealed class OpenCLFactAttribute : FactAttribute
{
    public OpenCLFactAttribute() => Skip = OpenCL.SkipReason;
}

internal sealed class OpenCLTheoryAttribute : TheoryAttribute
{
    public OpenCLTheoryAttribute() => Skip = OpenCL.SkipReason;
}
