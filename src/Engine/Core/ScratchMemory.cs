using System.Buffers;
using System.Runtime.InteropServices;

namespace PdnSeam;

/// <summary>Uninitialized memory that stays put, aligned to a cache line.</summary>
/// <remarks>
/// Small blocks are pooled, because touching fresh pages costs as much as the work done in them. Large ones go straight
/// back to the system, so that a big photo leaves nothing behind.
/// </remarks>
internal sealed unsafe class ScratchMemory : IDisposable
{
    private const int Alignment = 64, LargestPooled = 32 << 20;

    private byte[]? pooled;
    private MemoryHandle pin;

    public ScratchMemory(long bytes)
    {
        if (bytes + Alignment > LargestPooled)
        {
            Start = (byte*)NativeMemory.AlignedAlloc((nuint)bytes, Alignment);
            return;
        }

        pooled = ArrayPool<byte>.Shared.Rent((int)bytes + Alignment);
        pin = pooled.AsMemory().Pin();
        Start = (byte*)(((nuint)pin.Pointer + Alignment - 1) & ~(nuint)(Alignment - 1));
    }

    public byte* Start { get; private set; }

    public void Dispose()
    {
        if (pooled is null)
        {
            NativeMemory.AlignedFree(Start);
        }
        else
        {
            pin.Dispose();
            ArrayPool<byte>.Shared.Return(pooled);
        }

        pooled = null;
        Start = null;
    }
}
