using System.Drawing;
using System.Numerics;
using System.Runtime.CompilerServices;
using PdnSeam.Imaging;

namespace PdnSeam.TestSupport.Scoring;

/// <summary>How close a fill comes to the photo that the hole was cut from. Only the hole counts.</summary>
/// <param name="Psnr">In dB, at most 60. Higher is better, but blur wins.</param>
/// <param name="Ssim">Structural similarity of luma. Higher is better; blur is favoured.</param>
/// <param name="Texture">The Wasserstein distance between the distributions of log(1 + gradient). Lower is better.</param>
/// <param name="Patches">
/// The sliced Wasserstein distance between mean-free 7x7 patches of luma at three scales, over the truth's contrast. Lower is
/// better; a flat fill scores about 0.7.
/// </param>
public readonly record struct FillScore(double Psnr, double Ssim, double Texture, double Patches)
{
    private const int Side = 7, Slices = 128;

    // Each slice's direction is free of its mean, so patches need not be.
    private static readonly float[][] Directions = RandomDirections();

    public static FillScore Of(Raster<Bgra> truth, Raster<Bgra> fill, Raster<byte> hole)
    {
        // The coarsest scale's patches and filters reach this far, and the crop keeps the scales' phase.
        var area = Rectangle.Inflate(Masks.Bounds(hole), 24, 24);
        area = Rectangle.FromLTRB(
            Math.Max(0, area.Left) & ~3, Math.Max(0, area.Top) & ~3,
            Math.Min(hole.Width, area.Right), Math.Min(hole.Height, area.Bottom));
        Plane a = Plane.Luma(truth.View.Crop(area)), b = Plane.Luma(fill.View.Crop(area));
        var marks = hole.View.Crop(area).Clone();
        var places = PlacesOf(marks, 1);
        float[] Slopes(Plane plane) => [.. places.Select(at => MathF.Log(1 + plane.Slope(at.X, at.Y)))];
        double patches = 0;
        for (var (scale, first, second) = (1, a, b); scale <= 4; (scale, first, second) = (2 * scale, first.Half(), second.Half()))
        {
            patches += PatchDistance(first, second, PlacesOf(marks, scale)) / 3;
        }

        return new(
            Math.Min(60, Measures.Psnr(truth, fill, hole)), Similarity(a, b, places), Wasserstein(Slopes(a), Slopes(b)), patches);
    }

    public static FillScore Mean(IReadOnlyCollection<FillScore> scores) => new(
        scores.Average(score => score.Psnr), scores.Average(score => score.Ssim),
        scores.Average(score => score.Texture), scores.Average(score => score.Patches));

    private static (int X, int Y)[] PlacesOf(Raster<byte> marks, int scale) =>
    [
        .. from y in Enumerable.Range(0, (marks.Height + scale - 1) / scale)
           from x in Enumerable.Range(0, (marks.Width + scale - 1) / scale)
           where marks[x * scale, y * scale] != 0
           select (x, y),
    ];

    private static double Similarity(Plane a, Plane b, (int X, int Y)[] places)
    {
        const double MeanGuard = 2.55 * 2.55, VarianceGuard = 7.65 * 7.65;
        float[] gaussian = [.. Enumerable.Range(-5, 11).Select(i => MathF.Exp(-i * i / (2 * 1.5f * 1.5f)))];
        Plane Blur(Func<float, float, float> of) => a.Zip(b, of).Filter(gaussian, 1);
        Plane meanA = Blur((p, _) => p), meanB = Blur((_, q) => q);
        Plane squares = Blur((p, q) => (p * p) + (q * q)), products = Blur((p, q) => p * q);
        return places.Average(at =>
        {
            double p = meanA[at.X, at.Y], q = meanB[at.X, at.Y], means = (p * p) + (q * q);
            return ((2 * p * q) + MeanGuard) * ((2 * (products[at.X, at.Y] - (p * q))) + VarianceGuard)
                / ((means + MeanGuard) * (squares[at.X, at.Y] - means + VarianceGuard));
        });
    }

    private static double PatchDistance(Plane truth, Plane fill, (int X, int Y)[] places)
    {
        double distance = 0, contrast = 0;
        Plane first = truth.Padded(Side / 2), second = fill.Padded(Side / 2);
        int[] corners = Array.ConvertAll(places, at => (at.Y * first.Width) + at.X);
        float[] a = new float[places.Length], b = new float[places.Length];
        foreach (float[] direction in Directions)
        {
            first.Correlate(direction, corners, a);
            second.Correlate(direction, corners, b);
            distance += Wasserstein(a, b);
            foreach (float value in a)
            {
                contrast += Math.Abs(value);
            }
        }

        // The constant steadies flat skies.
        return distance / ((contrast / a.Length) + (0.5 * Slices));
    }

    /// <summary>The area between two samples' cumulative distributions, by a histogram, which is quicker than sorting.</summary>
    private static double Wasserstein(float[] first, float[] second)
    {
        const int Bins = 4096;
        float least = Math.Min(Least(first), Least(second));
        float step = (Math.Max(-Least(first, -1), -Least(second, -1)) - least + 1e-3f) / Bins;
        int[] excess = new int[Bins + 1];
        for (int i = 0; i < first.Length; i++)
        {
            excess[(int)((first[i] - least) / step)]++;
            excess[(int)((second[i] - least) / step)]--;
        }

        long area = 0, running = 0;
        foreach (int count in excess)
        {
            area += Math.Abs(running += count);
        }

        return area * step / first.Length;
    }

    private static float Least(float[] values, float sign = 1)
    {
        float least = float.MaxValue;
        foreach (float value in values)
        {
            least = sign * value < least ? sign * value : least;
        }

        return least;
    }

    private static float[][] RandomDirections()
    {
        var random = new Random(0);
        double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
        float[] Direction()
        {
            double[] values = [.. Enumerable.Range(0, Side * Side).Select(_ => Normal())];
            double length = Math.Sqrt(values.Sum(value => value * value)), mean = values.Average();
            return [.. values.Select(value => (float)((value - mean) / length))];
        }

        return [.. Enumerable.Range(0, Slices).Select(_ => Direction())];
    }

    /// <summary>Floats that are mirrored beyond their edges.</summary>
    private sealed class Plane(Raster<float> values)
    {
        private readonly float[] all = [.. values.Pixels, .. new float[Vector<float>.Count]];
        private readonly int width = values.Width, height = values.Height;

        public int Width => width;

        public float this[int x, int y] => all[(Mirror(y, height) * width) + Mirror(x, width)];

        public static Plane Luma(RasterView<Bgra> image) => new(Pictures.Draw(
            image.Width, image.Height, (x, y) => image.Row(y)[x] is var p ? (0.114f * p.B) + (0.587f * p.G) + (0.299f * p.R) : 0));

        public float Slope(int x, int y) =>
            float.Hypot(this[Math.Min(x + 1, width - 1), y] - this[x, y], this[x, Math.Min(y + 1, height - 1)] - this[x, y]);

        public Plane Zip(Plane other, Func<float, float, float> of) =>
            new(Pictures.Draw(width, height, (x, y) => of(this[x, y], other[x, y])));

        public Plane Padded(int margin) =>
            new(Pictures.Draw(width + (2 * margin), height + (2 * margin), (x, y) => this[x - margin, y - margin]));

        /// <summary>The dot product of a square of weights with the patch at each of some ascending corners.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Correlate(float[] weights, int[] corners, float[] products)
        {
            for (int i = 0; i < corners.Length;)
            {
                var (start, sums) = (corners[i], Vector<float>.Zero);
                for (int row = 0; row < Side; row++)
                {
                    var sum = Vector<float>.Zero;
                    for (int column = 0; column < Side; column++)
                    {
                        sum += new Vector<float>(all, start + (row * width) + column) * weights[(row * Side) + column];
                    }

                    sums += sum;
                }

                for (; i < corners.Length && corners[i] - start < Vector<float>.Count; i++)
                {
                    products[i] = sums[corners[i] - start];
                }
            }
        }

        public Plane Half() => Filter([1, 4, 6, 4, 1], 2);

        public Plane Filter(float[] taps, int step) => FilterAndTurn(taps, step).FilterAndTurn(taps, step);

        private static int Mirror(int i, int length) => Math.Max(0, length - 1 - Math.Abs(length - 1 - Math.Abs(i)));

        private Plane FilterAndTurn(float[] taps, int step)
        {
            float total = taps.Sum();
            return new(Pictures.Draw(height, (width + step - 1) / step, (y, x) =>
            {
                float sum = 0;
                for (int i = 0; i < taps.Length; i++)
                {
                    sum += taps[i] * this[(x * step) + i - (taps.Length / 2), y];
                }

                return sum / total;
            }));
        }
    }
}
