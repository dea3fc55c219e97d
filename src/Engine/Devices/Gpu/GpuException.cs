namespace PdnSeam.Compute.Gpu;

/// <summary>The GPU could not do its part of a job, which the CPU then does instead. It never leaves the engine.</summary>
internal sealed class GpuException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>Whether only memory was lacking, so that the GPU can still do other jobs.</summary>
    public bool IsOutOfMemory { get; init; }
}
