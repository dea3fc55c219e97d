using System.Runtime.CompilerServices;
using ILGPU.Backends;
using ILGPU.Backends.EntryPoints;
using ILGPU.Backends.OpenCL;
using ILGPU.Runtime;

namespace PdnSeam.Compute.Gpu;

/// <summary>Turns a kernel into code for a device.</summary>
internal static class KernelCompiler
{
    public static EntryPointDescription EntryOf(Type kernel) => EntryPointDescription.FromExplicitlyGroupedKernel(
        typeof(Kernel).GetMethod(nameof(Kernel.Enter))!.MakeGenericMethod(kernel));

    public static CompiledKernel Compile(Accelerator accelerator, Type kernel) =>
        FenceSharedMemory(accelerator.CompileKernel(EntryOf(kernel)));

    // ILGPU's OpenCL barriers order only global memory, which would leave every use of shared memory a race.
    private static CompiledKernel FenceSharedMemory(CompiledKernel compiled)
    {
        if (compiled is not CLCompiledKernel openCL)
        {
            return compiled;
        }

        const string Global = "CLK_GLOBAL_MEM_FENCE";
        string source = openCL.Source.Replace(Global, $"{Global} | CLK_LOCAL_MEM_FENCE", StringComparison.Ordinal);
        return new CLCompiledKernel(openCL.Context, EntryPointOf(openCL), openCL.Info, source, openCL.CVersion);
    }

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_EntryPoint")]
    private static extern SeparateViewEntryPoint EntryPointOf(CLCompiledKernel kernel);
}
