using PdnSeam.Imaging;
using PdnSeam.Importance;
using static PdnSeam.Resizing.Tuning;

namespace PdnSeam.Resizing.Warping;

/// <summary>Projects an importance map onto an axis.</summary>
internal static class Profiles
{
    /// <param name="locked">For each position of the image, whether anything in it is protected.</param>
    public static Profile Of(ImportanceMap importance, Axis axis, bool[] locked)
    {
        float? mirror = axis == Axis.Width ? importance.MirrorLine : null;
        float[] Project(Raster<float> plane, Func<float[], float> summary) => Mirrored(Lines(plane, axis, summary), mirror);

        // Squared, so that peaks stand well apart. With a gentler curve everything gives a little, as in plain scaling.
        float[] Peaks(Raster<float> plane, float faint, float full) =>
            Widened(Project(plane, line => Square(Curves.Ramp(line.Max(), faint, full))));
        float[] subjects = Peaks(importance.Subjects, FaintSubject, FullSubject);
        float[] objects = Peaks(importance.Objects, FaintObject, FullObject);
        float[] essentials = Peaks(importance.Essentials, 0, 1);
        float[] spots = Widened(Peaks(importance.Spots, FaintSpot, FullSpot));
        float[] outlines = Peaks(importance.Outlines, 0, 1);
        float[] whole = Widened(Mirrored(WholeSubjects(importance, axis), mirror));
        float[] slopes = Project(importance.Slopes, line => line.Average());
        float[] aired = WithAir(subjects, axis == Axis.Height ? Headroom : Air);
        float centre = mirror ?? Centroid(Lines(importance.Subjects, axis, line => line.Average()));

        float Resistance(int x) => LeastResistance + (SlopeResistance * slopes[x]) + (ObjectResistance * objects[x])
            + (SubjectResistance * subjects[x]) + (EssentialResistance * essentials[x]);
        float CropCost(int x) => LeastCropCost + (OutlineCropCost * outlines[x])
            + Math.Max(ObjectCropCost * objects[x], SpotCropCost * spots[x])
            + (SubjectCropCost * aired[x]) + (WholeSubjectCropCost * whole[x]);
        float TopWeight(int x) => axis == Axis.Height ? 1 + (TopCropCost * Math.Max(0, 1 - (2f * x / slopes.Length))) : 1;
        float[] InFull(float[] values, int blur) => Rasters.Generate(new Size(1, values.Length), (_, x) => values[x])
            .Resized(new(1, locked.Length), blur + 1).Pixels.ToArray();

        var all = Enumerable.Range(0, slopes.Length);
        float[] resistance = Straightened(Balanced([.. all.Select(Resistance)], centre), importance.Lines, axis);
        resistance = InFull(Mirrored(resistance, mirror), Falloff);
        float[] cropCost = InFull([.. all.Select(x => CropCost(x) * TopWeight(x))], Falloff);
        float[] detail = InFull(Project(importance.Contours, line => Curves.Ramp(line.Max(), FaintDetail, FullDetail)), 1);
        float[] uncut = InFull(Project(importance.Essentials, line => line.Max()), 0);
        return new(
            [.. locked.Select((isLocked, x) => new Position(resistance[x], cropCost[x], detail[x], uncut[x] > 0, isLocked))],
            centre);
    }

    private static float Square(float value) => value * value;

    private static float[] Lines(Raster<float> plane, Axis axis, Func<float[], float> summary)
    {
        var lines = new OrientedView<float>(plane, axis);
        float[] across = new float[lines.Height], summaries = new float[lines.Width];
        var values = lines.Span;
        for (int x = 0; x < summaries.Length; x++)
        {
            for (int y = 0; y < across.Length; y++)
            {
                across[y] = values[(x * lines.ColumnStep) + (y * lines.RowStep)];
            }

            summaries[x] = summary(across);
        }

        return summaries;
    }

    /// <summary>For the subjects that are clear of both ends: the root of each one's weight, spread over its extent.</summary>
    private static float[] WholeSubjects(ImportanceMap importance, Axis axis)
    {
        float[] values = new float[importance.Thumbnail.Size.Along(axis)];
        foreach (var (_, bounds, weight) in importance.Regions)
        {
            int start = new Size(bounds.Location).Along(axis), extent = bounds.Size.Along(axis);
            if (start > 0 && start + extent < values.Length)
            {
                foreach (ref float value in values.AsSpan(start, extent))
                {
                    value += MathF.Sqrt(weight) * values.Length / extent;
                }
            }
        }

        return values;
    }

    /// <summary>Gives both sides of a mirror line the greater of their values, so that both are treated alike.</summary>
    private static float[] Mirrored(float[] values, float? line)
    {
        int Twin(int x) => line is { } share ? (int)MathF.Round(2 * share * values.Length) - 1 - x : x;
        return [.. values.Select((own, x) => Math.Max(own, values.ElementAtOrDefault(Twin(x))))];
    }

    /// <summary>Spreads peaks by as much as the final smoothing takes back.</summary>
    private static float[] Widened(float[] values) =>
        [.. values.Select((_, x) => values[Math.Max(0, x - Falloff)..Math.Min(values.Length, x + Falloff + 1)].Max())];

    /// <summary>Lets peaks slope away, further toward the start, so that a crop leaves some room round them.</summary>
    private static float[] WithAir(float[] peaks, float before)
    {
        float From(int x, int peak) => AirShare * peaks[peak] * (1 - (peak > x ? (peak - x) / before : (x - peak) / Air));
        return [.. peaks.Select((own, x) => Math.Max(own, Enumerable.Range(0, peaks.Length).Max(peak => From(x, peak))))];
    }

    /// <summary>Stiffens the side that would give more, or all the stretch would go there and push the subject aside.</summary>
    private static float[] Balanced(float[] resistance, float centre)
    {
        int middle = (int)(centre * resistance.Length);
        static float Give(float[] side) => side.Average(r => (float?)Warp.Factor(r, TypicalPressure) - 1) + LeastGive ?? 1;
        float before = Give(resistance[..middle]), after = Give(resistance[middle..]);
        float Stiffened(float r, float ratio) => Math.Max(r, Math.Min(r * ratio, SubjectResistance / 2));
        return [.. resistance.Select((r, x) => Stiffened(r, x < middle ? before / after : after / before))];
    }

    /// <summary>A warp keeps a slanting line straight only by scaling all of its length alike.</summary>
    private static float[] Straightened(float[] resistance, List<StraightLine> lines, Axis axis)
    {
        float[] raised = [.. resistance];
        foreach (var (from, to) in lines)
        {
            int At(PointF end) => Math.Min((int)((axis == Axis.Width ? end.X : end.Y) * raised.Length), raised.Length - 1);
            var extent = Math.Min(At(from), At(to))..(Math.Max(At(from), At(to)) + 1);
            float slant = Math.Min(1, Math.Min(Math.Abs(to.X - from.X), Math.Abs(to.Y - from.Y)) / FullSlant);
            float even = resistance[extent].Max() * LineShare * slant;
            foreach (ref float value in raised.AsSpan(extent))
            {
                value = Math.Max(value, even);
            }
        }

        return raised;
    }

    /// <summary>As a share of the length. With next to no mass, it is the middle.</summary>
    private static float Centroid(float[] mass)
    {
        float[] weights = Array.ConvertAll(mass, value => Square(value) + 4e-4f);
        return weights.Select((weight, x) => weight * (x + 0.5f) / mass.Length).Sum() / weights.Sum();
    }
}
