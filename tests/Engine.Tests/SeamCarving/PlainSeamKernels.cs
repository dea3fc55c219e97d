using PdnSeam.Resizing;
using PdnSeam.SeamCarving;

namespace PdnSeam.Tests.SeamCarving;

/// <summary>The oracle: seam carving as the papers state it, with everything worked out afresh for each seam.</summary>
internal sealed class PlainSeamKernels : ISeamKernels
{
    private const long Never = long.MaxValue / 4;

    public void Carve(SeamField field, int count, Workers workers, Action<Seam> found)
    {
        var rows = new List<ushort>[field.Height];
        for (int y = 0; y < rows.Length; y++)
        {
            ushort[] columns = new ushort[field.Width];
            field.ReadColumns(y, columns);
            rows[y] = [.. columns];
        }

        for (int i = 0; i < count && TakeSeam(field, rows) is { } seam; i++)
        {
            found(seam);
        }
    }

    private static Seam? TakeSeam(SeamField field, List<ushort>[] rows)
    {
        int width = rows[0].Count;
        long[,] totals = new long[rows.Length, width];
        int[,] cameFrom = new int[rows.Length, width];
        for (int y = 0; y < rows.Length; y++)
        {
            for (int i = 0; i < width; i++)
            {
                var (own, fromLeft, fromRight) = Cost(field, rows, field.Start(y) + i, y);
                long best = y == 0 ? 0 : Never;
                foreach (var (step, surcharge) in y == 0 ? [] : new[] { (0, 0), (-1, fromLeft), (1, fromRight) })
                {
                    int above = field.Start(y) + i + step - field.Start(y - 1);
                    if (above >= 0 && above < width && totals[y - 1, above] + surcharge < best)
                    {
                        (best, cameFrom[y, i]) = (totals[y - 1, above] + surcharge, above);
                    }
                }

                bool fence = (i == 0 && field.IsFencedLeft(y)) || (i == width - 1 && field.IsFencedRight(y));
                totals[y, i] = fence ? Never : Math.Min(best + own, Never);
            }
        }

        int at = Enumerable.Range(0, width).MinBy(i => totals[rows.Length - 1, i]);
        long cost = totals[rows.Length - 1, at];
        if (cost == Never)
        {
            return null;
        }

        ushort[] seam = new ushort[rows.Length];
        for (int y = rows.Length - 1; y >= 0; at = cameFrom[y--, at])
        {
            seam[y] = rows[y][at];
            rows[y].RemoveAt(at);
        }

        return new Seam(seam, (int)cost);
    }

    private static (long Own, int FromLeft, int FromRight) Cost(SeamField field, List<ushort>[] rows, int x, int y)
    {
        Bgra At(int dx, int dy)
        {
            int row = Math.Clamp(y + dy, 0, rows.Length - 1);
            return field.Image.Pixels[rows[row][Math.Clamp(x + dx - field.Start(row), 0, rows[row].Count - 1)], row];
        }

        int column = rows[y][x - field.Start(y)];
        int bias = field.Image.Bias?[column, y] ?? 0, gain = field.Image.Gain?[column, y] ?? 0;
        int across = Distance(At(-1, 0), At(1, 0)), along = Distance(At(0, -1), At(0, 1));
        int e1 = Distance(At(0, 0), At(1, 0)) + Distance(At(0, 0), At(0, 1));
        int If(Energies energy, double cost) => field.Image.Energy.HasFlag(energy) ? (int)Math.Ceiling(cost) : 0;
        int own = (12 * bias) + If(Energies.Forward, across) + If(Energies.E1, e1) + If(Energies.L1, (across + along) / 2.0)
            + If(Energies.L2, Math.Floor(Math.Sqrt((across * across) + (along * along))) / 2)
            + If(Energies.Hog, e1 * gain / 64.0);
        return (
            bias == 255 ? Never : Math.Min(own, 4094),
            If(Energies.Forward, Distance(At(0, -1), At(-1, 0))),
            If(Energies.Forward, Distance(At(0, -1), At(1, 0))));
    }

    private static int Distance(Bgra a, Bgra b)
    {
        double Apart(byte first, byte second) => Math.Abs(Math.Round(first * a.A / 255.0) - Math.Round(second * b.A / 255.0));
        double sum = (29 * Apart(a.B, b.B)) + (150 * Apart(a.G, b.G)) + (77 * Apart(a.R, b.R)) + (128 * Math.Abs(a.A - b.A));
        return Math.Min((int)Math.Ceiling(sum / 64), 1023);
    }
}
