using GeoGrid.Formats;

namespace GeoGrid.Tests.Points;

public class CodePageTests : FileTest
{
    [Theory]
    [InlineData(0x10, 850, "Köln")]
    [InlineData(0x0F, 437, "Köln")]
    [InlineData(0x08, 865, "Tromsø")]
    [InlineData(0x23, 852, "Łódź")]
    [InlineData(0x6A, 737, "Αθήνα")]
    [InlineData(0x96, 10007, "Київ")]
    [InlineData(0x57, 1252, "Köln")]
    [InlineData(0x57, 65001, "Łódź")]
    public void The_language_id_names_the_code_page(byte language, int page, string town) => Assert.Equal(town, Read(Write(language, page, town)));

    [FactThat(Needs.Gdal)]
    public void Every_language_id_that_GDAL_knows_means_the_same()
    {
        byte[] known = [.. Enumerable.Range(1, 255).Select(id => (byte)id)];
        Array.ForEach(known, id => Write(id, 65001, "a", $"id{id}"));
        string[] layers = Machine.Run("ogrinfo", "-so", "-al", "-mdd", "SHAPEFILE", Folder.Root).Output.Split("Layer name: id")[1..];
        var pages = layers.Where(layer => layer.Contains("ENCODING_FROM_LDID=CP"))
            .Select(layer => (Id: byte.Parse(layer.Split('\n')[0], null), Page: layer.Split("ENCODING_FROM_LDID=CP")[1].Split('\n')[0])).ToList();
        Assert.True(pages.Count > 50);

        // The runtime has neither Kamenický nor Mazovia.
        Assert.All(pages.Where(pair => pair.Page is not ("895" or "620")),
            pair => Assert.Equal(pair.Page, $"{DbfCodePages.Named($"LDID/{pair.Id}")?.CodePage}"));
    }

    [Theory]
    [InlineData("OEM 850")]
    [InlineData("cp850\r\n")]
    [InlineData("LDID/2")]
    public void A_cpg_file_can_spell_its_code_page_in_many_ways(string cpg)
    {
        Save("a.cpg", cpg);
        Assert.Equal("Köln", Read(Write(0, 850, "Köln")));
    }

    [Theory]
    [InlineData(0, "Klingon", "a.cpg names the code page 'Klingon'")]
    [InlineData(0, "UTF-8", "does not state")]
    [InlineData(0x69, "", "does not state")]
    public void A_code_page_that_is_not_understood_gets_a_warning(byte language, string cpg, string words)
    {
        Save("a.cpg", cpg);
        ReadPoints(Write(language, 850, "Köln"), new() { ValueField = "lower", Filter = Where(_ => true) });
        Assert.Contains(Warnings, warning => warning.Contains(words) && warning.Contains("-Encoding"));
    }

    /// <summary>A band whose grid's name is replaced by the bytes of the text.</summary>
    private string Write(byte language, int page, string text, string stem = "a")
    {
        const string Blank = "____________";
        string? cpg = File.Exists(Folder[stem + ".cpg"]) ? File.ReadAllText(Folder[stem + ".cpg"]) : null;
        string path = WriteBands(stem + ".shp", Contourer.Bands(new Grid(Blank, new double[,] { { 1 } }, new(0, 0, 1, 1))), new(NameField: "town"));
        byte[] table = File.ReadAllBytes(Folder[stem + ".dbf"]);
        var field = table.AsSpan(table.AsSpan().IndexOf("____________"u8), Blank.Length);
        field.Fill((byte)' ');
        TextEncodings.Named($"{page}")!.GetBytes(text, field);
        table[29] = language;
        File.WriteAllBytes(Folder[stem + ".dbf"], table);
        File.Delete(Folder[stem + ".cpg"]);
        if (cpg is not null)
        {
            Save(stem + ".cpg", cpg);
        }

        return path;
    }

    private object? Read(string path)
    {
        object? town = null;
        ReadPoints(path, new() { ValueField = "lower", Filter = Where(values => (town = values[2]) is not null) });
        Assert.Empty(Warnings);
        return town;
    }
}
