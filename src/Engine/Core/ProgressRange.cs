namespace PdnSeam;

/// <summary>The stretch of a call's progress, from 0 to 1, that one part of the work reports on.</summary>
internal readonly struct ProgressRange(IProgress<double>? progress, double start = 0, double length = 1)
{
    public void Report(double done) => progress?.Report(start + (length * done));

    public ProgressRange Part(double from, double to) => new(progress, start + (length * from), length * (to - from));
}
