using System.Numerics;
using PdnSeam.Imaging;
using PdnSeam.Resizing;

namespace PdnSeam.TestSupport;

/// <summary>What a resize does to an outlined subject, or the mean of that over many resizes.</summary>
/// <param name="Intact">1 if the subject is neither cut nor bent.</param>
/// <param name="Cut">1 if over 2% of the subject is gone.</param>
/// <param name="Bent">1 if the subject is over 4% (RMS, of its radius) from a uniformly scaled copy.</param>
/// <param name="Size">The subject's scale.</param>
/// <param name="Cropped">The share of the whole photo that is gone.</param>
/// <param name="Strain">Mean |log| of the local change of aspect, weighted by edge strength. Scaling to 70% gives 0.36.</param>
public sealed record SubjectScore(double Intact, double Cut, double Bent, double Size, double Cropped, double Strain)
{
    public static SubjectScore Mean(IReadOnlyCollection<SubjectScore> all) => new(
        all.Average(one => one.Intact),
        all.Average(one => one.Cut),
        all.Average(one => one.Bent),
        all.Average(one => one.Size),
        all.Average(one => one.Cropped),
        all.Average(one => one.Strain));
}

/// <summary>Scores plans for one photo. It reads a plan's mapping back from what it does to a picture of coordinates.</summary>
public sealed class SubjectScorer
{
    private const double MostLost = 0.02, MostMisfit = 0.04;

    // Coordinates have 8 bits, so gaps of up to twice this radius are not taken for a crop.
    private const int GapRadius = 4;

    // The blur reflects at the frame, which looks like strain.
    private const int Rim = 10;

    private readonly Raster<Bgra> coordinates;
    private readonly Raster<int> parts;
    private readonly Raster<float> edges;

    public SubjectScorer(Raster<Bgra> photo, Raster<byte> subject)
    {
        static byte Level(int at, int length) => (byte)Math.Round(at * 255.0 / (length - 1));
        coordinates = Pictures.Draw(photo.Width, photo.Height, (x, y) =>
            new Bgra(Level(x, photo.Width), Level(y, photo.Height), subject[x, y] == 0 ? (byte)0 : (byte)255, 255));
        parts = Label(subject);
        var grey = Pictures.Draw(photo.Width, photo.Height, (x, y) =>
            MathF.Round((0.114f * photo[x, y].B) + (0.587f * photo[x, y].G) + (0.299f * photo[x, y].R)));
        edges = Pictures.Draw(photo.Width, photo.Height, (x, y) => grey.Gradient(x, y).Length()).Gaussian(3);
    }

    /// <summary>The sizes that the published scores are means over.</summary>
    public static IReadOnlyList<(string Name, int WidthPercent, int HeightPercent)> Targets { get; } =
        [("width 50%", 50, 100), ("width 70%", 70, 100), ("height 70%", 100, 70), ("width 140%", 140, 100)];

    /// <summary>A score for each of the <see cref="Targets"/>.</summary>
    public SubjectScore[] Score(Resizer resizer) => [.. Targets.Select(target => Score(resizer.Plan(
        ((parts.Width * target.WidthPercent) + 50) / 100, ((parts.Height * target.HeightPercent) + 50) / 100)))];

    public SubjectScore Score(ResizePlan plan)
    {
        var mapped = plan.Apply(coordinates);
        var xs = Pictures.Draw(mapped.Width, mapped.Height, (x, y) => mapped[x, y].B * (parts.Width - 1f) / 255);
        var ys = Pictures.Draw(mapped.Width, mapped.Height, (x, y) => mapped[x, y].G * (parts.Height - 1f) / 255);
        var shown = new Raster<byte>(parts.Size);
        for (int i = 0; i < xs.Pixels.Length; i++)
        {
            shown[(int)xs.Pixels[i], (int)ys.Pixels[i]] = 1;
        }

        shown = shown.Closed(GapRadius);
        int area = 0, kept = 0;
        for (int i = 0; i < parts.Pixels.Length; i++)
        {
            (area, kept) = parts.Pixels[i] == 0 ? (area, kept) : (area + 1, kept + shown.Pixels[i]);
        }

        var (misfit, size) = FitUniformScale(mapped, xs, ys);
        bool cut = area - kept > MostLost * area, bent = misfit > MostMisfit;
        double cropped = (double)shown.Pixels.Count((byte)0) / shown.Pixels.Length;
        return new(cut || bent ? 0 : 1, cut ? 1 : 0, bent ? 1 : 0, size, cropped, Strain(xs.Gaussian(4), ys.Gaussian(4), xs, ys));
    }

    /// <summary>Numbers the 8-connected parts of a mask from 1.</summary>
    private static Raster<int> Label(Raster<byte> mask)
    {
        var labels = new Raster<int>(mask.Size);
        var open = new Stack<(int X, int Y)>();
        for (int i = 0, count = 0; i < mask.Pixels.Length; i++)
        {
            if (mask.Pixels[i] != 0 && labels.Pixels[i] == 0)
            {
                labels.Pixels[i] = ++count;
                open.Push((i % mask.Width, i / mask.Width));
            }

            while (open.TryPop(out var at))
            {
                for (int n = 0; n < 9; n++)
                {
                    int x = Math.Clamp(at.X + (n % 3) - 1, 0, mask.Width - 1);
                    int y = Math.Clamp(at.Y + (n / 3) - 1, 0, mask.Height - 1);
                    if (mask[x, y] != 0 && labels[x, y] == 0)
                    {
                        labels[x, y] = count;
                        open.Push((x, y));
                    }
                }
            }
        }

        return labels;
    }

    /// <summary>Each part is fitted alone, as separate subjects may move apart. Specks are left out.</summary>
    private (double Misfit, double Scale) FitUniformScale(Raster<Bgra> mapped, Raster<float> xs, Raster<float> ys)
    {
        Dictionary<int, ScaleFit> fits = [];
        int inside = 0;
        for (int i = 0; i < mapped.Pixels.Length; i++)
        {
            if (mapped.Pixels[i].R > 127)
            {
                inside++;
                int part = parts[(int)xs.Pixels[i], (int)ys.Pixels[i]];
                var fit = fits.GetValueOrDefault(part) ?? (fits[part] = new());
                fit.Add(xs.Pixels[i], ys.Pixels[i], i % mapped.Width, i / mapped.Width);
            }
        }

        fits.Remove(0);
        ScaleFit[] large = [.. fits.Values.Where(fit => fit.Count >= Math.Max(50, 0.05 * inside))];
        double Mean(Func<ScaleFit, double> of) => large.Sum(fit => of(fit) * fit.Count) / large.Sum(fit => fit.Count);
        return large.Length == 0 ? (1, 0) : (Mean(fit => fit.Misfit), Mean(fit => fit.Scale));
    }

    private double Strain(Raster<float> smoothXs, Raster<float> smoothYs, Raster<float> xs, Raster<float> ys)
    {
        double sum = 0, weights = 0;
        for (int y = Rim; y < xs.Height - Rim; y++)
        {
            for (int x = Rim; x < xs.Width - Rim; x++)
            {
                // The Jacobian's singular values are half the sum and half the difference of these.
                Vector2 dx = smoothXs.Gradient(x, y), dy = smoothYs.Gradient(x, y);
                float even = new Vector2(dx.X + dy.Y, dy.X - dx.Y).Length();
                float odd = new Vector2(dx.X - dy.Y, dy.X + dx.Y).Length();
                double weight = edges.Bilinear(xs[x, y], ys[x, y]) + 1e-3;
                sum += weight * MathF.Log(Math.Clamp((even + odd) / Math.Max(Math.Abs(even - odd), 1e-3f), 1, 4));
                weights += weight;
            }
        }

        return sum / weights;
    }

    /// <summary>The least-squares scale from old places (x, y) to new ones (u, v), each taken from their mean.</summary>
    private sealed class ScaleFit
    {
        private double sumX, sumY, sumU, sumV, before, after, product;

        public int Count { get; private set; }

        public double Scale => Product / (before - (((sumX * sumX) + (sumY * sumY)) / Count));

        public double Misfit =>
            Math.Sqrt(Math.Max(0, 1 - (Scale * Product / (after - (((sumU * sumU) + (sumV * sumV)) / Count)))));

        private double Product => product - (((sumX * sumU) + (sumY * sumV)) / Count);

        public void Add(double x, double y, double u, double v)
        {
            (sumX, sumY, sumU, sumV, Count) = (sumX + x, sumY + y, sumU + u, sumV + v, Count + 1);
            (before, after, product) = (before + (x * x) + (y * y), after + (u * u) + (v * v), product + (x * u) + (y * v));
        }
    }
}
