namespace GeoGrid.Formats;

/// <summary>The numbers of the keys in the GeoTIFF standard.</summary>
internal static class GeoKeyIds
{
    public const int ModelType = 1024, RasterType = 1025, Citation = 1026, GeographicCode = 2048, GeographicCitation = 2049, DatumCode = 2050;
    public const int PrimeMeridian = 2051, EllipsoidUnit = 2052, AngularUnit = 2054, EllipsoidCode = 2056, SemiMajorAxis = 2057, SemiMinorAxis = 2058;
    public const int InverseFlattening = 2059, PrimeMeridianLongitude = 2061, ToWgs84 = 2062, ProjectedCode = 3072, ProjectedCitation = 3073;
    public const int ProjectionCode = 3074, ProjectionMethod = 3075, LinearUnit = 3076, LinearUnitSize = 3077, Parallel1 = 3078, Parallel2 = 3079;
    public const int OriginLongitude = 3080, OriginLatitude = 3081, FalseEasting = 3082, FalseNorthing = 3083, FalseOriginLongitude = 3084;
    public const int FalseOriginLatitude = 3085, FalseOriginEasting = 3086, FalseOriginNorthing = 3087, CenterLongitude = 3088;
    public const int CenterLatitude = 3089, CenterEasting = 3090, CenterNorthing = 3091, OriginScale = 3092, CenterScale = 3093;
    public const int PoleLongitude = 3095, VerticalCode = 4096, VerticalCitation = 4097, VerticalDatum = 4098, VerticalUnit = 4099;
}
