using System.Globalization;

namespace Hpso.Tests;

public sealed class PlanClockTests
{
    [Theory]
    [InlineData("2026-03-29T00:00:00+01:00")]
    [InlineData("2026-03-28t23:00z")]
    [InlineData("2026-03-29")]
    [InlineData("2026-03-29 00:00")]
    [InlineData("2026-03-29 00:00 +0100")]
    public void TimeRunsOnEvenlyThroughAChangeOfTheClocks(string zero)
    {
        PlanClock clock = Clock("h", zero, "europe/berlin");

        Assert.Equal("2026-03-29 07:06:00 +02:00", Shown(clock.ToDateTimeOffset(6.1)));
        Assert.Equal(-0.5, clock.ToTime(new DateTimeOffset(2026, 3, 28, 22, 30, 0, TimeSpan.Zero)));
    }

    [Theory]
    [InlineData("2026-03-29T00:00+05:45", "", "2026-03-29 00:06:00 +05:45")]
    [InlineData("2026-03-29T00:00Z", "UTC-3", "2026-03-28 21:06:00 -03:00")]
    [InlineData("2026-10-25T02:30", "Europe/Berlin", "2026-10-25 02:36:00 +02:00")]
    public void TheOffsetIsTheZonesOrElseThatOfTimeZero(string zero, string zone, string expected) =>
        Assert.Equal(expected, Shown(Clock("min", zero, zone).ToDateTimeOffset(6)));

    [Fact]
    public void AGivenZoneStandsForOneThatTheSystemLacks()
    {
        var clock = new PlanClock(new Units { Time = "s", TimeZero = "2026-03-02", TimeZone = "No/Where" }, TimeZoneInfo.Utc);

        Assert.Equal("2026-03-02 00:00:06 +00:00", Shown(clock.ToDateTimeOffset(6)));
    }

    [Fact]
    public void SpansNeedOnlyTheUnit()
    {
        PlanClock clock = Clock("d", "", "");

        Assert.Equal(TimeSpan.FromMinutes(-144), clock.ToTimeSpan(-0.1));
        Assert.Equal(0.25, clock.ToSpan(TimeSpan.FromHours(6)));
        Assert.Throws<InvalidOperationException>(() => clock.ToDateTimeOffset(0));
        Assert.Throws<ArgumentOutOfRangeException>(() => clock.ToTimeSpan(double.NaN));
    }

    [Theory]
    [InlineData("units.time:", "hours", "", "")]
    [InlineData("units.time_zero:", "h", "02/03/2026", "UTC")]
    [InlineData("units.time_zero:", "h", "2026-02-30", "UTC")]
    [InlineData("units.time_zero:", "h", "2026-03-02T06:00", "")]
    [InlineData("units.time_zero:", "h", "2026-03-29T02:30", "Europe/Berlin")]
    [InlineData("units.time_zone:", "h", "2026-03-02T06:00Z", "Europe/Berlim")]
    public void NothingIsGuessed(string field, string unit, string zero, string zone) => Assert.StartsWith(
        field, Assert.Throws<ArgumentException>(() => Clock(unit, zero, zone)).Message, StringComparison.Ordinal);

    private static PlanClock Clock(string unit, string zero, string zone) =>
        new(new Units { Time = unit, TimeZero = zero, TimeZone = zone });

    private static string Shown(DateTimeOffset instant) =>
        instant.ToString("yyyy-MM-dd HH:mm:ss.FFFFFFF zzz", CultureInfo.InvariantCulture);
}
