using System.Runtime.InteropServices;
using PaintDotNet;
using PaintDotNet.Effects;
using PaintDotNet.Imaging;
using PaintDotNet.Rendering;

namespace PdnSeam.HeadlessHost.Services;

/// <summary>The selection as an effect sees it: none at all looks like Select All.</summary>
internal sealed class SelectionInfo : IEffectSelectionInfo
{
    private readonly byte[]? coverage;
    private readonly byte[] fullRow;
    private readonly RectInt32[] scans;
    private readonly InputBitmap<ColorAlpha8> mask;
    private readonly Ledger ledger;

    public SelectionInfo(byte[]? coverage, Size canvas, Ledger ledger, HostOptions options)
    {
        this.ledger = ledger;
        this.coverage = coverage is not null && coverage.AsSpan().ContainsAnyExcept((byte)0) ? coverage : null;
        fullRow = [.. Enumerable.Repeat(byte.MaxValue, canvas.Width)];
        scans = [.. Enumerable.Range(0, canvas.Height).SelectMany(Scans)];
        Bounds = scans.Select(scan => new Rectangle(scan.X, scan.Y, scan.Width, scan.Height)).Aggregate(Rectangle.Union);

        var extent = options.CropsSelectionMask ? Bounds : new(Point.Empty, canvas);
        void Read(Point start, Span<ColorAlpha8> run) =>
            Row(extent.Y + start.Y).Slice(extent.X + start.X, run.Length).CopyTo(MemoryMarshal.AsBytes(run));
        mask = new("(selection)", extent.Size, Read, ledger, options);
    }

    /// <summary>Until the renderer has been initialised, Paint.NET gives only the bounds.</summary>
    public bool IsInitialized { get; set; }

    public Rectangle Bounds { get; }

    public RectInt32 RenderBounds => new(Bounds.X, Bounds.Y, Bounds.Width, Bounds.Height);

    public IReadOnlyList<RectInt32> RenderScans => OnceInitialized(scans);

    public IEffectInputBitmap<ColorAlpha8> MaskBitmap => OnceInitialized(mask);

    public ReadOnlySpan<byte> Row(int y) => coverage is null ? fullRow : coverage.AsSpan(y * fullRow.Length, fullRow.Length);

    public void Dispose() => throw new HostRuleException("The selection is not the effect's to dispose.");

    private T OnceInitialized<T>(T value)
    {
        const string Fault = "The effect read the selection before rendering was initialised.";
        ledger.Require(IsInitialized, Fault);
        return IsInitialized ? value : throw new NotInitializedException(Fault);
    }

    private IEnumerable<RectInt32> Scans(int y)
    {
        for (int x = 0; Row(y)[x..].IndexOfAnyExcept((byte)0) is >= 0 and var gap;)
        {
            x += gap;
            int length = Row(y)[x..].IndexOf((byte)0) is >= 0 and var end ? end : fullRow.Length - x;
            yield return new(x, y, length, 1);
            x += length;
        }
    }
}
