using SkiaSharp;

namespace GeoGrid.Plotting;

/// <summary>One page, with its fonts embedded. The default width of 1000 pixels is 17.6 cm, which fits the text of A4 and Letter.</summary>
internal sealed class PdfPage : SkiaPage
{
    private const float PointsInPixel = 0.5f;
    private const int Lossless = 101;
    private readonly MemoryStream file = new();
    private readonly SKDocument document;

    public PdfPage(int width, int height, string title)
    {
        document = SKDocument.CreatePdf(file, new SKDocumentPdfMetadata { Title = title, Creator = "GeoGrid", RasterDpi = 72, EncodingQuality = Lossless });
        Canvas = document.BeginPage(width * PointsInPixel, height * PointsInPixel);
        Canvas.Scale(PointsInPixel);
    }

    public override SKCanvas Canvas { get; }

    public override int Sharpness => 2;

    public override byte[] Finish()
    {
        document.EndPage();
        document.Close();
        return file.ToArray();
    }

    public override void Dispose()
    {
        document.Dispose();
        file.Dispose();
    }
}
