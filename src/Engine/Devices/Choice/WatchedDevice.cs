using PdnSeam.PatchMatch;
using PdnSeam.SeamCarving;

namespace PdnSeam.Compute.Choice;

/// <summary>Notes whether a job calls a device at all. Some need no kernel, and must not be credited to a GPU.</summary>
internal sealed class WatchedDevice(IComputeDevice device) : IComputeDevice, ISeamKernels, IFillKernels
{
    public bool WasUsed { get; private set; }

    public string Name => device.Name;

    public ISeamKernels Seams => this;

    public IFillKernels Fill => this;

    public void Carve(SeamField field, int count, Workers workers, Action<Seam> found) =>
        Use().Seams.Carve(field, count, workers, found);

    public IPatchSolver Open(PatchField field, Workers workers) => Use().Fill.Open(field, workers);

    public IExemplarSearch Open(ulong[] texels, int width, Workers workers) => Use().Fill.Open(texels, width, workers);

    private IComputeDevice Use()
    {
        WasUsed = true;
        return device;
    }
}
