using PdnSeam.Imaging;
using PdnSeam.Resizing.Mapping;
using PdnSeam.Resizing.Warping;
using PdnSeam.SeamCarving;
using static PdnSeam.Resizing.Tuning;

namespace PdnSeam.Resizing.Planning;

/// <summary>
/// Decides on a thumbnail how much of a change seams should make before a warp and a crop make the rest. Seams win where
/// the quiet parts of a photo do not line up in whole columns; they lose where they would leave a visible break.
/// </summary>
internal sealed class SeamShare
{
    private readonly Stiffness stiffness;
    private readonly Axis axis;
    private readonly SeamOrder order;
    private readonly double[] costOfFirst;
    private readonly Dictionary<int, Profile> profiles = [];
    private readonly int length, lot;

    private SeamShare(Stage stage, Axis axis, PlanContext context)
    {
        (stiffness, this.axis, length) = (context.Stiffness(stage, axis), axis, stage.Size.Along(axis));
        var thumbnail = context.Importance(stage).Thumbnail;
        var bias = stiffness.ForSeams.Select(value => (byte)(value * SubjectBias));
        lot = thumbnail.Size.Along(axis) / LotsInLength;
        order = new SeamOrder(thumbnail.Size, axis);
        var image = new SeamImage(thumbnail, axis, Energies.Forward, bias, gain: null);
        context.ForThumbnail().Search.Extend(order, image, MostLots * lot, SeamPrecision.Exact, progress: default);

        var stiff = new OrientedView<float>(stiffness.ForSeams, axis);
        costOfFirst = new double[order.Count + 1];
        for (int i = 0; i < order.Count; i++)
        {
            var (columns, cost) = order.Seams[i];
            double edges = cost - (CellCost.BiasUnit * columns.Select((x, y) => (int)image.Bias!.Value[x, y]).Sum());
            double stiffest = columns.Select((x, y) => stiff[x, y]).Max();
            double total = SeamCost + (SeamStiffnessCost * stiffest) + (SeamEdgeCost * edges / columns.Length);
            costOfFirst[i + 1] = costOfFirst[i] + total;
        }
    }

    /// <summary>The length to which seams should take the stage.</summary>
    public static int Choose(Stage stage, Axis axis, int target, PlanContext context) =>
        stage.Cached((nameof(SeamShare), axis), () => new SeamShare(stage, axis, context)).Choose(target, context);

    private int Choose(int target, PlanContext context)
    {
        int small = order.Taken.Width, sign = Math.Sign(target - length);
        int InFull(int lots) => (int)((long)lots * lot * length / small);
        int most = Math.Min(Math.Abs(target - length), sign < 0 ? length : SeamResizing.LargestStep(length, context.Options));
        int smallTarget = Math.Max(1, (int)((long)target * small / length));
        double Cost(int seams)
        {
            var warp = new Warp(ProfileAfter(sign * seams, context), smallTarget);
            return costOfFirst[seams] + warp.Cost(warp.CroppedWhereCheaper());
        }

        int best = Enumerable.Range(0, MostLots + 1).Where(lots => InFull(lots) <= most).MinBy(lots => Cost(lots * lot));
        return length + (sign * InFull(best));
    }

    private Profile ProfileAfter(int change, PlanContext context)
    {
        if (!profiles.TryGetValue(change, out var profile))
        {
            var seams = new SeamMap(order, change, context.Workers);
            profiles[change] = profile = Profile.Of(stiffness, axis, seams, stiffness.ForSeams.Size, new bool[seams.Length]);
        }

        return profile;
    }
}
