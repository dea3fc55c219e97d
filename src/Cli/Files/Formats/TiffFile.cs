namespace PdnSeam.Cli.Files.Formats;

/// <param name="Value">In the byte order of its file.</param>
/// <param name="Child">For writing: the directory that the field points to.</param>
internal sealed record TiffField(TiffType Type, ReadOnlyMemory<byte> Value, TiffDirectory? Child = null);

/// <summary>An image file directory: fields by their tags.</summary>
internal sealed class TiffDirectory(IEnumerable<KeyValuePair<TiffTag, TiffField>> fields)
    : SortedDictionary<TiffTag, TiffField>(fields.ToDictionary())
{
    /// <summary>Where the next page's directory is, or 0.</summary>
    public long Next { get; init; }
}

/// <summary>
/// The structure that TIFF, BigTIFF, EXIF and most camera RAW files share. Whatever points outside the data is skipped.
/// </summary>
internal sealed class TiffFile
{
    // No real file has more, and so directories that overlap or form a ring cost little.
    private const int MostFields = 1024, MostDirectories = 256;

    private readonly ReadOnlyMemory<byte> data;
    private readonly int offsetLength;

    private TiffFile(ReadOnlyMemory<byte> data, bool isBigEndian, int offsetLength) =>
        (this.data, IsBigEndian, this.offsetLength) = (data, isBigEndian, offsetLength);

    public bool IsBigEndian { get; }

    public TiffDirectory First => DirectoryAt(Read(offsetLength, offsetLength));

    public IEnumerable<TiffDirectory> Pages
    {
        get
        {
            var page = First;
            for (int count = 0; count < MostDirectories && page.Count > 0; count++, page = DirectoryAt(page.Next))
            {
                yield return page;
            }
        }
    }

    private int CountLength => offsetLength == 4 ? 2 : 8;

    private int EntryLength => 4 + (2 * offsetLength);

    public static TiffFile? Open(ReadOnlyMemory<byte> data) => data.Span switch
    {
        [(byte)'I', (byte)'I', 42 or 43, 0, ..] => new(data, isBigEndian: false, data.Span[2] == 42 ? 4 : 8),
        [(byte)'M', (byte)'M', 0, 42 or 43, ..] => new(data, isBigEndian: true, data.Span[3] == 42 ? 4 : 8),
        _ => null,
    };

    /// <summary>A header with no directory yet.</summary>
    public static TiffFile Empty(bool isBigEndian) =>
        new((isBigEndian ? "MM\0*\0\0\0\0"u8 : "II*\0\0\0\0\0"u8).ToArray(), isBigEndian, offsetLength: 4);

    /// <summary>The directories that a field points to.</summary>
    public IEnumerable<TiffDirectory> Children(TiffDirectory parent, TiffTag tag) =>
        Numbers(parent, tag).Take(MostDirectories).Select(DirectoryAt);

    public long Number(TiffDirectory directory, TiffTag tag, long otherwise = 0) =>
        Numbers(directory, tag).FirstOrDefault(otherwise);

    public IEnumerable<long> Numbers(TiffDirectory directory, TiffTag tag) =>
        directory.TryGetValue(tag, out var field) && LengthOf(field.Type) is > 0 and var length
            ? Enumerable.Range(0, field.Value.Length / length).Select(i => Decode(field.Value.Span.Slice(i * length, length)))
            : [];

    public TiffField Field(TiffType type, params IEnumerable<long> numbers) =>
        new(type, numbers.SelectMany(number => Encode(number, LengthOf(type))).ToArray());

    /// <summary>A copy of the file with another first page. It is appended, so all offsets stay true.</summary>
    public byte[] WithFirst(TiffDirectory page)
    {
        using var tail = new MemoryStream();
        tail.Write(new byte[data.Length % 2]);
        long offset = Append(page, tail);
        byte[] file = [.. data.Span, .. tail.ToArray()];
        Encode(offset, offsetLength).CopyTo(file, offsetLength);
        return file;
    }

    private static int LengthOf(TiffType type) => (int)type switch
    {
        1 or 2 or 6 or 7 or 129 => 1,
        3 or 8 => 2,
        4 or 9 or 11 or 13 => 4,
        5 or 10 or 12 or 16 or 17 or 18 => 8,
        _ => 0,
    };

    private TiffDirectory DirectoryAt(long offset)
    {
        var fields = new Dictionary<TiffTag, TiffField>();
        long entry = offset + CountLength;
        for (long left = Math.Min(Read(offset, CountLength), MostFields); left > 0; left--, entry += EntryLength)
        {
            var type = (TiffType)Read(entry + 2, 2);
            long length = Math.Clamp(Read(entry + 4, offsetLength), 0, int.MaxValue) * LengthOf(type);
            long slot = entry + 4 + offsetLength;
            if (Slice(length <= offsetLength ? slot : Read(slot, offsetLength), length) is { IsEmpty: false } value)
            {
                fields.TryAdd((TiffTag)Read(entry, 2), new(type, value));
            }
        }

        return new(fields) { Next = fields.Count > 0 ? Read(entry, offsetLength) : 0 };
    }

    /// <summary>Writes long values and child directories, then the directory itself, and returns where that is.</summary>
    private long Append(TiffDirectory directory, MemoryStream tail)
    {
        long Place(ReadOnlySpan<byte> bytes)
        {
            long offset = data.Length + tail.Length;
            tail.Write(bytes);
            tail.Write(new byte[bytes.Length % 2]);
            return offset;
        }

        var entries = new List<byte>(Encode(directory.Count, CountLength));
        foreach (var (tag, field) in directory)
        {
            var (type, value, _) = field.Child is { } child ? Field(TiffType.Long, Append(child, tail)) : field;
            byte[] slot = value.Length > offsetLength
                ? Encode(Place(value.Span), offsetLength)
                : [.. value.Span, .. new byte[offsetLength - value.Length]];
            entries.AddRange([.. Encode((long)tag, 2), .. Encode((long)type, 2)]);
            entries.AddRange([.. Encode(value.Length / LengthOf(type), offsetLength), .. slot]);
        }

        return Place([.. entries, .. Encode(directory.Next, offsetLength)]);
    }

    private ReadOnlyMemory<byte> Slice(long offset, long length) =>
        offset > 0 && offset <= data.Length - length ? data.Slice((int)offset, (int)length) : default;

    private long Read(long offset, int length) => Decode(Slice(offset, length).Span);

    private long Decode(ReadOnlySpan<byte> bytes)
    {
        long number = 0;
        for (int i = 0; i < bytes.Length; i++)
        {
            number = (number << 8) | bytes[IsBigEndian ? i : ^(i + 1)];
        }

        return number;
    }

    private byte[] Encode(long number, int length) =>
        [.. Enumerable.Range(0, length).Select(i => (byte)(number >> (8 * (IsBigEndian ? length - 1 - i : i))))];
}
