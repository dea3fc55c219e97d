using System.Runtime.CompilerServices;

namespace PdnSeam.PatchMatch.Steps;

/// <summary>A rectangle of values in a device's memory. It is addressed by the coordinates of its bounds, not from 0.</summary>
internal readonly struct Buffer2D<T>
    where T : unmanaged
{
    /// <summary>The address, in bytes, that the value at (0, 0) would have.</summary>
    public readonly long Origin;

    public readonly int Stride, Left, Top, Right, Bottom;

    public unsafe Buffer2D(long start, Rectangle bounds, int stride)
    {
        (Stride, Left, Top, Right, Bottom) = (stride, bounds.Left, bounds.Top, bounds.Right, bounds.Bottom);
        Origin = start - ((((long)Top * stride) + Left) * sizeof(T));
    }

    public Rectangle Bounds => Rectangle.FromLTRB(Left, Top, Right, Bottom);

    /// <summary>The same memory as values of another type of the same size.</summary>
    public Buffer2D<TOther> As<TOther>()
        where TOther : unmanaged => Unsafe.BitCast<Buffer2D<T>, Buffer2D<TOther>>(this);

    [MethodImpl(Step.Inline)]
    public bool Contains(int x, int y) => (uint)(x - Left) < (uint)(Right - Left) && (uint)(y - Top) < (uint)(Bottom - Top);

    [MethodImpl(Step.Inline)]
    public long IndexOf(int x, int y) => ((long)y * Stride) + x;
}
