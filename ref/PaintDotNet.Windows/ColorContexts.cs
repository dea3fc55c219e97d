using PaintDotNet.ComponentModel;

namespace PaintDotNet.Imaging;

public interface IColorContext : IObjectRef
{
    internal IColorContext Share();
}

public static class ImagingObjectRefExtensions
{
    public static IColorContext CreateRef(this IColorContext objectRef) => objectRef.Share();
}
