using System.Runtime.CompilerServices;

namespace PdnSeam.PatchMatch.Steps;

/// <summary>A set of places in a device's memory: a rectangle, or the marks of a mask within one.</summary>
internal readonly struct Domain
{
    public readonly int Left, Top, Right, Bottom;

    /// <summary>The mask, 64 places to a word. It is empty for a whole rectangle.</summary>
    public readonly Buffer2D<ulong> Words;

    /// <summary>The places that count in a word of an even row. In odd rows the pattern is shifted by one.</summary>
    private readonly ulong pattern;

    public Domain(Rectangle bounds, Buffer2D<ulong> words = default, ulong pattern = ulong.MaxValue) =>
        (Left, Top, Right, Bottom, Words, this.pattern) = (bounds.Left, bounds.Top, bounds.Right, bounds.Bottom, words, pattern);

    public Rectangle Bounds => Rectangle.FromLTRB(Left, Top, Right, Bottom);

    public static implicit operator Domain(Rectangle bounds) => new(bounds);

    /// <summary>The places on one colour of a chessboard.</summary>
    public Domain Chessboard(int color) => new(Bounds, Words, 0x5555_5555_5555_5555UL << color);

    [MethodImpl(Step.Inline)]
    public bool Contains<TMemory>(TMemory memory, int x, int y)
        where TMemory : struct, IMemory =>
        x >= Left && x < Right && y >= Top && y < Bottom && ((Word(memory, x >> 6, y) >> (x & 63)) & 1) != 0;

    /// <summary>The places among 64 of a row, regardless of the bounds.</summary>
    [MethodImpl(Step.Inline)]
    public ulong Word<TMemory>(TMemory memory, int word, int y)
        where TMemory : struct, IMemory =>
        (Words.Stride == 0 ? ulong.MaxValue : memory.Read(Words, word, y))
        & ((y & 1) == 0 ? pattern : (pattern << 1) | (pattern >> 63));
}
