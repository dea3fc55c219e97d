using System.Numerics;
using System.Runtime.CompilerServices;

namespace PdnSeam.PatchMatch;

/// <summary>Runs <see cref="PatchSteps"/> on threads, with patches compared by vectors.</summary>
internal sealed unsafe class CpuPatchSolver(PatchField field, Workers workers) : IPatchSolver
{
    private readonly Match[] found = GC.AllocateUninitializedArray<Match>(field.Cells.Length);

    public void Search(SearchPass pass)
    {
        workers.For(found.Length, 4 * field.Grid.Side * field.Grid.Side, (start, end) => Run(pass, start, end));
        workers.For(found.Length, 2, Keep);
    }

    public void Vote() => workers.For(field.Pixels.Length, 32, (start, end) => Run(null, start, end));

    public void Read()
    {
    }

    public void Dispose()
    {
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Keep(int start, int end)
    {
        for (int i = start; i < end; i++)
        {
            int cell = field.Cells[i];
            field.Matches[(Packed.Y(cell) * field.Grid.Columns) + Packed.X(cell)] = found[i];
        }
    }

    private void Run(SearchPass? search, int start, int end)
    {
        fixed (ulong* texels = field.Texels)
        fixed (byte* room = field.LargestPatch, offsetPenalties = field.OffsetPenalties, penalties = field.SourcePenalties, confidence = field.Confidence)
        fixed (Match* matches = field.Matches)
        {
            var memory = new Memory(field.Grid, texels, room, offsetPenalties, penalties, confidence, matches);
            if (search is { } pass)
            {
                Search(memory, pass, start, end);
            }
            else
            {
                Vote(memory, start, end);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(Memory memory, SearchPass pass, int start, int end)
    {
        var grid = field.Grid;
        for (int i = start; i < end; i++)
        {
            found[i] = PatchSteps.Search(ref memory, grid, pass, field.Cells[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Vote(Memory memory, int start, int end)
    {
        var grid = field.Grid;
        foreach (int pixel in field.Pixels.AsSpan(start..end))
        {
            field.Texels[(Packed.Y(pixel) * grid.Width) + Packed.X(pixel)] = PatchSteps.Vote(ref memory, grid, pixel);
        }
    }

    private readonly struct Memory(
        PatchGrid grid, ulong* texels, byte* room, byte* offsetPenalties, byte* penalties, byte* confidence, Match* matches) : IPatchMemory
    {
        private readonly int width = grid.Width, side = grid.Side;

        // A row is whole vectors and then a last one, of which these lanes lie within the patch.
        private readonly Vector<int> lastLanes =
            Vector.LessThan(Vector<int>.Indices, new Vector<int>(2 * (((grid.Side - 1) % Vector<ulong>.Count) + 1)));

        public ulong TexelAt(int pixel) => texels[pixel];

        public int LargestPatchAt(int pixel) => room[pixel];

        public int OffsetPenaltyAt(int index) => offsetPenalties[index];

        public int SourcePenaltyAt(int pixel) => penalties is null ? 0 : penalties[pixel];

        public int ConfidenceAt(int cell) => confidence[cell];

        public Match MatchAt(int cell) => matches[cell];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Distance(int target, int source, long limit)
        {
            int sum = 0;
            for (int x = 0; x < side && sum <= limit; x += Vector<ulong>.Count)
            {
                var column = Column(texels + target + x, texels + source + x);
                sum += Vector.Sum(x + Vector<ulong>.Count < side ? column : column & lastLanes);
            }

            return sum;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private Vector<int> Column(ulong* target, ulong* source)
        {
            Vector<int> all = default, known = default;
            nint pitch = width;
            for (int rows = side; rows > 0; rows--, target += pitch, source += pitch)
            {
                var row = Vector.Load(target);
                var distances = TexelVectors.Distances(row, Vector.Load(source));
                all += distances;
                known += distances & Vector.AsVectorInt32(Vector.Equals(row & new Vector<ulong>(Texel.Guessed), default));
            }

            return all + (known * (Texel.KnownWeight - 1));
        }
    }
}
