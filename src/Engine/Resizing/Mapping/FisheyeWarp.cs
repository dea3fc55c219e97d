using System.Numerics;
using System.Runtime.CompilerServices;
using PdnSeam.Imaging;

namespace PdnSeam.Resizing.Mapping;

/// <summary>One axis of a fisheye: a stretch of pixels that is copied, and the lengths of the lines before and after.</summary>
/// <param name="From">Where the stretch starts in the old line.</param>
/// <param name="To">Where it starts in the new one, which has room on each side where the old one has pixels.</param>
internal readonly record struct FisheyeAxis(int OldLength, int NewLength, int From, int To, int Count)
{
    /// <summary>How far a new position lies beyond the stretch: from -1 at the line's start to 1 at its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Beyond(float at) =>
        at < To ? (at - To) / To : at > To + Count ? (at - To - Count) / (NewLength - To - Count) : 0;

    /// <param name="outward">The way from the region to the frame, from 0 to 1, counting both axes.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Origin(float at, float beyond, float outward)
    {
        // A squeeze sets in gently. A stretch that did so would end in a smear, so it is even.
        int excess = beyond < 0 ? From - To : OldLength - From - (NewLength - To);
        return at + (From - To) + (excess * beyond * (excess > 0 ? outward : 1));
    }
}

/// <summary>
/// Copies one rectangle, and squeezes the rest in round it, the more the further out. The frame maps onto the frame, so
/// nothing is discarded, and its corners onto its corners, without which the picture would crease along the diagonals.
/// </summary>
internal sealed class FisheyeWarp(FisheyeAxis across, FisheyeAxis down) : PlanStep
{
    // Beyond this a footprint is sampled more thinly, which only a change of shape by ten times and more comes to.
    private const int MostReach = 48;

    private readonly Size target = new(across.NewLength, down.NewLength);

    public override Size SizeAfter(Size source) => target;

    /// <summary>The point of the source that a point of the result shows. Pixel (0, 0) reaches from (0, 0) to (1, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector2 Origin(Vector2 point)
    {
        float u = across.Beyond(point.X), v = down.Beyond(point.Y), outward = MathF.Sqrt((u * u) + (v * v * (1 - (u * u))));
        return new(across.Origin(point.X, u, outward), down.Origin(point.Y, v, outward));
    }

    public override void Apply(RasterView<Bgra> source, RasterView<Bgra> destination, Workers workers)
    {
        workers.For(target.Height, 8L * target.Width, (top, bottom) =>
        {
            Vector2[] above = Corners(top), below;
            for (int y = top; y < bottom; y++, above = below)
            {
                below = Corners(y + 1);
                var row = destination.Row(y);
                int right = 0;
                if (y >= down.To && y < down.To + down.Count)
                {
                    Resample(source, above, below, row[..across.To]);
                    source.Row(y - down.To + down.From).Slice(across.From, across.Count).CopyTo(row[across.To..]);
                    right = across.To + across.Count;
                }

                Resample(source, above.AsSpan(right), below.AsSpan(right), row[right..]);
            }
        });
    }

    public override Raster<T> Carry<T>(RasterView<T> source, Workers workers) => Rasters.Generate(target, (x, y) =>
    {
        var at = Origin(new(x + 0.5f, y + 0.5f));
        return source.Row(Math.Clamp((int)at.Y, 0, source.Height - 1))[Math.Clamp((int)at.X, 0, source.Width - 1)];
    });

    /// <summary>Filters each pixel's footprint, a parallelogram, with a tent along each of its sides.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Resample(
        RasterView<Bgra> source, ReadOnlySpan<Vector2> above, ReadOnlySpan<Vector2> below, Span<Bgra> row)
    {
        var pixels = new Bilinear(source);
        for (int x = 0; x < row.Length; x++)
        {
            Vector2 left = above[x] + below[x], right = above[x + 1] + below[x + 1], centre = (left + right) / 4;
            var (across, stepAcross) = Taps((right - left) / 2);
            var (down, stepDown) = Taps((below[x] + below[x + 1] - above[x] - above[x + 1]) / 2);
            var sum = Vector4.Zero;
            for (int j = 1 - down; j < down; j++)
            {
                for (int i = 1 - across; i < across; i++)
                {
                    int weight = (across - Math.Abs(i)) * (down - Math.Abs(j));
                    sum += pixels.At(centre + (stepAcross * i) + (stepDown * j)) * weight;
                }
            }

            row[x] = (sum / (across * across * down * down)).ToPixel();
        }
    }

    /// <summary>
    /// The taps are so spaced that, with the blur of interpolating each, they spread as a tent of that side does.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Reach, Vector2 Step) Taps(Vector2 side)
    {
        const float Negligible = 1.2f;
        float square = (side.X * side.X) + (side.Y * side.Y);
        if (square <= Negligible)
        {
            return (1, default);
        }

        int reach = Math.Min((int)MathF.Ceiling(MathF.Sqrt(square)), MostReach);
        return (reach, side * MathF.Sqrt((square - 1) / (square * ((reach * reach) - 1))));
    }

    private Vector2[] Corners(int y)
    {
        var corners = new Vector2[target.Width + 1];
        for (int x = 0; x < corners.Length; x++)
        {
            corners[x] = Origin(new(x, y));
        }

        return corners;
    }

    private readonly ref struct Bilinear(RasterView<Bgra> image)
    {
        private readonly ReadOnlySpan<Bgra> pixels = image.Memory.Span;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector4 At(Vector2 point)
        {
            float x = Math.Clamp(point.X - 0.5f, 0, image.Width - 1), y = Math.Clamp(point.Y - 0.5f, 0, image.Height - 1);
            int left = (int)x, top = (int)y, first = (top * image.Stride) + left;
            int right = x > left ? 1 : 0, down = y > top ? image.Stride : 0;
            Vector4 upper = pixels[first].ToVector(), lower = pixels[first + down].ToVector();
            upper += (pixels[first + right].ToVector() - upper) * (x - left);
            lower += (pixels[first + down + right].ToVector() - lower) * (x - left);
            return upper + ((lower - upper) * (y - top));
        }
    }
}
