using System.Numerics;
using System.Runtime.CompilerServices;
using PdnSeam.Imaging;
using PdnSeam.Resizing;

namespace PdnSeam.SeamCarving;

/// <summary>Some cells whose costs are wanted, with one element of each span for each cell.</summary>
internal readonly ref struct CellBatch
{
    public required ReadOnlySpan<uint> Centre { get; init; }

    public required ReadOnlySpan<uint> Left { get; init; }

    public required ReadOnlySpan<uint> Right { get; init; }

    public required ReadOnlySpan<uint> Up { get; init; }

    public required ReadOnlySpan<uint> Down { get; init; }

    public required ReadOnlySpan<int> Bias { get; init; }

    public required ReadOnlySpan<int> Gain { get; init; }
}

/// <summary><see cref="CellCost.Of"/> for many cells at once.</summary>
internal static class CellCosts
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Compute(Energies energy, in CellBatch batch, Span<int> cells)
    {
        int i = 0;
        for (; i <= cells.Length - Vector<int>.Count; i += Vector<int>.Count)
        {
            Vector<uint> left = new(batch.Left[i..]), right = new(batch.Right[i..]), up = new(batch.Up[i..]);
            Vector<int> bias = new(batch.Bias[i..]), own = bias * CellCost.BiasUnit, surcharges = default;
            var across = Distance(left, right);
            if ((energy & Energies.Forward) != 0)
            {
                own += across;
                surcharges = (Distance(up, left) << CellCost.LeftShift) | (Distance(up, right) << CellCost.RightShift);
            }

            if (energy != Energies.Forward)
            {
                Vector<uint> centre = new(batch.Centre[i..]), down = new(batch.Down[i..]);
                var e1 = Distance(centre, right) + Distance(centre, down);
                own += Backward(energy, e1, across, Distance(up, down), new Vector<int>(batch.Gain[i..]));
            }

            var blocked = Vector.Equals(bias, new Vector<int>(CellCost.Wall)) & new Vector<int>(CellCost.Blocked);
            (surcharges | blocked | Vector.Min(own, new Vector<int>(CellCost.Blocked - 1))).CopyTo(cells[i..]);
        }

        for (; i < cells.Length; i++)
        {
            cells[i] = CellCost.Of(
                energy, batch.Centre[i], batch.Left[i], batch.Right[i], batch.Up[i], batch.Down[i], batch.Bias[i], batch.Gain[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vector<int> Backward(Energies energy, Vector<int> e1, Vector<int> across, Vector<int> along, Vector<int> gain)
    {
        var sum = (energy & Energies.E1) != 0 ? e1 : default;
        if ((energy & Energies.L1) != 0)
        {
            sum += (across + along + Vector<int>.One) >> 1;
        }

        if ((energy & Energies.L2) != 0)
        {
            // Below 2^24 a correctly rounded root truncates to the integer root.
            var root = Vector.SquareRoot(Vector.ConvertToSingle((across * across) + (along * along)));
            sum += (Vector.ConvertToInt32(root) + Vector<int>.One) >> 1;
        }

        return (energy & Energies.Hog) != 0 ? sum + (((e1 * gain) + new Vector<int>(63)) >> 6) : sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Distance(Vector<uint> first, Vector<uint> second)
    {
        Vector<byte> a = Vector.AsVectorByte(first), b = Vector.AsVectorByte(second);
        var differences = Vector.AsVectorUInt16(Vector.Max(a, b) - Vector.Min(a, b));
        var lowWeights = Vector.AsVectorUInt16(new Vector<int>(Colors.BlueWeight | (Colors.RedWeight << 16)));
        var highWeights = Vector.AsVectorUInt16(new Vector<int>(Colors.GreenWeight | (CellCost.AlphaWeight << 16)));
        Vector<ushort> blueAndRed = differences & new Vector<ushort>(255), greenAndAlpha = differences >> 8;
        var halves = Vector.AsVectorInt32((blueAndRed * lowWeights) + (greenAndAlpha * highWeights));
        var sum = (halves & new Vector<int>(ushort.MaxValue)) + (halves >>> 16) + new Vector<int>(63);
        return Vector.Min(sum >> 6, new Vector<int>(CellCost.MaxDistance));
    }
}
