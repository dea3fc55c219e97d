using System.Runtime.InteropServices;
using PaintDotNet.Imaging;
using PaintDotNet.Rendering;
using PdnSeam.HeadlessHost.Documents;

namespace PdnSeam.HeadlessHost.Services;

/// <summary>Makes the bitmaps that an effect writes and hands to the clipboard.</summary>
internal sealed class ImagingFactory(Ledger ledger) : IImagingFactory
{
    public void Dispose() => throw new HostRuleException("The imaging factory is not the effect's to dispose.");

    IBitmap<TPixel> IImagingFactory.Create<TPixel>(int width, int height)
    {
        var bitmap = new Bitmap<TPixel>(new(new(width, height)), ledger);
        ledger.Lend(bitmap, "a bitmap of its own");
        return bitmap;
    }

    internal sealed class Bitmap<TPixel>(Picture picture, Ledger ledger) : IBitmap<TPixel>
        where TPixel : unmanaged, INaturalPixelInfo
    {
        private bool locked, disposed;

        public SizeInt32 Size => new(picture.Size.Width, picture.Size.Height);

        public Picture Picture => locked || disposed ? throw new HostRuleException("The bitmap is locked or disposed.") : picture;

        public IBitmapLock<TPixel> Lock(RectInt32 rect, BitmapLockOptions lockOptions)
        {
            HostRuleException.ThrowUnless(rect == new RectInt32(0, 0, Size.Width, Size.Height), "Only whole locks are modelled.");
            locked = true;
            return new PaddedLock<TPixel>(picture.Size, ledger, "a bitmap of its own", written =>
            {
                for (int y = 0; y < Size.Height; y++)
                {
                    MemoryMarshal.Cast<TPixel, ColorBgra32>(written.Row(y)).CopyTo(picture.Row(y));
                }

                locked = false;
            });
        }

        public void Dispose()
        {
            ledger.TakeBack(this);
            disposed = true;
        }
    }
}
