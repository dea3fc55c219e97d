using System.Runtime.InteropServices;
using PaintDotNet.Effects;
using PaintDotNet.Imaging;
using PaintDotNet.Rendering;

namespace PdnSeam.HeadlessHost.Services;

internal delegate void RunReader<TPixel>(Point start, Span<TPixel> run);

/// <summary>Lends an effect a copy of each area that it locks, and checks that the copy comes back unchanged.</summary>
internal sealed class InputBitmap<TPixel>(string name, Size size, RunReader<TPixel> read, Ledger ledger, HostOptions options)
    : IEffectInputBitmap<TPixel>
    where TPixel : unmanaged, INaturalPixelInfo
{
    private int locks;
    private bool disposed;

    public Action? OnFirstLock { get; init; }

    public SizeInt32 Size => new(size.Width, size.Height);

    public IBitmapLock<TPixel> Lock(RectInt32 rect)
    {
        var area = new Rectangle(rect.X, rect.Y, rect.Width, rect.Height);
        bool inside = area.Width > 0 && area.Height > 0 && new Rectangle(Point.Empty, size).Contains(area);
        ledger.Require(inside, $"The effect locked {area}, which is no part of {name}.");
        ledger.Require(!disposed, $"The effect locked {name} after disposing it.");
        ledger.Check();
        options.BeforeLock?.Invoke(name, area);
        if (Interlocked.Increment(ref locks) == 1)
        {
            OnFirstLock?.Invoke();
            ledger.Check();
        }

        var copy = new PaddedLock<TPixel>(area.Size, ledger, name, returned => CheckUnchanged(returned, area));
        for (int y = 0; y < area.Height; y++)
        {
            read(new(area.X, area.Y + y), copy.Row(y));
        }

        return copy;
    }

    public void Dispose()
    {
        ledger.Require(ledger.TakeBack(this), $"The effect disposed {name}, which it did not own.");
        disposed = true;
    }

    private void CheckUnchanged(PaddedLock<TPixel> copy, Rectangle area)
    {
        var original = new TPixel[area.Width].AsSpan();
        bool same = true;
        for (int y = 0; y < area.Height && same; y++)
        {
            read(new(area.X, area.Y + y), original);
            same = MemoryMarshal.AsBytes(original).SequenceEqual(MemoryMarshal.AsBytes(copy.Row(y)));
        }

        ledger.Require(same, $"The effect wrote to {name}.");
    }
}
