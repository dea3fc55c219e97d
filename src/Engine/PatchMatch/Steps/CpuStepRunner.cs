using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PdnSeam.Imaging;

namespace PdnSeam.PatchMatch.Steps;

/// <summary>Runs steps on threads, a band of rows each. It uploads nothing, but pins the caller's memory.</summary>
internal sealed unsafe class CpuStepRunner(Workers workers) : IStepRunner
{
    private readonly Dictionary<long, ScratchMemory> allocated = [];
    private readonly List<IDisposable> pins = [];

    public Buffer2D<T> Allocate<T>(Rectangle bounds, bool cleared = false)
        where T : unmanaged
    {
        long rowBytes = (long)bounds.Width * sizeof(T);
        var memory = new ScratchMemory((rowBytes * bounds.Height) + (Texel.Padding * sizeof(ulong)));
        allocated.Add((long)memory.Start, memory);
        workers.For(cleared ? bounds.Height : 0, rowBytes / 16, (top, bottom) =>
            NativeMemory.Clear(memory.Start + (top * rowBytes), (nuint)((bottom - top) * rowBytes)));
        return new((long)memory.Start, bounds, bounds.Width);
    }

    public Buffer2D<T> Upload<T>(RasterView<T> values, Point corner = default)
        where T : unmanaged
    {
        var pin = values.Memory.Pin();
        pins.Add(pin);
        return new((long)pin.Pointer, new(corner, values.Size), values.Stride);
    }

    public void Free<T>(Buffer2D<T> buffer)
        where T : unmanaged
    {
        allocated.Remove((long)CpuMemory.AddressOf(buffer, buffer.Left, buffer.Top), out var memory);
        memory!.Dispose();
    }

    public void Run<TStep>(in TStep step, in Domain domain, int work)
        where TStep : struct, IStep
    {
        var (copy, places) = (step, domain);
        long perRow = (long)(domain.Right - domain.Left) * work / 8;
        workers.For(domain.Bottom - domain.Top, perRow, (start, end) => Run(copy, places, places.Top + start, places.Top + end));
    }

    public Raster<T> Download<T>(Buffer2D<T> buffer)
        where T : unmanaged
    {
        var copy = new Raster<T>(buffer.Bounds.Size);
        workers.For(copy.Height, copy.Width / 4, (top, bottom) =>
            new Span<T>(CpuMemory.AddressOf(buffer, buffer.Left, buffer.Top + top), (bottom - top) * copy.Width)
                .CopyTo(copy.Pixels[(top * copy.Width)..]));
        return copy;
    }

    public void Dispose()
    {
        pins.AddRange(allocated.Values);
        pins.ForEach(held => held.Dispose());
        pins.Clear();
        allocated.Clear();
    }

    // Inlined into its caller, this would leave the JIT no budget to inline the step.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Run<TStep>(TStep step, Domain domain, int top, int bottom)
        where TStep : struct, IStep
    {
        for (int y = top; y < bottom; y++)
        {
            for (int start = domain.Left & ~63; start < domain.Right; start += 64)
            {
                ulong places = domain.Word(default(CpuMemory), start >> 6, y)
                    & (ulong.MaxValue << Math.Max(0, domain.Left - start))
                    & (ulong.MaxValue >> Math.Max(0, start + 64 - domain.Right));
                for (; places != 0; places &= places - 1)
                {
                    step.Run(default(CpuMemory), start + BitOperations.TrailingZeroCount(places), y);
                }
            }
        }
    }
}
