using PdnSeam.Compute;
using PdnSeam.Compute.Choice;
using PdnSeam.Compute.Gpu;

namespace PdnSeam.Tests.Compute.Choice;

public sealed class AutoChoiceTests : IDisposable
{
    private readonly FakeMachine machine = new();

    public void Dispose() => machine.Dispose();

    [Fact]
    public async Task A_GPU_that_wins_a_trial_gets_the_later_jobs_of_that_kind_and_size_only()
    {
        var chooser = machine.NewProcess();

        Assert.Equal("cpu", await RunSlowJob(chooser, () => Assert.Empty(machine.Starts)));

        Assert.Equal("Fake GPU", chooser.Run(DeviceChoice.Auto, Jobs.Small with { Size = new(60, 50) }));
        Assert.Equal("cpu", chooser.Run(DeviceChoice.Auto, Jobs.Small with { Size = new(64, 32) }));
        Assert.Equal("cpu", chooser.Run(DeviceChoice.Auto, Jobs.Small with { Kind = WorkKind.ExemplarFill }));
        Assert.Equal("cpu", chooser.Run(DeviceChoice.Cpu));
    }

    [Theory]
    [InlineData(9)]
    [InlineData(30)]
    public async Task A_GPU_that_is_not_clearly_faster_gets_nothing_and_no_second_trial(int milliseconds)
    {
        int calls = 0;
        machine.Gpu.OnCall = () =>
        {
            calls++;
            machine.Advance(milliseconds);
        };
        var chooser = machine.NewProcess();
        await RunSlowJob(chooser);
        int callsInTrial = calls;

        Assert.Equal("cpu", await RunSlowJob(chooser));
        Assert.Equal(["CUDA"], machine.Starts);
        Assert.Equal(callsInTrial, calls);
    }

    [Fact]
    public async Task Quick_jobs_start_no_driver()
    {
        var chooser = machine.NewProcess();
        chooser.Run(DeviceChoice.Auto);
        await chooser.Trials.Background;

        Assert.Empty(machine.Starts);
    }

    [Fact]
    public async Task OpenCL_is_never_touched()
    {
        (machine.Cuda, machine.OpenCL) = (() => null, () => machine.Gpu);
        var chooser = machine.NewProcess();
        await RunSlowJob(chooser);

        Assert.Equal("cpu", await RunSlowJob(chooser));
        Assert.Equal(["CUDA"], machine.Starts);
    }

    [Fact]
    public async Task A_job_does_not_wait_for_a_start_and_the_trial_that_it_interrupts_is_held_later()
    {
        TaskCompletionSource entered = new(TaskCreationOptions.RunContinuationsAsynchronously), released = new();
        machine.Cuda = () =>
        {
            entered.SetResult();
            released.Task.Wait();
            return machine.Gpu;
        };
        var chooser = machine.NewProcess();
        var first = RunSlowJob(chooser);
        await entered.Task;

        Assert.Equal("cpu", chooser.Run(DeviceChoice.Auto));

        released.SetResult();
        await Task.WhenAll(first, chooser.Trials.Background);
        Assert.Equal("Fake GPU", chooser.Run(DeviceChoice.Auto));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_trial_that_fails_reaches_nobody(bool ofGpu)
    {
        var chooser = machine.NewProcess();
        chooser.Run(DeviceChoice.Gpu);
        machine.Gpu.OnCall = () => throw (ofGpu ? new GpuException("injected") : new InsufficientMemoryException());

        await RunSlowJob(chooser);

        Assert.Equal("cpu", chooser.Run(DeviceChoice.Auto));
        Assert.Equal(ofGpu, machine.Gpu.IsDisposed);
    }

    /// <summary>Runs a job that is worth a trial, and waits for that.</summary>
    private async Task<string> RunSlowJob(DeviceChooser chooser, Action meanwhile = null)
    {
        string device = chooser.Run(DeviceChoice.Auto, meanwhile: () =>
        {
            machine.Advance(GpuTrials.WorthATrial.TotalMilliseconds);
            meanwhile?.Invoke();
        });
        await chooser.Trials.Background;
        return device;
    }
}
