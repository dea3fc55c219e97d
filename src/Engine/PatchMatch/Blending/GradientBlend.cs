using System.Runtime.CompilerServices;
using PdnSeam.Imaging;
using PdnSeam.PatchMatch.Steps;

namespace PdnSeam.PatchMatch.Blending;

/// <summary>
/// Joins a mosaic's pieces to each other and to the rim by Poisson editing (Perez et al. 2003): it finds the smooth correction
/// that brings the steps between the pasted pixels closest to those that the pieces have.
/// </summary>
internal static class GradientBlend
{
    /// <summary>Where the pixel beside the hole is unknown, the fill joins the one this far off instead.</summary>
    public const int FarthestRim = 4;

    // A correction fades over the hole's depth divided by the root of this. Much less and a sky comes out blotched.
    private const long Stiffness = 3;

    /// <summary>The colours of the hole, over its bounds. Those of other pixels there are 0.</summary>
    /// <param name="known">The pixels outside the hole that the fill must join.</param>
    /// <param name="depth">How far the innermost pixel of the hole lies from its rim.</param>
    public static Buffer2D<uint> Run(IStepRunner runner, Mosaic mosaic, BitRows hole, Mask2D known, int depth)
    {
        int stiffness = (int)Math.Max(1, (Stiffness << PoissonSolver.AnchorBits) / ((depth + 16L) * (depth + 16)));
        var solver = new PoissonSolver(runner, [.. PoissonSolver.Coarsen(hole, depth).Select(runner.Upload)]);
        var (grid, tones) = (solver.Finest, new Tones(runner.Upload(Tones.Table.View)));
        var (pieces, colors) = Paste(runner, mosaic, grid.Pixels);
        var across = runner.Allocate<int>(pieces.Bounds, cleared: true);
        var down = runner.Allocate<int>(pieces.Bounds, cleared: true);

        runner.Run(new MismatchStep(mosaic, tones, known, pieces, colors, across, down, grid, stiffness), grid.Pixels, work: 256);
        runner.Run(new DivergenceStep(across, down, grid), grid.Pixels, work: 32);
        solver.Solve();
        runner.Run(new CorrectStep(tones, grid.Values, colors), grid.Pixels, work: 48);
        return colors;
    }

    /// <summary>Each pixel's piece and its colour, with no blending. Both are 0 outside the hole.</summary>
    public static (Buffer2D<int> Pieces, Buffer2D<uint> Colors) Paste(IStepRunner runner, Mosaic mosaic, Mask2D hole)
    {
        var colors = runner.Allocate<uint>(hole.Bounds, cleared: true);
        var pieces = runner.Allocate<int>(Rectangle.Inflate(hole.Bounds, mosaic.Feather, mosaic.Feather), cleared: true);
        runner.Run(new PasteStep(mosaic, pieces, colors), hole, work: 64);
        return (pieces, colors);
    }
}

internal readonly struct PasteStep(Mosaic mosaic, Buffer2D<int> pieces, Buffer2D<uint> colors) : IStep
{
    [MethodImpl(Step.Inline)]
    public void Run<TMemory>(TMemory memory, int x, int y)
        where TMemory : struct, IMemory
    {
        var pasted = mosaic.At(memory, x, y);
        memory.Write(pieces, x, y, pasted.Piece);
        memory.Write(colors, x, y, pasted.Color);
    }
}

/// <summary>
/// Finds by how much the steps from a pixel to its neighbours exceed the wanted ones, which is the force on it. A step within
/// the hole is measured from its left or upper end only, and noted for the other.
/// </summary>
internal readonly struct MismatchStep(
    Mosaic mosaic, Tones tones, Mask2D known, Buffer2D<int> pieces, Buffer2D<uint> colors, Buffer2D<int> across,
    Buffer2D<int> down, PoissonGrid grid, int stiffness) : IStep
{
    /// <summary>
    /// A mismatch is kept to eighths of a level, and to 64 levels, or twice that at the rim. A greater one is a true edge,
    /// whose colour would bleed if it were spread in full.
    /// </summary>
    public const int UnitBits = 7, MostUnits = 511;

    [MethodImpl(Step.Inline)]
    public void Run<TMemory>(TMemory memory, int x, int y)
        where TMemory : struct, IMemory
    {
        Int3 force = default;
        int anchor = stiffness, toRight = 0, toBelow = 0;
        int own = memory.Read(pieces, x, y), far = mosaic.Feather;
        int others = (memory.Read(pieces, x - 1, y) ^ own) | (memory.Read(pieces, x + 1, y) ^ own)
            | (memory.Read(pieces, x, y - 1) ^ own) | (memory.Read(pieces, x, y + 1) ^ own)
            | (memory.Read(pieces, x - far, y - far) ^ own) | (memory.Read(pieces, x + far, y - far) ^ own)
            | (memory.Read(pieces, x - far, y + far) ^ own) | (memory.Read(pieces, x + far, y + far) ^ own);

        // Well within one piece, the steps are the wanted ones.
        for (int side = 0; side < 4 && others != 0; side++)
        {
            int dx = side == 0 ? 1 : side == 2 ? -1 : 0, dy = side == 1 ? 1 : side == 3 ? -1 : 0;
            int other = memory.Read(pieces, x + dx, y + dy);
            bool isInHole = other != 0;
            if (!isInHole && !known.Contains(memory, x + dx, y + dy))
            {
                (dx, dy) = (dx * GradientBlend.FarthestRim, dy * GradientBlend.FarthestRim);
            }

            if (isInHole ? side > 1 : !known.Contains(memory, x + dx, y + dy))
            {
                continue;
            }

            uint color = memory.Read(colors, x, y);
            uint beside = isInHole ? memory.Read(colors, x + dx, y + dy) : memory.Read(mosaic.Image, x + dx, y + dy);
            if (StepMean.Comparable(color, beside))
            {
                var wanted = mosaic.StepAt(memory, tones, x, y, dx, dy, new(own, color), new(other, beside));
                var excess = (tones.Of(memory, beside) - tones.Of(memory, color) - wanted).Scale(1, UnitBits);
                int most = isInHole ? MostUnits : 2 * MostUnits;
                excess = excess.Largest > most ? excess.Scale((most << 16) / excess.Largest, 16) : excess;
                force += excess;
                anchor += isInHole ? 0 : 1 << PoissonSolver.AnchorBits;
                (toRight, toBelow) =
                    (isInHole && side == 0 ? excess.Pack() : toRight, isInHole && side == 1 ? excess.Pack() : toBelow);
            }
        }

        memory.Write(across, x, y, toRight);
        memory.Write(down, x, y, toBelow);
        memory.Write(grid.Forces, x, y, force);
        memory.Write(grid.Anchors, x, y, anchor);
    }
}

/// <summary>Completes a pixel's force with the mismatches that its left and upper neighbours noted.</summary>
internal readonly struct DivergenceStep(Buffer2D<int> across, Buffer2D<int> down, PoissonGrid grid) : IStep
{
    [MethodImpl(Step.Inline)]
    public void Run<TMemory>(TMemory memory, int x, int y)
        where TMemory : struct, IMemory
    {
        var force = memory.Read(grid.Forces, x, y)
            - Int3.Unpack(memory.Read(across, x - 1, y)) - Int3.Unpack(memory.Read(down, x, y - 1));
        memory.Write(grid.Forces, x, y, force * (1 << MismatchStep.UnitBits));
    }
}

internal readonly struct CorrectStep(Tones tones, Buffer2D<Int3> corrections, Buffer2D<uint> colors) : IStep
{
    [MethodImpl(Step.Inline)]
    public void Run<TMemory>(TMemory memory, int x, int y)
        where TMemory : struct, IMemory
    {
        uint color = memory.Read(colors, x, y);
        memory.Write(colors, x, y, Tones.ToPixel(tones.Of(memory, color) + memory.Read(corrections, x, y), color >> 24));
    }
}
