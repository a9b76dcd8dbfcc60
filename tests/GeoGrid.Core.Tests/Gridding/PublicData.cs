using System.Globalization;
using System.IO.Compression;

namespace GeoGrid.Tests.Gridding;

/// <summary>Plain tables of the public test data.</summary>
internal static class PublicData
{
    public static PointLayer Meuse()
    {
        var column = Table("points/meuse.csv");
        return new("meuse", column("x"), column("y"), column("zinc"));
    }

    /// <summary>Gives a column by its name. A date is its day of the year.</summary>
    public static Func<string, double[]> Table(string file) => Columns(File.ReadAllText(Machine.Data(file)));

    /// <summary>The measured points of an archive in the folder "accuracy", and the true values that were withheld.</summary>
    public static (PointLayer Measured, PointLayer Truth) Contest(string name)
    {
        using var archive = ZipFile.OpenRead(Machine.Data($"accuracy/{name}.zip"));
        PointLayer Read(string member)
        {
            using var reader = new StreamReader(archive.GetEntry($"{member}.csv")!.Open());
            var column = Columns(reader.ReadToEnd());
            return new(member, column("x"), column("y"), column("z"));
        }

        return (Read(name), Read($"{name}-truth"));
    }

    private static Func<string, double[]> Columns(string text)
    {
        string[][] rows = [.. text.Replace("\"", "").Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(','))];
        return name => [.. rows.Skip(1).Select(row => row[Array.IndexOf(rows[0], name)]).Select(Number)];
    }

    private static double Number(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out double number) ? number : DateOnly.Parse(text, CultureInfo.InvariantCulture).DayOfYear;
}
