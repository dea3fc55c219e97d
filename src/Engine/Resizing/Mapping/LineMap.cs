using PdnSeam.Imaging;

namespace PdnSeam.Resizing.Mapping;

/// <summary>A step that turns each line along an axis into a line of another length.</summary>
internal abstract class LineMap(Axis axis, int length) : PlanStep
{
    public Axis Axis => axis;

    /// <summary>The length of the lines that it makes.</summary>
    public int Length => length;

    public abstract void Map(int line, ReadOnlySpan<Bgra> source, Span<Bgra> destination);

    /// <summary>For each new pixel of a line, the position of the old pixel that it mostly comes from.</summary>
    public abstract void Trace(int line, Span<int> origins);

    public override Size SizeAfter(Size source) => source.With(axis, length);

    public override void Apply(RasterView<Bgra> source, RasterView<Bgra> destination, Workers workers) =>
        new LinePass([this]).Apply(source, destination, workers);

    public override Raster<T> Carry<T>(RasterView<T> source, Workers workers)
    {
        var carried = new Raster<T>(SizeAfter(source.Size));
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
