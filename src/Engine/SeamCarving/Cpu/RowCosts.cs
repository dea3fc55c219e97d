using System.Runtime.CompilerServices;
using PdnSeam.Imaging;

namespace PdnSeam.SeamCarving.Cpu;

/// <summary>The costs of whole rows of a field, fences aside. Going down row by row, it fetches each pixel once.</summary>
internal sealed class RowCosts(SeamField source)
{
    // Each row's colours have two copies of the end cells on either side: one for a neighbour, one for a corridor's slant.
    private const int Margin = 2;

    private readonly FetchedRow[] rows = [new(source.Width), new(source.Width), new(source.Width)];
    private readonly int[] bias = new int[source.Width], gain = new int[source.Width], cells = new int[source.Width];

    /// <summary>The image columns of a row's cells.</summary>
    public ReadOnlySpan<ushort> Columns(int y) => Fetch(y).Columns;

    /// <summary>The row's cells, valid until the next call.</summary>
    public Span<int> Of(int y)
    {
        ReadOnlySpan<uint> Neighbours(int other) => Fetch(other).Colors.AsSpan(Margin + source.Start(y) - source.Start(other));

        var row = Fetch(y);
        Gather(source.Image.Bias, y, row.Columns, bias);
        Gather(source.Image.Gain, y, row.Columns, gain);
        var batch = new CellBatch
        {
            Centre = row.Colors.AsSpan(Margin),
            Left = row.Colors.AsSpan(Margin - 1),
            Right = row.Colors.AsSpan(Margin + 1),
            Up = Neighbours(Math.Max(y - 1, 0)),
            Down = Neighbours(Math.Min(y + 1, source.Height - 1)),
            Bias = bias,
            Gain = gain,
        };
        CellCosts.Compute(source.Image.Energy, batch, cells);
        return cells;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gather(OrientedView<byte>? plane, int y, ushort[] columns, int[] values)
    {
        if (plane is { } view)
        {
            var row = view.Span[(y * view.RowStep)..];
            for (int i = 0; i < columns.Length; i++)
            {
                values[i] = row[columns[i] * view.ColumnStep];
            }
        }
    }

    private FetchedRow Fetch(int y)
    {
        var row = rows[y % rows.Length];
        if (row.Y != y)
        {
            row.Y = y;
            source.ReadColumns(y, row.Columns);
            source.Image.ReadColors(y, row.Columns, row.Colors.AsSpan(Margin));
            row.Colors[0] = row.Colors[1] = row.Colors[Margin];
            row.Colors[^1] = row.Colors[^2] = row.Colors[^(Margin + 1)];
        }

        return row;
    }

    private sealed class FetchedRow(int width)
    {
        public int Y { get; set; } = -1;

        public ushort[] Columns { get; } = new ushort[width];

        public uint[] Colors { get; } = new uint[width + (2 * Margin)];
    }
}
