using System.Runtime.CompilerServices;

namespace PdnSeam.Resizing.Warping;

/// <summary>Chooses a scale for each position along an axis: 1 keeps its size, and 0 crops it off.</summary>
/// <remarks>
/// Squeezing a position of resistance r to a scale s costs r (1/s - 1), and stretching it r (s^3 - 1) / 3. With a
/// Lagrange multiplier p on the total length, the cheapest s is the root of r/p or of p/r, and whatever
/// resists more than p keeps its size exactly. It is found by bisection.
/// </remarks>
internal sealed class Warp(Profile profile, int target)
{
    private const int Bisections = 32;

    private readonly bool shrinks = target < profile.Length;

    // The stretch that holds all that is protected. With nothing protected, its first is past its end.
    private readonly int firstLocked = profile.Locked.Contains(true) ? Array.IndexOf(profile.Locked, true) : profile.Length;
    private readonly int endLocked = Array.LastIndexOf(profile.Locked, true) + 1;

    /// <summary>Reaches the length with nothing cropped.</summary>
    public double[] Whole() => Within(0, profile.Length);

    /// <summary>Keeps the most important window that holds all that is protected. Only if it must is that scaled too.</summary>
    public double[] Cropped()
    {
        int length = Math.Min(profile.Length, Math.Max(target, endLocked - firstLocked));
        double[] sums = new double[profile.Length + 1];
        for (int x = 0; x < profile.Length; x++)
        {
            sums[x + 1] = sums[x] + profile.CropCost[x];
        }

        // Of windows that are as good as each other, the most central.
        int earliest = Math.Max(0, endLocked - length), latest = Math.Min(firstLocked, profile.Length - length);
        int first = Enumerable.Range(earliest, latest - earliest + 1)
            .MaxBy(x => sums[x + length] - sums[x] - (0.01 * Math.Abs((2 * x) + length - profile.Length)));
        return new Warp(Profile.Even(profile.Locked), target).Within(first, first + length);
    }

    /// <summary>Crops the ends for as far as that is cheaper than squeezing them, and warps the rest.</summary>
    public double[] CroppedWhereCheaper()
    {
        // The window shrinks by jumps as the multiplier rises. Take the last one that still needs a little squeezing.
        var window = (First: 0, End: profile.Length);
        if (shrinks)
        {
            Bisect(multiplier =>
            {
                int first = Cut(multiplier, 0, 1, firstLocked);
                int end = profile.Length - Cut(multiplier, profile.Length - 1, -1, profile.Length - endLocked);
                bool enough = LengthAt(multiplier, first, end) <= target;
                window = enough ? window : (first, end);
                return enough;
            });
        }

        return Within(window.First, window.End);
    }

    /// <summary>What some scales cost in all.</summary>
    public double Cost(double[] scales) =>
        scales.Select((scale, x) => scale == 0 ? profile.CropCost[x] : CostAt(x, scale)).Sum();

    /// <summary>The least multiplier that is enough, sought by geometric means as it may be tiny or huge.</summary>
    private static double Bisect(Func<double, bool> isEnough)
    {
        double low = 1e-3, high = 1e10;
        for (int i = 0; i < Bisections; i++)
        {
            double middle = Math.Sqrt(low * high);
            (low, high) = isEnough(middle) ? (low, middle) : (middle, high);
        }

        return high;
    }

    private double[] Within(int first, int end)
    {
        int length = end - first, locked = profile.Locked.AsSpan().Count(true);
        if (target != length && (locked >= target || locked == length))
        {
            // What is protected cannot keep its size, so it is scaled evenly and nothing else takes up room.
            return Array.ConvertAll(profile.Locked, isLocked => isLocked ? (double)target / locked : 0);
        }

        bool Reaches(double multiplier) =>
            shrinks ? LengthAt(multiplier, first, end) <= target : LengthAt(multiplier, first, end) >= target;
        double multiplier = target == length ? 0 : Bisect(Reaches);
        return [.. Enumerable.Range(0, profile.Length).Select(x => x >= first && x < end ? ScaleAt(x, multiplier) : 0)];
    }

    /// <summary>How many positions from one end it pays most to crop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Cut(double multiplier, int from, int step, int most)
    {
        (double gain, double bestGain, int best) = (0, 0, 0);
        for (int count = 1, x = from; count <= most; count++, x += step)
        {
            double scale = ScaleAt(x, multiplier);
            gain += CostAt(x, scale) + (multiplier * scale) - profile.CropCost[x];
            (bestGain, best) = gain > bestGain ? (gain, count) : (bestGain, best);
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LengthAt(double multiplier, int first, int end)
    {
        double length = 0;
        for (int x = first; x < end; x++)
        {
            length += ScaleAt(x, multiplier);
        }

        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ScaleAt(int x, double multiplier)
    {
        double resistance = profile.Resistance[x];
        return profile.Locked[x] || resistance >= multiplier
            ? 1
            : Math.Sqrt(shrinks ? resistance / multiplier : multiplier / resistance);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CostAt(int x, double scale) =>
        profile.Resistance[x] * (scale < 1 ? (1 / scale) - 1 : ((scale * scale * scale) - 1) / 3);
}
