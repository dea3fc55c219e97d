using PaintDotNet.ComponentModel;
using PaintDotNet.Rendering;

namespace PaintDotNet.Imaging;

public interface IBitmapSource : IObjectRef
{
    SizeInt32 Size { get; }
}

public unsafe interface IBitmapLock : IObjectRef
{
    SizeInt32 Size { get; }

    void* Buffer { get; }

    int BufferStride { get; }
}

public interface IBitmapLock<TPixel> : IBitmapLock
    where TPixel : unmanaged, INaturalPixelInfo;

[Flags]
public enum BitmapLockOptions
{
    Write = 2,
}

public interface IBitmap<TPixel> : IBitmapSource
    where TPixel : unmanaged, INaturalPixelInfo
{
    IBitmapLock<TPixel> Lock(RectInt32 rect, BitmapLockOptions lockOptions);
}

public interface IImagingFactory : IObjectRef
{
    internal IBitmap<TPixel> Create<TPixel>(int width, int height)
        where TPixel : unmanaged, INaturalPixelInfo;
}
