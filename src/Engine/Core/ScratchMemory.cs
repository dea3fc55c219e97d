using System.Buffers;
using System.Runtime.InteropServices;

namespace PdnSeam;

/// <summary>Uninitialized memory that stays put, aligned to a cache line.</summary>
/// <remarks>
/// Small blocks are pooled, because touching fresh pages costs as much as the work done in them. Large ones go straight
/// back to the system, so that a big photo leaves nothing behind. A checking build hands the memory out dirty, between
/// guard bytes that must be intact when it is disposed.
/// </remarks>
internal sealed unsafe class ScratchMemory : IDisposable
{
    private const int Alignment = 64, LargestPooled = 32 << 20;
    private const int Guard = Checking.IsOn ? 256 : 0;
    private const byte Dirt = 0xA5;

    private readonly long bytes;
    private byte[]? pooled;
    private MemoryHandle pin;

    public ScratchMemory(long bytes)
    {
        long whole = (this.bytes = bytes) + (2 * Guard);
        if (whole + Alignment > LargestPooled)
        {
            Start = (byte*)NativeMemory.AlignedAlloc((nuint)whole, Alignment) + Guard;
        }
        else
        {
            pooled = ArrayPool<byte>.Shared.Rent((int)whole + Alignment);
            pin = pooled.AsMemory().Pin();
            Start = (byte*)(((nuint)pin.Pointer + Alignment - 1) & ~(nuint)(Alignment - 1)) + Guard;
        }

        NativeMemory.Fill(Start - Guard, Checking.IsOn ? (nuint)whole : 0, Dirt);
    }

    public byte* Start { get; private set; }

    public void Dispose()
    {
        if (Start is null)
        {
            return;
        }

        Checking.Require(IsIntact(Start - Guard) && IsIntact(Start + bytes), "A kernel wrote outside its scratch memory.");
        if (pooled is null)
        {
            NativeMemory.AlignedFree(Start - Guard);
        }
        else
        {
            pin.Dispose();
            ArrayPool<byte>.Shared.Return(pooled);
        }

        pooled = null;
        Start = null;
    }

    private static bool IsIntact(byte* guard) => !new Span<byte>(guard, Guard).ContainsAnyExcept(Dirt);
}
