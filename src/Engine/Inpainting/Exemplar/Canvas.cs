using System.Runtime.CompilerServices;
using PdnSeam.Imaging;

namespace PdnSeam.Inpainting.Exemplar;

/// <summary>A level while it is being filled: where each texel of the hole came from, and how sure that is.</summary>
internal sealed class Canvas
{
    /// <summary>The origin of a texel that has no value yet.</summary>
    public const int Unknown = -1;

    private readonly BitRows hole, unknown;
    private readonly int width, height;

    public Canvas(Level level, Workers workers)
    {
        (Level, width, height) = (level, level.Width, level.Height);
        (hole, unknown) = (level.Masks.Hole, level.Masks.Unknown);
        Hole = new(hole, workers.Cancellation);
        Origins = new int[Hole.Count];
        Confidences = new float[Hole.Count];
        Array.Fill(Origins, Unknown);
    }

    public Level Level { get; }

    public PixelSet Hole { get; }

    /// <summary>For each texel of the hole, the <see cref="Packed"/> source that it copies.</summary>
    public int[] Origins { get; }

    public float[] Confidences { get; }

    /// <summary>
    /// The <see cref="Packed"/> source that a place shows: itself outside the holes, and none outside the level.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int OriginAt(int x, int y) =>
        (uint)x >= (uint)width || (uint)y >= (uint)height ? Unknown :
        !unknown[x, y] ? Packed.Of(x, y) :
        hole[x, y] ? Origins[Hole.IndexOf(x, y)] : Unknown;

    /// <summary>The number in <see cref="Hole"/> of a place within the level, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOf(int x, int y) => hole[x, y] ? Hole.IndexOf(x, y) : -1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong TexelOf(int origin) => Level.At(origin);

    /// <summary>The part within the level of a square about a position.</summary>
    public Rectangle Square(int position, int side) => Rectangle.Intersect(
        new(Packed.X(position) - (side / 2), Packed.Y(position) - (side / 2), side, side), new(0, 0, width, height));
}
