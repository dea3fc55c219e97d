using System.Runtime.CompilerServices;
using static PdnSeam.Resizing.Tuning;

namespace PdnSeam.Resizing.Warping;

/// <summary>Chooses a scale for each position along an axis: 1 keeps its size, and 0 crops it off.</summary>
/// <remarks>
/// The cheapest way to a length pays the same for the last bit of it everywhere. That Lagrange multiplier is called the
/// pressure p here. A position of resistance r is squeezed or stretched by the factor √(1 + p/r - rigidity), and so not at
/// all while p is low. Positions are cropped from the ends as p passes their thresholds. Both are continuous in p, and so
/// near lengths have near layouts.
/// </remarks>
/// <param name="limit">The greatest factor for a position that is full of detail.</param>
internal sealed class Warp(Profile profile, bool shrinks, bool crops, double limit = double.PositiveInfinity)
{
    private const int Bisections = 28;

    // The pressure at which the limit has doubled.
    private const double LimitPressure = 1e4;

    /// <summary>The least pressure that is enough, sought by geometric means as it may be tiny or huge.</summary>
    public static double Bisect(Func<double, bool> isEnough)
    {
        double low = 1e-4, high = 1e10;
        for (int i = 0; i < Bisections; i++)
        {
            double middle = Math.Sqrt(low * high);
            (low, high) = isEnough(middle) ? (low, middle) : (middle, high);
        }

        return high;
    }

    /// <summary>By how much a position is squeezed or stretched.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Factor(double resistance, double pressure) =>
        pressure <= Rigidity * resistance ? 1 : Math.Sqrt(1 + (pressure / resistance) - Rigidity);

    /// <summary>Whether what is protected cannot keep its size at a length.</summary>
    public static bool Squeezes(Profile profile, int length) =>
        length != profile.Length && (profile.LockedCount > length || profile.LockedCount == profile.Length);

    /// <summary>Keeps a window that holds all that is protected. Only if it must is that scaled too.</summary>
    public static double[] Cropped(bool[] locked, int first, int length, int target) =>
        new Warp(Profile.Even(locked), target < length, crops: false).Within((first, first + length), target);

    public double LengthAt(double pressure) => LengthAt(pressure, WindowAt(pressure));

    public double[] Scales(int target)
    {
        // The window shrinks by whole positions. Take the last one that still needs a little squeezing.
        var window = WindowAt(0);
        if (crops && shrinks)
        {
            Bisect(pressure =>
            {
                bool enough = LengthAt(pressure) < target;
                window = enough ? window : WindowAt(pressure);
                return enough;
            });
        }

        return Within(window, target);
    }

    private (int First, int End) WindowAt(double pressure)
    {
        int Passed(double[] thresholds) => Array.BinarySearch(thresholds, pressure) is var at && at < 0 ? ~at : at;
        return crops && shrinks
            ? (Passed(profile.StartThresholds), profile.Length - Passed(profile.EndThresholds))
            : (0, profile.Length);
    }

    private double[] Within((int First, int End) window, int target)
    {
        if (Squeezes(profile, target) || profile.LockedCount == target)
        {
            // What is protected is scaled evenly, and nothing else takes up room.
            return Array.ConvertAll(profile.Positions, at => at.IsLocked ? (double)target / profile.LockedCount : 0);
        }

        bool Reaches(double pressure) => shrinks ? LengthAt(pressure, window) <= target : LengthAt(pressure, window) >= target;
        double pressure = target == window.End - window.First ? 0 : Bisect(Reaches);
        return [.. profile.Positions.Select((at, x) => x >= window.First && x < window.End ? ScaleOf(at, pressure) : 0)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LengthAt(double pressure, (int First, int End) window)
    {
        double length = 0;
        foreach (ref readonly var position in profile.Positions.AsSpan(window.First..window.End))
        {
            length += ScaleOf(position, pressure);
        }

        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ScaleOf(in Position position, double pressure)
    {
        if (position.IsLocked || pressure <= Rigidity * position.Resistance)
        {
            return 1;
        }

        double factor = Factor(position.Resistance, pressure);

        // The limit gives way at pressures beyond any crop's, so that every length can be reached.
        double most = (1 + ((limit - 1) / Math.Max(position.Detail, LeastDetail))) * (1 + (pressure / LimitPressure));
        return shrinks ? 1 / (factor < most ? factor : most) : factor < most ? factor : most;
    }
}
