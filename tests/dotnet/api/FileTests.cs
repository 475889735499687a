using System.Text;

namespace Hpso.Tests;

public sealed class FileTests : IDisposable
{
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("day.pb")]
    [InlineData("day.json")]
    [InlineData("DAY.JSON")]
    public void AnInstanceComesBackAsItWasWritten(string name)
    {
        Instance instance = FuelDay();
        instance.Name = "}\"name\": {\\";
        instance.Networks.Add(new Network { Distances = { double.PositiveInfinity, 0.1 + 0.2, 1e-300 } });
        File.WriteAllText(_files[name], "an older file");

        HpsoFiles.WriteInstance(_files[name], instance);

        Assert.Equal(instance, HpsoFiles.ReadInstance(_files[name]));
        Assert.Equal([_files[name]], Directory.GetFileSystemEntries(_files.Folder));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16LE")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32LE")]
    [InlineData("utf-32BE")]
    public void AByteOrderMarkNamesTheEncoding(string encoding)
    {
        File.WriteAllText(_files["a.json"], "{\r\n\"name\": \"Göteborg 🚢\"}", Encoding.GetEncoding(encoding));

        Assert.Equal("Göteborg 🚢", HpsoFiles.ReadInstance(_files["a.json"]).Name);
    }

    [Theory]
    [InlineData("{\n\"name\": \"a\",\n\"custmers\": []\n}", Code.UnknownField, "line 3: custmers: no such field")]
    [InlineData("{\n\"makespan_cost\": 1,5\n}", Code.Malformed, "line 2: ")]
    [InlineData("{\n\"products\": [null]}", Code.Malformed, "line 2: ")]
    [InlineData("{\"name\": \"a\"}\n{}", Code.Malformed, "line 2: ")]
    [InlineData("{\"name\": \"Göteborg\"}", Code.Malformed, "byte 11 is not utf-8")]
    [InlineData("{\"makespan_cost\": 1, \"units\": {},\n\"makespanCost\": 2}", Code.Malformed, "line 2: makespan_cost: the field is given twice")]
    [InlineData("", Code.Malformed, "line 1: ")]
    public void BadJsonIsRefusedWithItsPlace(string text, Code code, string expected)
    {
        File.WriteAllText(_files["bad.json"], text, Encoding.Latin1);

        HpsoException refusal = Assert.Throws<HpsoException>(() => HpsoFiles.ReadInstance(_files["bad.json"]));

        Assert.Equal(code, Assert.Single(refusal.Diagnostics.Errors).Code);
        Assert.StartsWith(_files["bad.json"], refusal.Message, StringComparison.Ordinal);
        Assert.Contains(expected, refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void ACutBinaryFileIsRefused()
    {
        File.WriteAllBytes(_files["cut.pb"], Cement().ToByteArray()[..100]);

        HpsoException refusal = Assert.Throws<HpsoException>(() => HpsoFiles.ReadInstance(_files["cut.pb"]));

        Assert.Contains("cut.pb: not a binary Instance", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void AWriteThatFailsLeavesNothingBehind()
    {
        Directory.CreateDirectory(_files["folder.json"]);

        Assert.Throws<ArgumentException>("path", () => HpsoFiles.WritePlan(_files["plan.xml"], new Solution()));
        Assert.ThrowsAny<IOException>(() => HpsoFiles.WritePlan(_files["folder.json"], new Solution()));

        Assert.Equal([_files["folder.json"]], Directory.GetFileSystemEntries(_files.Folder));
    }
}
