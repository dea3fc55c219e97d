namespace PdnSeam.Cli.MultiSize;

/// <summary>
/// The input of a decompressor. .NET's accepts a stream that lacks its checksum, and ignores what follows one. Handing
/// over the last byte alone shows both: a whole stream asks for that byte, and for nothing after it.
/// </summary>
internal sealed class ExactInput(ReadOnlyMemory<byte> data) : MemoryStream(data.ToArray(), writable: false)
{
    private bool wasShort;

    public bool WasReadExactly => Position == Length && !wasShort;

    // A derived MemoryStream sends reads into a span here too.
    public override int Read(byte[] buffer, int offset, int count)
    {
        wasShort |= Position == Length;
        return base.Read(buffer, offset, (int)Math.Min(count, Math.Max(1, Length - Position - 1)));
    }
}
