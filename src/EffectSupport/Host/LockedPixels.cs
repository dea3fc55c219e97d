using System.Buffers;
using PaintDotNet.Imaging;
using PdnSeam.Imaging;

namespace PdnSeam.EffectSupport.Host;

/// <summary>Pixels in the host's memory, viewed without a copy. Once this is disposed, its views throw.</summary>
public sealed unsafe class LockedPixels<T> : IDisposable
    where T : unmanaged
{
    private readonly IBitmapLock hostLock;
    private readonly T* start;
    private readonly int stride;
    private readonly Size size;
    private volatile bool disposed;

    internal LockedPixels(IBitmapLock hostLock)
    {
        this.hostLock = hostLock;
        size = new(hostLock.Size.Width, hostLock.Size.Height);
        start = (T*)hostLock.Buffer;
        stride = hostLock.BufferStride / sizeof(T);
    }

    /// <exception cref="ImpossibleJobException">The area is beyond the engine's <see cref="Limits"/>.</exception>
    public RasterView<T> View => Crop(new(Point.Empty, size));

    public void Dispose()
    {
        if (!disposed)
        {
            disposed = true;
            hostLock.Dispose();
        }
    }

    /// <summary>Views a part, which can be within the engine's limits even if the whole is not.</summary>
    internal RasterView<T> Crop(Rectangle area)
    {
        Limits.Check(area.Width, area.Height);
        ArgumentOutOfRangeException.ThrowIfNotEqual(Rectangle.Intersect(area, new(Point.Empty, size)), area);
        var window = new Window(this, ((long)area.Y * stride) + area.X, checked(((area.Height - 1) * stride) + area.Width));
        return new(window.Memory, area.Width, area.Height, stride);
    }

    /// <summary>One row, at any size of image.</summary>
    internal Span<T> Row(int y)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)y, (uint)size.Height, nameof(y));
        return new(At((long)y * stride), size.Width);
    }

    private T* At(long offset)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        return start + offset;
    }

    private sealed class Window(LockedPixels<T> owner, long offset, int length) : MemoryManager<T>
    {
        public override Span<T> GetSpan() => new(owner.At(offset), length);

        public override MemoryHandle Pin(int elementIndex = 0) => new(owner.At(offset + elementIndex));

        public override void Unpin()
        {
        }

        protected override void Dispose(bool disposing)
        {
        }
    }
}
