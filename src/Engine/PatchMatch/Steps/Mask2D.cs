using System.Runtime.CompilerServices;

namespace PdnSeam.PatchMatch.Steps;

/// <summary>A mask in a device's memory, 64 places to a word. Beyond its words nothing is marked.</summary>
internal readonly struct Mask2D(Buffer2D<ulong> words, Rectangle bounds)
{
    public readonly Buffer2D<ulong> Words = words;
    private readonly int left = bounds.Left, right = bounds.Right;

    /// <summary>The smallest rectangle round the marks.</summary>
    public Rectangle Bounds => Rectangle.FromLTRB(left, Words.Top, right, Words.Bottom);

    [MethodImpl(Step.Inline)]
    public bool Contains<TMemory>(TMemory memory, int x, int y)
        where TMemory : struct, IMemory => ((Word(memory, x >> 6, y) >> (x & 63)) & 1) != 0;

    /// <summary>The marks of up to 31 places in a row, the first in the lowest bit.</summary>
    [MethodImpl(Step.Inline)]
    public int Run<TMemory>(TMemory memory, int x, int y, int length)
        where TMemory : struct, IMemory
    {
        int shift = x & 63;
        ulong spill = shift + length > 64 ? Word(memory, (x >> 6) + 1, y) << (64 - shift) : 0;
        return (int)(((Word(memory, x >> 6, y) >> shift) | spill) & ((1UL << length) - 1));
    }

    [MethodImpl(Step.Inline)]
    private ulong Word<TMemory>(TMemory memory, int word, int y)
        where TMemory : struct, IMemory => Words.Contains(word, y) ? memory.Read(Words, word, y) : 0;
}
