using GeoGrid.Gdal;
using static GeoGrid.Gdal.GdalApi;

namespace GeoGrid.Formats;

internal sealed class GdalFeatureSource : FeatureSource
{
    private const int NoGeometry = 100, Point = 1, Polygon = 3, CompoundCurve = 9, CurvePolygon = 10, Triangle = 17;
    private const int Integer = 0, Real = 2, Text = 4, Integer64 = 12;
    private readonly GdalInput input;
    private readonly nint layer, resultSet;
    private readonly int[] types;
    private FeatureHandle? feature;
    private readonly long total;
    private long number;

    public GdalFeatureSource(InputFile file, SourceOptions options, string purpose, Work work) : base(file.Label, file.Stem)
    {
        input = new(file, raster: false, purpose, work);
        try
        {
            if (options.Sql is { } sql)
            {
                layer = resultSet = GDALDatasetExecuteSQL(input.Dataset, sql, 0, null);
                input.Scope.Check(layer != 0, Errors.InvalidOption, $"-Sql gave no rows from {file.Label}", "Check the statement, which must be a SELECT.");
            }
            else
            {
                var names = LayersOf(input.Dataset);
                int chosen = Layers.Choose(Label, names, options.Layer, index => OGR_L_GetGeomType(GDALDatasetGetLayer(input.Dataset, index)) != NoGeometry);
                layer = GDALDatasetGetLayer(input.Dataset, chosen);
                (Name, Label) = names.Count > 1 || !Path.Exists(file.Path) ? (names[chosen], $"{Label}, layer '{names[chosen]}'") : (Name, Label);
            }

            nint definition = OGR_L_GetLayerDefn(layer);
            nint[] fields = [.. Enumerable.Range(0, OGR_FD_GetFieldCount(definition)).Select(index => OGR_FD_GetFieldDefn(definition, index))];
            (Fields, types) = (Array.ConvertAll(fields, field => TextAt(OGR_Fld_GetNameRef(field))), Array.ConvertAll(fields, OGR_Fld_GetType));
            HasGeometry = OGR_L_GetGeomType(layer) != NoGeometry;
            total = OGR_L_GetFeatureCount(layer, 0);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public override long Position => number;

    public override string Unit => "feature";

    public override double Progress => total > 0 ? (double)number / total : 0;

    public static List<string> LayersOf(DatasetHandle dataset) =>
        [.. Enumerable.Range(0, GDALDatasetGetLayerCount(dataset)).Select(index => TextAt(OGR_L_GetName(GDALDatasetGetLayer(dataset, index))))];

    public override Crs? ReadCrs() => GdalCrs.From(OGR_L_GetSpatialRef(layer), input.Scope);

    public override bool Read()
    {
        feature?.Dispose();
        feature = OGR_L_GetNextFeature(layer);
        if (feature.IsInvalid)
        {
            // GDAL ends a damaged layer as it ends a whole one, and tells the two apart only by what it has reported.
            input.CheckRead(true);
            input.Scope.PassOnWarnings(Label);
            return false;
        }

        number++;
        return true;
    }

    public override void Restart()
    {
        OGR_L_ResetReading(layer);
        number = 0;
    }

    public override Cell Get(int field) => OGR_F_IsFieldSetAndNotNull(feature!, field) == 0 ? default : types[field] switch
    {
        Integer or Real or Integer64 => Cell.Of(OGR_F_GetFieldAsDouble(feature!, field)),
        Text => Cell.Of(TextAt(OGR_F_GetFieldAsString(feature!, field))),
        _ => Cell.Other(TextAt(OGR_F_GetFieldAsString(feature!, field))),
    };

    public override void ReadShape(Shape shape, bool traceCurves = false)
    {
        nint own = OGR_F_GetGeometryRef(feature!),
            traced = own != 0 && traceCurves && OGR_G_HasCurveGeometry(own, 0) != 0 ? OGR_G_GetLinearGeometry(own, 0.5, 0) : 0;
        Add(traced != 0 ? traced : own, shape);
        OGR_G_DestroyGeometry(traced);
    }

    public override void Dispose()
    {
        feature?.Dispose();
        if (resultSet != 0)
        {
            GDALDatasetReleaseResultSet(input.Dataset, resultSet);
        }

        input.Dispose();
    }

    private static void Add(nint geometry, Shape shape)
    {
        if (geometry == 0 || OGR_G_IsEmpty(geometry) != 0)
        {
            return;
        }

        int type = OGR_GT_Flatten(OGR_G_GetGeometryType(geometry)), parts = type is Point or CompoundCurve ? 0 : OGR_G_GetGeometryCount(geometry);
        if (parts == 0)
        {
            shape.EndLine(AddCurve(geometry, shape));
        }

        for (int part = 0; part < parts; part++)
        {
            if (type is Polygon or CurvePolygon or Triangle)
            {
                shape.EndRing(AddCurve(OGR_G_GetGeometryRef(geometry, part), shape), startsPolygon: part == 0);
            }
            else
            {
                Add(OGR_G_GetGeometryRef(geometry, part), shape);
            }
        }
    }

    /// <summary>Each piece of a compound curve starts where the one before it ends, and that vertex counts once.</summary>
    private static int AddCurve(nint curve, Shape shape, int skip = 0)
    {
        int start = shape.Count, pieces = OGR_G_GetGeometryCount(curve);
        for (int piece = 0; piece < pieces; piece++)
        {
            AddCurve(OGR_G_GetGeometryRef(curve, piece), shape, Math.Min(piece, 1));
        }

        bool hasZ = OGR_G_Is3D(curve) != 0, hasM = OGR_G_IsMeasured(curve) != 0;
        for (int i = skip, count = pieces > 0 ? 0 : OGR_G_GetPointCount(curve); i < count; i++)
        {
            OGR_G_GetPointZM(curve, i, out double x, out double y, out double z, out double m);
            shape.Add(new ShapeVertex(x, y, hasZ ? z : double.NaN, hasM ? m : double.NaN));
        }

        return start;
    }
}
