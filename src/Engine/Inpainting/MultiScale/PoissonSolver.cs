using System.Numerics;
using System.Runtime.CompilerServices;
using PdnSeam.Inpainting.Scenes;

namespace PdnSeam.Inpainting.MultiScale;

/// <summary>
/// An elastic sheet over a set of pixels, solved by multigrid (the screened Poisson equation). Each pixel is tied to its
/// neighbours in the set, and to the height 0 by its anchors and by the stiffness. Four sheets are solved at once. All
/// arithmetic is lane by lane and in a fixed order, so the result is the same everywhere.
/// </summary>
internal sealed class PoissonSolver
{
    private const int Cycles = 2;
    private const int Sweeps = 2;

    private readonly PixelSet pixels;
    private readonly Workers workers;
    private readonly PoissonSolver? coarser;

    // Ties to all sides together. Heights has one entry ahead of the rest, which stays 0 for the pixels outside the set.
    private readonly float[] ties;
    private readonly Vector4[] heights, forces;

    private PoissonSolver(PixelSet pixels, float[] anchors, Vector4[] forces, float stiffness, Workers workers)
    {
        (this.pixels, this.workers, this.forces, ties) = (pixels, workers, forces, anchors);
        heights = new Vector4[pixels.Count + 1];
        if (pixels.Count > 1)
        {
            var halved = pixels.Halve(workers);
            float[] coarseAnchors = new float[halved.Count];
            workers.For(halved.Count, 8, (start, end) => GatherAnchors(halved, coarseAnchors, start, end));
            coarser = new(halved, coarseAnchors, new Vector4[halved.Count], 4 * stiffness, workers);
        }

        workers.For(pixels.Count, 4, (start, end) => AddTies(stiffness, start, end));
    }

    /// <summary>The height at which each pixel comes to rest under the forces. The anchors are overwritten.</summary>
    public static ArraySegment<Vector4> Solve(
        PixelSet pixels, float[] anchors, Vector4[] forces, float stiffness, Workers workers)
    {
        var solver = new PoissonSolver(pixels, anchors, forces, stiffness, workers);
        for (int cycle = 0; cycle < Cycles; cycle++)
        {
            solver.Cycle();
        }

        return new(solver.heights, 1, pixels.Count);
    }

    private void Cycle()
    {
        Relax();
        if (coarser is not null)
        {
            workers.For(coarser.pixels.Count, 24, (start, end) => Restrict(coarser, start, end));

            // Twice (a W-cycle), as a block stands for its pixels only roughly.
            coarser.Cycle();
            coarser.Cycle();
            workers.For(pixels.Count, 4, (start, end) => Prolong(coarser, start, end));
        }

        Relax();
    }

    private void Relax()
    {
        for (int turn = 0; turn < 2 * Sweeps; turn++)
        {
            workers.For(pixels.Count, 2, (start, end) => Relax(turn & 1, start, end));
        }
    }

    /// <summary>Settles the pixels of one colour of a chessboard, which depend only on those of the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Relax(int color, int start, int end)
    {
        int[] positions = pixels.Positions;
        for (int i = start; i < end; i++)
        {
            int x = Packed.X(positions[i]), y = Packed.Y(positions[i]);
            if (((x + y) & 1) == color)
            {
                heights[i + 1] = NeighborSum(i, x, y) / ties[i];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector4 NeighborSum(int i, int x, int y) => forces[i]
        + heights[pixels.IndexOf(x - 1, y) + 1] + heights[pixels.IndexOf(x + 1, y) + 1]
        + heights[pixels.IndexOf(x, y - 1) + 1] + heights[pixels.IndexOf(x, y + 1) + 1];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Restrict(PoissonSolver below, int start, int end)
    {
        for (int parent = start; parent < end; parent++)
        {
            var unbalanced = Vector4.Zero;
            for (int child = 0, position = below.pixels.Positions[parent]; child < 4; child++)
            {
                int x = (2 * Packed.X(position)) + (child & 1), y = (2 * Packed.Y(position)) + (child >> 1);
                int i = pixels.IndexOf(x, y);
                unbalanced += i < 0 ? Vector4.Zero : NeighborSum(i, x, y) - (heights[i + 1] * ties[i]);
            }

            (below.forces[parent], below.heights[parent + 1]) = (unbalanced, Vector4.Zero);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Prolong(PoissonSolver below, int start, int end)
    {
        for (int i = start; i < end; i++)
        {
            int position = pixels.Positions[i];
            heights[i + 1] += below.heights[below.pixels.IndexOf(Packed.X(position) / 2, Packed.Y(position) / 2) + 1];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GatherAnchors(PixelSet halved, float[] coarseAnchors, int start, int end)
    {
        for (int parent = start; parent < end; parent++)
        {
            for (int child = 0, position = halved.Positions[parent]; child < 4; child++)
            {
                int i = pixels.IndexOf((2 * Packed.X(position)) + (child & 1), (2 * Packed.Y(position)) + (child >> 1));

                // The block's centre lies half a pixel further from the anchor, which slackens the tie.
                coarseAnchors[parent] += i < 0 ? 0 : ties[i] / (1 + (ties[i] / 2));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddTies(float stiffness, int start, int end)
    {
        for (int i = start; i < end; i++)
        {
            int x = Packed.X(pixels.Positions[i]), y = Packed.Y(pixels.Positions[i]);
            int outside = (pixels.IndexOf(x - 1, y) >>> 31) + (pixels.IndexOf(x + 1, y) >>> 31)
                + (pixels.IndexOf(x, y - 1) >>> 31) + (pixels.IndexOf(x, y + 1) >>> 31);
            ties[i] += 4 - outside + stiffness;
        }
    }
}
