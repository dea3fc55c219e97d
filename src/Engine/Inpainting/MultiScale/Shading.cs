using System.Numerics;
using System.Runtime.CompilerServices;
using PdnSeam.Imaging;
using PdnSeam.Inpainting.Scenes;

namespace PdnSeam.Inpainting.MultiScale;

/// <summary>
/// A smooth polynomial that explains all but the grain round a hole, as in a glow, a vignette or a clear sky. Patches would bring
/// the slope of some other place and leave a crease, so the fill is made without it, and it is put back afterwards.
/// </summary>
internal sealed class Shading
{
    private const int HighestDegree = 6, Probes = 768, ProbeSide = 4, LeastRimWidth = 20;

    // In levels: the most that the probes may stray from it (as a root mean square), and the least that they must vary.
    private const double MostMisfit = 1.0, LeastRange = 4;

    // Noise alone spans about seven times its misfit.
    private const double RangePerMisfit = 10;

    // Keeps the higher terms small where the rim leaves them open.
    private const double Ridge = 2e-7;

    private static readonly Vector4 Neutral = new(128, 128, 128, 0);

    // The hole and its rim alone.
    private readonly Scene scene;
    private readonly (int X, int Y)[] powers;
    private readonly Vector4[] coefficients;

    private Shading(Scene scene, int degree)
    {
        this.scene = scene;
        powers = [.. from x in Enumerable.Range(0, degree + 1) from y in Enumerable.Range(0, degree + 1 - x) select (x, y)];
        coefficients = new Vector4[powers.Length];
    }

    /// <summary>The polynomial of the lowest degree that fits, or null if none does or the rim has just one colour.</summary>
    public static Shading? Find(Scene scene)
    {
        int width = Math.Max(LeastRimWidth, scene.Depth / 2);
        scene = scene.Near(width);
        var rim = scene.Hole.Dilate(width);
        scene = scene with { Known = scene.Known.And(rim), Sources = scene.Sources.And(rim) };
        var places = scene.Sources.Squares(ProbeSide).Places(Probes);
        if (places.Length < Probes / 4 || 4 * scene.Sources.Count() < 3 * scene.Known.Count()
            || 3 * scene.Sources.Count() < scene.Hole.Count())
        {
            return null;
        }

        Vector4[] colors = Array.ConvertAll(places, place => MeanAt(scene, place));
        var range = colors.Aggregate(Vector4.Max) - colors.Aggregate(Vector4.Min);
        float spread = Math.Max(range.X, Math.Max(range.Y, range.Z));
        if (colors.Any(color => color.W < 255) || spread < LeastRange)
        {
            return null;
        }

        // Beside the image's edge the polynomial would have to extrapolate, which only a low degree does tamely.
        bool isSurrounded = scene.Image.Size == Rectangle.Inflate(scene.HoleBounds, width, width).Size;
        for (int degree = 2; degree <= (isSurrounded ? HighestDegree : 2); degree += 2)
        {
            var shading = new Shading(scene, degree);
            double misfit = shading.Fit(places, colors);

            // A higher degree gains little unless this one is close already.
            if (misfit <= MostMisfit || misfit > 8 * MostMisfit)
            {
                return misfit <= Math.Min(MostMisfit, spread / RangePerMisfit) ? shading : null;
            }
        }

        return null;
    }

    /// <summary>The scene within the rim alone, with its shading taken out.</summary>
    public Scene Remove(Workers workers)
    {
        var flat = scene.Image.Clone();
        Add(flat, Point.Empty, -1, workers);
        return scene with { Image = flat };
    }

    /// <summary>Puts the shading back into the colours of the hole.</summary>
    public Raster<Bgra> Restore(Raster<Bgra> colors, Workers workers)
    {
        Add(colors, scene.HoleBounds.Location, 1, workers);
        return colors;
    }

    private static Vector4 MeanAt(Scene scene, Point corner)
    {
        var sum = Vector4.Zero;
        for (int i = 0; i < ProbeSide * ProbeSide; i++)
        {
            sum += Colors.ToVector(scene[corner.X + (i % ProbeSide), corner.Y + (i / ProbeSide)]);
        }

        return sum / (ProbeSide * ProbeSide);
    }

    private static double Power(double value, int exponent) => exponent == 0 ? 1 : value * Power(value, exponent - 1);

    private double Across(double x) => (2 * x / scene.Width) - 1;

    private double Down(double y) => (2 * y / scene.Height) - 1;

    /// <summary>Least squares, by eliminating in the normal equations. Returns the misfit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Fit(Point[] places, Vector4[] colors)
    {
        // Each probe is a row: its terms, and then its three colours.
        const double Center = (ProbeSide - 1) / 2.0;
        int terms = powers.Length, width = terms + 3;
        double[] probes = new double[places.Length * width], normal = new double[terms * width];
        for (int p = 0; p < places.Length; p++)
        {
            var probe = probes.AsSpan(p * width, width);
            for (int i = 0; i < width; i++)
            {
                probe[i] = i < terms
                    ? Power(Across(places[p].X + Center), powers[i].X) * Power(Down(places[p].Y + Center), powers[i].Y)
                    : (colors[p] - Neutral)[i - terms];
            }

            for (int row = 0; row < terms; row++)
            {
                AddTimes(normal.AsSpan(row * width, width), probe, probe[row]);
                normal[(row * width) + row] += row > 0 ? Ridge : 0;
            }
        }

        for (int pivot = 0; pivot < terms; pivot++)
        {
            var leading = normal.AsSpan(pivot * width, width);
            for (int row = 0; row < terms; row++)
            {
                double factor = row == pivot ? 0 : -normal[(row * width) + pivot] / leading[pivot];
                AddTimes(normal.AsSpan(row * width, width), leading, factor);
            }
        }

        for (int row = 0; row < terms; row++)
        {
            var solved = normal.AsSpan(row * width, width);
            coefficients[row] = new Vector4((float)solved[^3], (float)solved[^2], (float)solved[^1], 0) / (float)solved[row];
        }

        double squares = 0;
        for (int p = 0; p < places.Length; p++)
        {
            var error = Neutral - colors[p];
            for (int i = 0; i < terms; i++)
            {
                error += coefficients[i] * (float)probes[(p * width) + i];
            }

            squares += (error.X * error.X) + (error.Y * error.Y) + (error.Z * error.Z);
        }

        return Math.Sqrt(squares / (3 * places.Length));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void AddTimes(Span<double> sums, ReadOnlySpan<double> values, double factor)
        {
            for (int i = 0; i < sums.Length; i++)
            {
                sums[i] += values[i] * factor;
            }
        }
    }

    private void Add(Raster<Bgra> pixels, Point corner, float sign, Workers workers) =>
        workers.For(pixels.Height, 8 * pixels.Width, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (top, bottom) =>
        {
            Span<Vector4> alongRow = stackalloc Vector4[powers[^1].X + 1];
            for (int y = top; y < bottom; y++)
            {
                alongRow.Clear();
                for (int i = 0; i < powers.Length; i++)
                {
                    alongRow[powers[i].X] += coefficients[i] * (float)(sign * Power(Down(corner.Y + y), powers[i].Y));
                }

                var row = pixels.Row(y);
                for (int x = 0; x < row.Length; x++)
                {
                    var (value, across) = (Vector4.Zero, (float)Across(corner.X + x));
                    for (int power = alongRow.Length - 1; power >= 0; power--)
                    {
                        value = (value * across) + alongRow[power];
                    }

                    row[x] = Colors.FromVector(Colors.ToVector(row[x]) + value);
                }
            }
        });
}
