using System.Runtime.CompilerServices;
using PdnSeam.PatchMatch.Steps;

namespace PdnSeam.PatchMatch.Fields;

/// <summary>
/// Gives an unknown texel the weighted mean of what the patches over it would copy there (Wexler et al. 2007). It reads only
/// sources, which are never unknown.
/// </summary>
internal readonly struct VoteStep(PatchGrid grid, Buffer2D<Match> matches, Buffer2D<ulong> texels) : IStep
{
    [MethodImpl(Step.Inline)]
    public void Run<TMemory>(TMemory memory, int x, int y)
        where TMemory : struct, IMemory
    {
        if (Texel.IsKnown(memory.Read(texels, x, y)))
        {
            return;
        }

        TexelMean mean = default;
        int firstColumn = Step.Max(grid.First(x), matches.Left), lastColumn = Step.Min(grid.LastColumn(x), matches.Right - 1);
        int lastRow = Step.Min(grid.LastRow(y), matches.Bottom - 1);
        for (int row = Step.Max(grid.First(y), matches.Top); row <= lastRow; row++)
        {
            for (int column = firstColumn; column <= lastColumn; column++)
            {
                var match = memory.Read(matches, column, row);
                mean.Add(memory.Read(texels, x + match.X, y + match.Y), match.Weight);
            }
        }

        memory.Write(texels, x, y, mean.ToGuess());
    }
}
