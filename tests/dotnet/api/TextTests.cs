using System.Globalization;
using System.Runtime.InteropServices;

namespace Hpso.Tests;

public sealed class TextTests : IDisposable
{
    private const int NumericLocale = 1; // LC_NUMERIC in glibc

    private readonly Solver _solver = new();
    private readonly Scratch _files = new();

    public void Dispose()
    {
        _solver.Dispose();
        _files.Dispose();
    }

    [Theory]
    [InlineData("plan.json")]
    [InlineData("plän 🚢.pb")]
    public void IdsKeepEveryCharacter(string file)
    {
        const string Product = "水泥 🧱";
        const string Customer = "Łódź \"👩‍🌾\"\0\\";

        HpsoFiles.WritePlan(_files[file], _solver.Solve(OneDrop(Product, Customer), Steps(10)));

        Stop stop = HpsoFiles.ReadPlan(_files[file]).Routes[0].Trips[0].Stops[0];
        Assert.Equal(Customer, stop.Customer);
        Assert.Equal(Product, stop.Deliveries[0].Product);
    }

    [Fact]
    public void ErrorsQuoteIdsUnharmed()
    {
        Instance instance = OneDrop();
        instance.Customers[0].Demands[0].Product = "Öl 🛢";

        Assert.Contains("Öl 🛢", Assert.Throws<HpsoException>(() => _solver.Solve(instance)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void ADecimalCommaChangesNothing()
    {
        (string Json, Solution Plan, Diagnostics Errors) Outputs()
        {
            HpsoFiles.WriteInstance(_files["instance.json"], OneDrop());
            Instance instance = HpsoFiles.ReadInstance(_files["instance.json"]);
            Solution plan = Untimed(_solver.Solve(instance, Steps(10)));
            instance.Customers[0].Demands[0].Quantity = -2.5;
            return (File.ReadAllText(_files["instance.json"]), plan, _solver.Validate(instance));
        }
        CultureInfo original = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        var withPoint = Outputs();
        try
        {
            // .NET never sets the locale of the C library, but another library in the host may.
            CultureInfo.CurrentCulture = new CultureInfo("de-DE");
            Assert.NotEqual(0, SetLocale(NumericLocale, "de_DE\0"u8.ToArray()));
            Assert.Equal("2,5", $"{2.5}");

            Assert.Equal(withPoint, Outputs());
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
            SetLocale(NumericLocale, "C\0"u8.ToArray());
        }
    }

    [DllImport("libc", EntryPoint = "setlocale")]
    private static extern nint SetLocale(int category, byte[] name);
}
