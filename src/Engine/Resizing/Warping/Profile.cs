using static PdnSeam.Resizing.Tuning;

namespace PdnSeam.Resizing.Warping;

/// <summary>What one position along an axis, a whole column or row of the image, has to lose.</summary>
/// <param name="Resistance">The cost of squeezing or stretching it.</param>
/// <param name="CropCost">The cost of cropping it off.</param>
/// <param name="Detail">From 0 to 1, how plainly a stretch would show anywhere in it.</param>
/// <param name="IsEssential">Whether it must not be cropped.</param>
/// <param name="IsLocked">Whether anything in it is protected, so that it must be neither cropped nor warped.</param>
internal readonly record struct Position(float Resistance, float CropCost, float Detail, bool IsEssential, bool IsLocked);

/// <summary>The positions along one axis.</summary>
/// <param name="centre">As a share of the length, the place that a crop closes in on, and that keeps its share.</param>
internal sealed class Profile(Position[] positions, float centre)
{
    private double[]? fromStart, fromEnd;

    public Position[] Positions => positions;

    public int Length => positions.Length;

    public int LockedCount { get; } = positions.Count(position => position.IsLocked);

    /// <summary>The pressure at which each position is cropped, from the start up to the centre.</summary>
    public double[] StartThresholds => fromStart ??= Thresholds(positions[..Middle]);

    /// <summary>The same from the end.</summary>
    public double[] EndThresholds => fromEnd ??= Thresholds([.. Enumerable.Reverse(positions[Middle..])]);

    private int Middle => (int)((centre * Length) + 0.5f);

    /// <summary>A profile in which nothing matters but protection.</summary>
    public static Profile Even(bool[] locked) =>
        new(Array.ConvertAll(locked, isLocked => new Position(1, 1, 0, IsEssential: false, isLocked)), centre: 0.5f);

    public Profile With(Position[] others) => new(others, centre);

    /// <summary>The profile after a map that only drops or repeats positions.</summary>
    public Profile Select(int[] origins) =>
        new(Array.ConvertAll(origins, x => positions[x]), (float)origins.Count(x => x < Middle) / origins.Length);

    /// <summary>
    /// A crop that went by each position's own cost would leap past an object once the ground behind it paid for that.
    /// Thresholds only rise inward, so the frame moves steadily, and rests before an object until it must go through.
    /// </summary>
    private static double[] Thresholds(Position[] inward)
    {
        List<double> thresholds = [];
        float peak = 0;
        foreach (var position in inward.TakeWhile(position => !position.IsEssential && !position.IsLocked))
        {
            peak = Math.Max(peak, position.CropCost);
            thresholds.Add(peak + (CompositionCost * (thresholds.Count + 0.5) / inward.Length));
        }

        return [.. thresholds];
    }
}
