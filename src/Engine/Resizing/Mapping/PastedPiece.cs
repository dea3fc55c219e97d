using System.Numerics;
using System.Runtime.CompilerServices;
using PdnSeam.Imaging;

namespace PdnSeam.Resizing.Mapping;

/// <summary>
/// A subject on its way to a new place. It comes with a margin of its old background, which fades out. So that this makes
/// no halo, whatever near the outline has the old background's colour is given the new one's.
/// </summary>
internal sealed class PastedPiece
{
    // The margin, as a share of the subject's mean side.
    private const float MarginShare = 0.05f;

    // Differences from the old background's colour: up to the first a pixel is background, and from the second it is subject.
    private const float Ground = 14, Figure = 70;

    private readonly Rectangle place;
    private readonly RectangleF window;
    private readonly Matte matte;

    /// <param name="widest">The most that the margin may be.</param>
    public PastedPiece(RasterView<Bgra> guide, RasterView<byte> marks, Move move, int widest, Size target, Workers workers)
    {
        var (from, to) = move;
        int margin = Math.Clamp(widest, 1, 4 + (int)(MarginShare * MathF.Sqrt((float)to.Width * to.Height)));
        float across = (float)from.Width / to.Width, down = (float)from.Height / to.Height;
        int Reach(int room, float step) => Math.Min(margin, (int)(room / step));
        place = Rectangle.Intersect(new(default, target), Rectangle.FromLTRB(
            to.Left - Reach(from.Left, across),
            to.Top - Reach(from.Top, down),
            to.Right + Reach(marks.Width - from.Right, across),
            to.Bottom + Reach(marks.Height - from.Bottom, down)));
        to.Offset(-place.X, -place.Y);
        window = new(from.X - (to.X * across), from.Y - (to.Y * down), place.Width * across, place.Height * down);
        var inside = new Raster<byte>(place.Size);
        Pasting.Touched(marks.Crop(from), to.Size, workers).View.CopyTo(inside.View.Crop(to));
        matte = Matte.Tightened(inside, margin, Lift(guide, workers), workers);
    }

    public void Paste(RasterView<Bgra> source, RasterView<Bgra> destination, Workers workers)
    {
        var piece = Lift(source, workers);
        var ground = destination.Crop(place);
        Surroundings old = matte.Around(piece), fresh = matte.Around(ground);
        workers.For(place.Height, 4L * place.Width, (top, bottom) =>
        {
            for (int y = top; y < bottom; y++)
            {
                PasteRow(y, piece.Row(y), ground.Row(y), old, fresh);
            }
        });
    }

    public void Carry<T>(RasterView<T> source, Raster<T> destination)
        where T : unmanaged
    {
        static int Origin(int at, int length, float start, float span, int whole) =>
            Math.Min((int)(start + ((at + 0.5f) * span / length)), whole - 1);
        for (int y = 0; y < place.Height; y++)
        {
            var row = source.Row(Origin(y, place.Height, window.Y, window.Height, source.Height));
            for (int x = 0; x < place.Width; x++)
            {
                ref var value = ref destination[place.X + x, place.Y + y];
                value = matte.Depths[x, y] >= Matte.Outline
                    ? row[Origin(x, place.Width, window.X, window.Width, source.Width)]
                    : value;
            }
        }
    }

    private Raster<Bgra> Lift(RasterView<Bgra> source, Workers workers)
    {
        var piece = new Raster<Bgra>(place.Size);
        var near = Rectangle.Inflate(Rectangle.Truncate(window), 2, 2);
        near.Intersect(new(default, source.Size));
        var steps = Scaling.Of(near.Size, window with { X = window.X - near.X, Y = window.Y - near.Y }, place.Size);
        PlanStep.ApplyAll(steps, source.Crop(near), piece, workers);
        return piece;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PasteRow(int y, ReadOnlySpan<Bgra> piece, Span<Bgra> ground, Surroundings old, Surroundings fresh)
    {
        var depth = matte.Depths.Row(y);
        for (int x = 0; x < piece.Length; x++)
        {
            if (depth[x] is 0 or byte.MaxValue)
            {
                ground[x] = depth[x] == 0 ? ground[x] : piece[x];
                continue;
            }

            Vector4 color = piece[x].ToVector(), before = old.At(x, y);
            float difference = Surroundings.Difference(color, before), opacity = Math.Min(1, (float)depth[x] / Matte.Outline);
            float nearness = Math.Min(1, (255f - depth[x]) / (255 - Matte.Outline));
            float isSubject = opacity * opacity * Math.Clamp((difference - Ground) / (Figure - Ground), 0, 1);
            color += ((fresh.At(x, y) - before) with { W = 0 }) * ((1 - isSubject) * nearness * color.W / 255);
            var under = ground[x].ToVector();
            ground[x] = (under + ((color - under) * opacity)).ToPixel();
        }
    }
}
