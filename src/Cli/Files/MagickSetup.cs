using ImageMagick;

namespace PdnSeam.Cli.Files;

/// <summary>Gives ImageMagick our own configuration and limits, whatever another program's copy of it was told.</summary>
internal static class MagickSetup
{
    // Each of these leads to a policy.xml, which can forbid a format or a size.
    private static readonly string[] SearchPaths =
        ["MAGICK_CONFIGURE_PATH", "MAGICK_HOME", "XDG_CONFIG_HOME", "HOME", "USERPROFILE", "APPDATA", "LOCALAPPDATA"];

    private static readonly Lazy<bool> Started = new(Start);

    /// <summary>The machine's memory, or less under a container's limit or DOTNET_GCHeapHardLimit.</summary>
    private static long MemoryCap => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static void Ensure() => _ = Started.Value;

    /// <summary>Refuses a picture that cannot be decoded under the cap, which the codecs' own buffers would not heed.</summary>
    public static void CheckMemory(long pixels, IMagickImage<byte> header, ImageFormat format)
    {
        // Our pixels and ImageMagick's, and a third copy in a codec that may not work row by row.
        bool worksOnWhole = format.Coder is MagickFormat.WebP or MagickFormat.Heic or MagickFormat.Avif or MagickFormat.Tiff
            || header.Interlace is not (Interlace.NoInterlace or Interlace.Undefined);
        long needed = pixels * (8 + (worksOnWhole ? 4 * ((header.Depth + 7) / 8) : 0));
        if (needed > MemoryCap)
        {
            throw new IOException(
                $"There is not enough memory for this image: decoding it takes {needed >> 20} MB, " +
                $"and the cap is {MemoryCap >> 20} MB.");
        }
    }

    private static bool Start()
    {
        // ImageMagick reads its policy once, at the start. The variables are then put back, for the GPU's drivers.
        var changed = SearchPaths.Where(name => Environment.GetEnvironmentVariable(name) is not null).ToList();
        changed.ForEach(name => MagickNET.SetEnvironmentVariable(name, AppContext.BaseDirectory));
        MagickNET.Initialize();

        // With no disk to spill to, a picture that does not fit fails at once. The limits on size are ours to name.
        ResourceLimits.Memory = ResourceLimits.MaxMemoryRequest = (ulong)MemoryCap;
        ResourceLimits.Disk = 0;
        ResourceLimits.Area = ResourceLimits.Width = ResourceLimits.Height = ResourceLimits.ListLength = int.MaxValue;
        changed.ForEach(name => MagickNET.SetEnvironmentVariable(name, Environment.GetEnvironmentVariable(name)!));
        return true;
    }
}
