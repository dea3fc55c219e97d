using System.Runtime.CompilerServices;
using PdnSeam.Imaging;
using PdnSeam.Resizing.Mapping;
using static PdnSeam.Resizing.Tuning;

namespace PdnSeam.Resizing.Warping;

/// <summary>What each position along an axis, a whole column or row of the image, has to lose.</summary>
/// <param name="Resistance">The cost of starting to squeeze or stretch it.</param>
/// <param name="CropCost">The cost of cropping it off.</param>
/// <param name="Locked">Whether anything in it is protected.</param>
internal sealed record Profile(float[] Resistance, float[] CropCost, bool[] Locked)
{
    public int Length => Locked.Length;

    public static Profile Even(bool[] locked)
    {
        float[] ones = [.. Enumerable.Repeat(1f, locked.Length)];
        return new(ones, ones, locked);
    }

    /// <summary>
    /// Makes what is locked merely very stiff, and too costly to crop. It then keeps its size unless the rest would be
    /// crushed or smeared for it, as in a row of faces or a close-up.
    /// </summary>
    public Profile Yielding()
    {
        float[] Raised(float[] costs, float cost) => [.. costs.Zip(Locked, (own, locked) => locked ? cost : own)];
        return new(Raised(Resistance, FaceResistance), Raised(CropCost, FaceCropCost), new bool[Length]);
    }

    /// <param name="seams">The seams, if any, that have changed this axis since the stiffness was found.</param>
    /// <param name="size">The size of the image that the seams were found in.</param>
    public static Profile Of(Stiffness stiffness, Axis axis, SeamMap? seams, Size size, bool[] locked)
    {
        float[] resistance = Peaks(stiffness.ForWarping, WarpMargin, axis, seams, size, locked.Length);
        float[] subjects = Peaks(stiffness.ForCropping, CropMargin, axis, seams, size, locked.Length);
        return new(
            Array.ConvertAll(resistance, peak => LeastResistance + ((1 - LeastResistance) * peak)),
            Array.ConvertAll(subjects, peak => LeastCropCost + (SubjectCropCost * peak)),
            locked);
    }

    /// <summary>The greatest value across the image at each position, widened and smoothed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] Peaks(Raster<float> plane, int margin, Axis axis, SeamMap? seams, Size size, int length)
    {
        var values = new OrientedView<float>(plane, axis);
        var span = values.Span;
        int before = size.Along(axis), after = seams?.Length ?? before;
        float[] peaks = new float[Math.Max(1, (int)((long)values.Width * after / before))];
        int[] origins = [.. Enumerable.Range(0, after)];
        for (int y = 0; y < values.Height; y++)
        {
            seams?.Trace(Thumbnails.Centre(y, values.Height, size.Across(axis)), origins);
            for (int x = 0; x < peaks.Length; x++)
            {
                int cell = Thumbnails.Centre(origins[Thumbnails.Centre(x, peaks.Length, after)], before, values.Width);
                peaks[x] = Math.Max(peaks[x], span[(cell * values.ColumnStep) + (y * values.RowStep)]);
            }
        }

        int reach = margin + Falloff;
        float Widened(int x) => peaks[Math.Max(0, x - reach)..Math.Min(peaks.Length, x + reach + 1)].Max();
        var column = Rasters.Generate(new Size(1, peaks.Length), (_, x) => Widened(x));
        return column.Resized(new Size(1, length), Falloff + 1).Pixels.ToArray();
    }
}
