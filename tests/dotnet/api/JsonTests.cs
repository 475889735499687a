using System.Text.RegularExpressions;

namespace Hpso.Tests;

public sealed class JsonTests : IDisposable
{
    private static readonly byte[] s_newerField = [0xF8, 0x06, 0x01];

    private readonly Scratch _files = new();

    private string Json => _files["a.json"];

    public void Dispose() => _files.Dispose();

    public static TheoryData<string> SharedCases() =>
        [.. File.ReadLines(Path.Combine(Environment.GetEnvironmentVariable("HPSO_SOURCE_DIR")!, "tests/json/cases.txt"))
            .Where(line => line.Length > 0 && line[0] != '#')];

    [Theory]
    [MemberData(nameof(SharedCases), DisableDiscoveryEnumeration = true)]
    public void PassesTheCasesOfTheCodec(string line)
    {
        string[] parts = line.Split(" | ");
        File.WriteAllText(Json, parts[1].Replace("<LF>", "\n").Replace("<CR>", "\r").Replace("<TAB>", "\t"));
        IMessage Read() => parts[0] == "plan" ? HpsoFiles.ReadPlan(Json) : HpsoFiles.ReadInstance(Json);

        if (parts[2].StartsWith("refused", StringComparison.Ordinal))
        {
            string path = parts[2]["refused".Length..].Trim();
            Assert.Contains($": {path}", Assert.Throws<HpsoException>(Read).Message, StringComparison.Ordinal);
            return;
        }
        IMessage read = Read();
        Assert.Equal(JsonParser.Default.Parse(parts[2], read.Descriptor), read);
    }

    [Fact]
    public void DamagedTextIsRefusedOrReadAsProtobufReadsIt()
    {
        const string Symbols = "{}[]\",:\\/*-+.eE019 ntu\né";
        string sample = File.ReadAllText(Path.Combine(
            Environment.GetEnvironmentVariable("HPSO_SOURCE_DIR")!, "tests/compatibility/v1/every-field.instance.json"));
        var random = new Random(1);
        int accepted = 0;
        for (int round = 0; round < 1000; round++)
        {
            int start = random.Next(sample.Length - 2);
            File.WriteAllText(Json, sample[..start] + Symbols[random.Next(Symbols.Length)] + sample[(start + random.Next(3))..]);
            Instance instance;
            try
            {
                instance = HpsoFiles.ReadInstance(Json);
            }
            catch (HpsoException refusal)
            {
                Assert.Contains("a.json, line ", refusal.Message, StringComparison.Ordinal);
                continue;
            }
            accepted++;
            // Protobuf takes no trailing commas.
            string strict = Regex.Replace(File.ReadAllText(Json), @",(?=\s*[\]}])", "");
            Assert.Equal(Instance.Parser.ParseJson(strict), instance);
        }
        Assert.InRange(accepted, 1, 999);
    }

    [Fact]
    public void ANewerValueOfAnyDepthIsSkipped()
    {
        string deep = new string('[', 100_000) + new string(']', 100_000);
        File.WriteAllText(Json, $$$"""{"search":{"later":{{{deep}}},"threads":2}}""");

        Assert.Equal(2, HpsoFiles.ReadPlan(Json).Search.Threads);
    }

    [Fact]
    public void TheOldFileStaysRatherThanLoseAFieldOfALaterRelease()
    {
        Instance instance = Cement();
        instance.Customers[1].Demands[0].MergeFrom(s_newerField);
        File.WriteAllText(Json, "old");

        HpsoException refusal = Assert.Throws<HpsoException>(() => HpsoFiles.WriteInstance(Json, instance));

        Assert.Equal(Code.UnknownField, Assert.Single(refusal.Diagnostics.Errors).Code);
        Assert.StartsWith("customers[1].demands[0]: this release does not know field 111", refusal.Message, StringComparison.Ordinal);
        Assert.Equal("old", File.ReadAllText(Json));
        HpsoFiles.WriteInstance(_files["a.pb"], instance);
        Assert.Equal(instance, HpsoFiles.ReadInstance(_files["a.pb"]));
    }

    [Fact]
    public void WhatALaterReleaseAddsToSearchAndWarningsIsLeftOut()
    {
        var known = new Solution { Search = new() { Threads = 2 }, Warnings = { new Diagnostic { Message = "m" } } };
        Solution newer = known.Clone();
        newer.Search.MergeFrom(s_newerField);
        newer.Warnings[0].MergeFrom(s_newerField);

        HpsoFiles.WritePlan(Json, newer);

        Assert.Equal(known, HpsoFiles.ReadPlan(Json));
        newer.MergeFrom(s_newerField);
        Assert.Throws<HpsoException>(() => HpsoFiles.WritePlan(Json, newer));
    }
}
