using System.Numerics;

namespace PdnSeam.Compute.Choice;

/// <summary>A race between the CPU and a GPU, whose outcome holds for all jobs of one kind and about one size.</summary>
internal sealed record Trial(Workload Workload, int Threads)
{
    // A sample is not the job itself, and a GPU that barely wins is not worth its memory and power.
    private const double LeastSpeedUp = 1.25;

    // The first round warms both devices up.
    private const int Rounds = 2;

    /// <summary>Sides round down, to a power of two that is quick to try. That errs against the GPU.</summary>
    public static Trial For(Workload job, int threads)
    {
        var most = job.Kind == WorkKind.Seams ? new Size(8192, 512) : new Size(1024, 1024);
        return new(job with { Size = new(Side(job.Size.Width, most.Width), Side(job.Size.Height, most.Height)) }, threads);
    }

    /// <summary>Whether the GPU's best time clearly beats the CPU's, with the same result.</summary>
    public bool GpuWins(IComputeDevice cpu, IComputeDevice gpu, TimeProvider time, CancellationToken cancellation)
    {
        var job = new SampleJob(Workload);
        byte[] Race(IComputeDevice device, ref TimeSpan best)
        {
            long start = time.GetTimestamp();
            byte[] result = job.Run(device, Threads, cancellation);
            var taken = time.GetElapsedTime(start);
            best = taken < best ? taken : best;
            return result;
        }

        TimeSpan onCpu = TimeSpan.MaxValue, onGpu = TimeSpan.MaxValue;
        for (int round = 0; round < Rounds; round++)
        {
            if (!Race(cpu, ref onCpu).SequenceEqual(Race(gpu, ref onGpu)))
            {
                return false;
            }
        }

        return onGpu * LeastSpeedUp < onCpu;
    }

    private static int Side(int length, int most) => Math.Clamp(1 << BitOperations.Log2((uint)length), SampleJob.LeastSide, most);
}
