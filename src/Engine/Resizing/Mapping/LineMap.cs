using PdnSeam.Imaging;

namespace PdnSeam.Resizing.Mapping;

/// <summary>One step of a plan: it turns each line along an axis into a line of another length. Immutable.</summary>
internal abstract class LineMap(Axis axis, int length)
{
    public Axis Axis => axis;

    /// <summary>The length of the lines that it makes.</summary>
    public int Length => length;

    public abstract void Map(int line, ReadOnlySpan<Bgra> source, Span<Bgra> destination);

    /// <summary>For each new pixel of a line, the position of the old pixel that it mostly comes from.</summary>
    public abstract void Trace(int line, Span<int> origins);

    /// <summary>Maps values that must not be blended, such as marks.</summary>
    public Raster<T> Carry<T>(RasterView<T> source, Workers workers)
        where T : unmanaged
    {
        var carried = new Raster<T>(source.Size.With(axis, length));
        OrientedView<T> from = new(source, axis), to = new(carried, axis);
        workers.For(to.Height, length / 4, (first, end) =>
        {
            Span<T> old = from.Span, values = to.Span;
            int[] origins = new int[length];
            for (int line = first; line < end; line++)
            {
                Trace(line, origins);
                Span<T> oldLine = old[(line * from.RowStep)..], newLine = values[(line * to.RowStep)..];
                for (int x = 0; x < origins.Length; x++)
                {
                    newLine[x * to.ColumnStep] = oldLine[origins[x] * from.ColumnStep];
                }
            }
        });
        return carried;
    }
}
