namespace PdnSeam.Cli.Files;

/// <summary>Writes a file whole or not at all, and replaces one only when told to.</summary>
internal static class OutputFile
{
    public static StringComparer SameName { get; } =
        OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    /// <summary>Refuses a path before the work is done, rather than after.</summary>
    public static void Check(string path, bool overwrite)
    {
        if (RefusedFormats.Name(path) is { } name)
        {
            throw new IOException($"{path} is {name}, which pdnseam never replaces.");
        }

        if (!overwrite && Path.Exists(path))
        {
            throw new IOException($"{path} exists. Add --overwrite to replace it.");
        }
    }

    public static void Write(string path, bool overwrite, Action<Stream> write, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        string draft = Path.Join(folder, $".pdnseam-{Guid.NewGuid():N}.tmp");
        try
        {
            Directory.CreateDirectory(folder);
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.Delete))
            {
                // After Ctrl+C, the process does not wait long for an encoder.
                using var cleanup = cancellation.Register(() => File.Delete(draft));
                if (!OperatingSystem.IsWindows() && File.Exists(path))
                {
                    // A private photo stays private when it is replaced.
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(path));
                }

                write(stream);
                stream.Flush(flushToDisk: true);
            }

            cancellation.ThrowIfCancellationRequested();
            File.Move(draft, path, overwrite);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"{path} cannot be written. {failure.Message.Replace(draft, path)}", failure);
        }
        catch (ArgumentOutOfRangeException failure)
        {
            // This is how .NET reports EFBIG.
            throw new IOException($"{path} cannot be written. It is beyond the limit on the size of a file.", failure);
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }
}
