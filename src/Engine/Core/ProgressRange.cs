namespace PdnSeam;

/// <summary>The stretch of a call's progress, from 0 to 1, that one part of the work reports on.</summary>
internal readonly struct ProgressRange(IProgress<double>? progress, double start = 0, double length = 1)
{
    public void Report(double done) => progress?.Report(start + (length * done));

    public ProgressRange Part(double from, double to) => new(progress, start + (length * from), length * (to - from));

    /// <summary>Ranges for parts of these sizes, which may run at the same time. Their sum is reported in order.</summary>
    public ProgressRange[] Split(long[] sizes)
    {
        var (whole, gate, total, done) = (this, new Lock(), sizes.Sum(), 0L);
        void Add(long more)
        {
            lock (gate)
            {
                whole.Report((double)(done += more) / total);
            }
        }

        return Array.ConvertAll(sizes, size => new ProgressRange(new Share(size, Add)));
    }

    private sealed class Share(long size, Action<long> add) : IProgress<double>
    {
        private long counted;

        public void Report(double value) => add(-counted + (counted = (long)(value * size)));
    }
}
