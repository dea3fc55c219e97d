using PaintDotNet.Imaging;

namespace PaintDotNet.Clipboard;

public interface IClipboard
{
    internal void Put(IBitmapSource source, IColorContext? colorContext);
}
