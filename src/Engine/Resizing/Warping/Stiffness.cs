using PdnSeam.Imaging;
using PdnSeam.Importance;
using static PdnSeam.Resizing.Tuning;

namespace PdnSeam.Resizing.Warping;

/// <summary>How much each place in a thumbnail resists each way of changing one axis, from 0 to 1.</summary>
internal sealed class Stiffness
{
    public Stiffness(ImportanceMap importance, Axis axis)
    {
        // The powers set subjects well apart from the rest. With gentler ones everything gives a little, as in plain scaling.
        var subjects = importance.Subjects.Select(value => Math.Min(1, value / FullSubject));
        var objects = importance.Objects.Select(value => Math.Min(1, value / FullObject));
        ForCropping = subjects.Zip(objects, (s, o) => Math.Max(s * s, o * o * ObjectCropCost));
        ForWarping = subjects.Zip(objects, (s, o) => Math.Max(s * s * s, o * o * ObjectStiffness));
        var things = ForWarping.View.Clone();
        ForSeams = things.View.Clone();

        int Position(Point point) => axis == Axis.Width ? point.X : point.Y;
        float[] stiffest = new float[ForWarping.Size.Along(axis)];
        for (int i = 0; i < ForWarping.Pixels.Length; i++)
        {
            int position = Position(new(i % ForWarping.Width, i / ForWarping.Width));
            stiffest[position] = Math.Max(stiffest[position], ForWarping.Pixels[i]);
        }

        foreach (var line in importance.Lines)
        {
            var points = Points(line, ForSeams.Size);
            float run = Math.Abs(line.To.X - line.From.X), rise = Math.Abs(line.To.Y - line.From.Y);

            // Seams break a line that they cross at a slant, and bend one that they run along. Crossing squarely is harmless.
            Raise(ForSeams, points, Math.Min(1, (axis == Axis.Width ? rise : run) / SlantForSeams));

            // A warp keeps a slanting line straight only by scaling all of its length alike.
            float even = points.Max(point => Math.Max(things[point.X, point.Y], LineShare * stiffest[Position(point)]));
            Raise(ForWarping, points, even * Math.Min(1, Math.Min(run, rise) / SlantForWarping));
        }
    }

    public Raster<float> ForSeams { get; }

    public Raster<float> ForWarping { get; }

    public Raster<float> ForCropping { get; }

    private static List<Point> Points(StraightLine line, Size size)
    {
        int steps = 1 + (int)(line.Length * Math.Max(size.Width, size.Height)), extra = (int)(steps * RunOn / line.Length);
        List<Point> points = [];
        for (int step = -extra; step <= steps + extra; step++)
        {
            int Along(float from, float to, int length) =>
                Math.Clamp((int)((from + ((to - from) * step / steps)) * length), 0, length - 1);
            points.Add(new(Along(line.From.X, line.To.X, size.Width), Along(line.From.Y, line.To.Y, size.Height)));
        }

        return points;
    }

    // With their neighbours, so that no seam slips through diagonally.
    private static void Raise(Raster<float> plane, List<Point> points, float value)
    {
        foreach (var point in points)
        {
            for (int y = Math.Max(point.Y - 1, 0); y <= Math.Min(point.Y + 1, plane.Height - 1); y++)
            {
                for (int x = Math.Max(point.X - 1, 0); x <= Math.Min(point.X + 1, plane.Width - 1); x++)
                {
                    plane[x, y] = Math.Max(plane[x, y], value);
                }
            }
        }
    }
}
