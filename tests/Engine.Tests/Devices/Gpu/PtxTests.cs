using ILGPU;
using ILGPU.Backends.PTX;
using ILGPU.Runtime.Cuda;
using PdnSeam.Compute.Gpu;

namespace PdnSeam.Tests.Compute.Gpu;

[Trait("Category", "Gpu")]
public class PtxTests
{
    [Fact]
    public void A_device_compiles_every_kernel_that_there_is() => Assert.Equal(
        typeof(IKernel).Assembly.GetTypes().Where(type => type.IsValueType && type.IsAssignableTo(typeof(IKernel))).ToHashSet(),
        GpuDevice.Kernels.Select(kernel => kernel.IsGenericType ? kernel.GetGenericTypeDefinition() : kernel).ToHashSet());

    [Fact]
    public void Every_kernel_compiles_for_CUDA_with_integers_only()
    {
        using var context = Context.Create(_ => { });
        using var backend = new PTXBackend(context, CudaArchitecture.SM_50, CudaInstructionSet.ISA_60, null);
        Assert.All(GpuDevice.Kernels, kernel =>
        {
            string ptx = ((PTXCompiledKernel)backend.Compile(KernelCompiler.EntryOf(kernel), default)).PTXAssembly;
            Assert.Contains(".entry", ptx);
            Assert.Matches(@"\bst\.", ptx);
            Assert.DoesNotMatch(@"\.f(16|32|64)\b", ptx);
        });
    }
}
