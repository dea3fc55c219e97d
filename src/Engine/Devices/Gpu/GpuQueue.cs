using System.Diagnostics.CodeAnalysis;
using ILGPU;
using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace PdnSeam.Compute.Gpu;

/// <summary>
/// The only door to a started driver. Calls take turns and run in order, so jobs may share it, and whatever goes wrong
/// in one becomes a <see cref="GpuException"/>.
/// </summary>
/// <param name="accelerator">Disposed with the queue, and so is its context.</param>
/// <param name="memoryLimit">The most bytes that all jobs together may hold.</param>
internal sealed class GpuQueue(Accelerator accelerator, long memoryLimit) : IDisposable
{
    /// <summary>
    /// The most work, in simple operations, that the device is given before it is waited for. The slowest integrated GPUs
    /// need about a tenth of a second for it; Windows resets a GPU that is busy for two.
    /// </summary>
    public const long StepsPerWait = 1 << 30;

    private readonly Lock gate = new();
    private readonly Dictionary<Type, Delegate> launchers = [];
    private readonly AcceleratorStream stream = NeverFinalized(accelerator.DefaultStream);
    private long stepsQueued;
    private bool disposed;

    public string Name { get; } = accelerator.Name.Trim();

    public long BytesInUse { get; private set; }

    public void Compile(Type kernel) => Call(() =>
    {
        var loaded = NeverFinalized(accelerator.LoadKernel(KernelCompiler.Compile(accelerator, kernel)));
        var signature = typeof(Action<,,,>).MakeGenericType(typeof(AcceleratorStream), typeof(KernelConfig), typeof(int), kernel);
        launchers[kernel] = loaded.Launcher!.CreateDelegate(signature, loaded);
    });

    public MemoryBuffer1D<T, Stride1D.Dense> Allocate<T>(int length)
        where T : unmanaged
    {
        MemoryBuffer1D<T, Stride1D.Dense>? buffer = null;
        Call(() =>
        {
            if (BytesInUse + ((long)length * Interop.SizeOf<T>()) > memoryLimit)
            {
                throw new GpuException("The job does not fit in the GPU's memory.") { IsOutOfMemory = true };
            }

            // OpenCL has no empty buffers.
            buffer = NeverFinalized(accelerator.Allocate1D<T>(Math.Max(length, 1)));
            BytesInUse += buffer.LengthInBytes;
        });
        return buffer!;
    }

    /// <summary>Never throws, as it runs while a job unwinds. If the device is broken, its next call will say so.</summary>
    public void Free(MemoryBuffer buffer) => Quietly(() => Call(() =>
    {
        BytesInUse -= buffer.LengthInBytes;
        Wait();
        buffer.Dispose();
    }));

    public void Write<T>(ArrayView<T> target, ReadOnlyMemory<T> source)
        where T : unmanaged => Call(() => target.SubView(0, source.Length).CopyFromCPU(stream, source.Span));

    public void Read<T>(ArrayView<T> source, Memory<T> target)
        where T : unmanaged => Call(() => source.SubView(0, target.Length).CopyToCPU(stream, target.Span));

    public void Launch<TKernel>(TKernel kernel, int firstGroup, int groups, long steps)
        where TKernel : struct, IKernel => Call(() =>
    {
        if (stepsQueued + steps > StepsPerWait)
        {
            Wait();
        }

        var launch = (Action<AcceleratorStream, KernelConfig, int, TKernel>)launchers[typeof(TKernel)];
        launch(stream, new KernelConfig(groups, Kernel.Lanes), firstGroup, kernel);
        stepsQueued += steps;
    });

    /// <summary>Jobs that are still running fail at their next call, and so move to the CPU.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            Quietly(() => Call(Wait));
            disposed = true;
            Quietly(accelerator.Dispose);
            Quietly(accelerator.Context.Dispose);
        }
    }

    private static bool IsOutOfMemory(Exception failure) => failure
        is CudaException { Error: nameof(CudaError.CUDA_ERROR_OUT_OF_MEMORY) }
        or CLException
        {
            Error: CLError.CL_MEM_OBJECT_ALLOCATION_FAILURE or CLError.CL_INVALID_BUFFER_SIZE or CLError.CL_OUT_OF_HOST_MEMORY,
        };

    [SuppressMessage("Usage", "CA1816", Justification = "On a lost device ILGPU's finalizers can throw, which ends the process.")]
    private static T NeverFinalized<T>(T resource)
        where T : AcceleratorObject
    {
        GC.SuppressFinalize(resource);
        return resource;
    }

    private static void Quietly(Action cleanUp)
    {
        try
        {
            cleanUp();
        }
        catch (Exception)
        {
            // Nothing depends on a clean-up, and the failure that led to it matters more.
        }
    }

    private void Wait()
    {
        stream.Synchronize();
        stepsQueued = 0;
    }

    private void Call(Action action)
    {
        lock (gate)
        {
            try
            {
                ObjectDisposedException.ThrowIf(disposed, this);
                if (accelerator is CudaAccelerator)
                {
                    // Each plugin has its own ILGPU, which cannot know when the other has bound this thread to its context.
                    CudaException.ThrowIfFailed(CudaAPI.CurrentAPI.SetCurrentContext(accelerator.NativePtr));
                }

                action();
            }
            catch (Exception failure) when (failure is not GpuException)
            {
                string message = failure is CLException openCL ? openCL.Error.ToString() : failure.Message;
                throw new GpuException(message, failure) { IsOutOfMemory = IsOutOfMemory(failure) };
            }
        }
    }
}
