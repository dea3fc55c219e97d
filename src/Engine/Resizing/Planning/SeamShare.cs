using PdnSeam.Imaging;
using PdnSeam.Resizing.Mapping;
using PdnSeam.Resizing.Warping;
using PdnSeam.SeamCarving;

namespace PdnSeam.Resizing.Planning;

/// <summary>
/// Decides on a thumbnail how much of a change seams should make before a warp and a crop make the rest. Seams win where
/// the quiet parts of a photo do not line up in whole columns; they lose where they would leave a visible break.
/// </summary>
internal sealed class SeamShare
{
    // Seams come in lots of this share of the length, so that most moves of a slider keep the same ones.
    private const int LotsInLength = 32, MostLots = 6;

    // In the units of a warp's damage: for any seam, for the stiffest thing on it, and for each quarter level of edge in a row.
    private const double BasePrice = 0.08, StiffnessPrice = 2, EdgePrice = 0.018;

    private readonly Stiffness stiffness;
    private readonly Axis axis;
    private readonly SeamOrder order;
    private readonly double[] damageOfFirst;
    private readonly Dictionary<int, Profile> profiles = [];
    private readonly int length, lot;

    private SeamShare(Stage stage, Axis axis, Job job)
    {
        (stiffness, this.axis, length) = (job.Stiffness(stage, axis), axis, stage.Size.Along(axis));
        var thumbnail = job.Importance(stage).Thumbnail;
        var bias = stiffness.ForSeams.Select(value => (byte)(value * SeamPrices.SubjectBias));
        lot = thumbnail.Size.Along(axis) / LotsInLength;
        order = new SeamOrder(thumbnail.Size, axis);
        var image = new SeamImage(thumbnail, axis, Energies.Forward, bias, gain: null);
        job.ForThumbnail().Search.Extend(order, image, MostLots * lot, SeamPrecision.Exact, progress: default);

        var stiff = new OrientedView<float>(stiffness.ForSeams, axis);
        damageOfFirst = new double[order.Count + 1];
        for (int i = 0; i < order.Count; i++)
        {
            var (columns, cost) = order.Seams[i];
            double edges = cost - (CellCost.BiasUnit * columns.Select((x, y) => (int)image.Bias!.Value[x, y]).Sum());
            double stiffest = columns.Select((x, y) => stiff[x, y]).Max();
            double damage = BasePrice + (StiffnessPrice * stiffest) + (EdgePrice * edges / columns.Length);
            damageOfFirst[i + 1] = damageOfFirst[i] + damage;
        }
    }

    /// <summary>The length to which seams should take the stage.</summary>
    public static int Choose(Stage stage, Axis axis, int target, Job job) =>
        stage.Cached((nameof(SeamShare), axis), () => new SeamShare(stage, axis, job)).Choose(target, job);

    private int Choose(int target, Job job)
    {
        int small = order.Taken.Width, sign = Math.Sign(target - length);
        int InFull(int lots) => (int)((long)lots * lot * length / small);
        int most = Math.Min(Math.Abs(target - length), sign < 0 ? length : SeamResizing.LargestStep(length, job.Options));
        int smallTarget = Math.Max(1, (int)((long)target * small / length));
        double Damage(int seams)
        {
            var warp = new Warp(ProfileAfter(sign * seams, job), smallTarget);
            return damageOfFirst[seams] + warp.Damage(warp.CroppedWhereCheaper());
        }

        int best = Enumerable.Range(0, MostLots + 1).Where(lots => InFull(lots) <= most).MinBy(lots => Damage(lots * lot));
        return length + (sign * InFull(best));
    }

    private Profile ProfileAfter(int change, Job job)
    {
        if (!profiles.TryGetValue(change, out var profile))
        {
            var seams = new SeamMap(order, change, job.Workers);
            profiles[change] = profile = Profile.Of(stiffness, axis, seams, stiffness.ForSeams.Size, new bool[seams.Length]);
        }

        return profile;
    }
}
