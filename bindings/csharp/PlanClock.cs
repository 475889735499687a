using System;
using System.Globalization;
using System.Linq;
using System.Text.RegularExpressions;
using Hpso.V1;

namespace Hpso;

/// <summary>
/// Turns the times of an instance and its plans, which are numbers, into <see cref="DateTimeOffset"/>
/// and <see cref="TimeSpan"/>, and back. A time is the span since <c>time_zero</c>, whatever the local
/// clocks do in between. Results are rounded to microseconds. A clock is immutable.
/// </summary>
/// <example>
/// <code>
/// var clock = new PlanClock(instance.Units);
/// Remainder rest = solver.Advance(instance, plan, clock.ToTime(DateTimeOffset.Now));
/// </code>
/// </example>
public sealed class PlanClock
{
    private const long TicksPerMicrosecond = 10;

    private static readonly string[] s_localFormats =
        ["yyyy-MM-dd", "yyyy-MM-ddTHH:mm", "yyyy-MM-dd HH:mm", "yyyy-MM-ddTHH:mm:ss.FFFFFFF", "yyyy-MM-dd HH:mm:ss.FFFFFFF"];

    private static readonly string[] s_offsetFormats =
        [.. s_localFormats.Skip(1).SelectMany(local => new[] { local + "zzz", local + " zzz", local + "zz", local + "'Z'" })];

    private static readonly Regex s_fixedZone =
        new(@"\A(?:UTC|GMT)?([+-])([01]?[0-9])(?::?([0-5][0-9]))?\z", RegexOptions.IgnoreCase);

    private readonly long _ticksPerUnit;
    private readonly DateTimeOffset? _zero;
    private readonly TimeZoneInfo? _zone;

    /// <summary>Creates the clock of an instance.</summary>
    /// <param name="units">
    /// They need <c>time</c>. For dates they also need a <c>time_zero</c> such as
    /// "2026-03-02T06:00+01:00", which may lack its offset if there is a zone.
    /// </param>
    /// <param name="zone">
    /// Stands for <c>time_zone</c> where the system does not know IANA's names, as with .NET Framework.
    /// </param>
    /// <exception cref="ArgumentException">One of these fields cannot be read; the message says which.</exception>
    public PlanClock(Units units, TimeZoneInfo? zone = null)
    {
        _ticksPerUnit = Require.NotNull(units, nameof(units)).Time switch
        {
            "s" => TimeSpan.TicksPerSecond,
            "min" => TimeSpan.TicksPerMinute,
            "h" => TimeSpan.TicksPerHour,
            "d" => TimeSpan.TicksPerDay,
            _ => throw Unfit("time", units.Time, "is none of s, min, h and d"),
        };
        if (units.TimeZero.Length > 0)
        {
            _zone = zone ?? (units.TimeZone.Length > 0 ? ReadZone(units.TimeZone) : null);
            _zero = ReadZero(units.TimeZero, _zone);
        }
    }

    private DateTimeOffset Zero =>
        _zero ?? throw new InvalidOperationException("units.time_zero is not set, so a time has no date.");

    /// <summary>Tells when a time is, and what the local clocks show then.</summary>
    /// <param name="time">Such as a stop's arrival.</param>
    /// <returns>The instant, with the zone's offset, or else with that of <c>time_zero</c>.</returns>
    /// <exception cref="InvalidOperationException">The units have no <c>time_zero</c>.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The time is not finite, or too far off.</exception>
    public DateTimeOffset ToDateTimeOffset(double time)
    {
        DateTimeOffset instant = Zero + ToTimeSpan(time);
        return _zone is null ? instant : TimeZoneInfo.ConvertTime(instant, _zone);
    }

    /// <summary>Tells how long a span is.</summary>
    /// <param name="span">In the instance's unit of time, such as a service time.</param>
    /// <returns>The same span.</returns>
    /// <exception cref="ArgumentOutOfRangeException">It is not finite, or too long.</exception>
    public TimeSpan ToTimeSpan(double span)
    {
        double microseconds = Math.Round(span * (_ticksPerUnit / TicksPerMicrosecond));
        return Math.Abs(microseconds) < long.MaxValue / TicksPerMicrosecond
            ? new TimeSpan((long)microseconds * TicksPerMicrosecond)
            : throw new ArgumentOutOfRangeException(nameof(span), span, "It cannot be a TimeSpan.");
    }

    /// <summary>Gives an instant as the instance counts it.</summary>
    /// <param name="instant">Such as the start of a window.</param>
    /// <returns>Its time; below 0 before <c>time_zero</c>.</returns>
    /// <exception cref="InvalidOperationException">The units have no <c>time_zero</c>.</exception>
    public double ToTime(DateTimeOffset instant) => ToSpan(instant - Zero);

    /// <summary>Gives a span in the instance's unit of time.</summary>
    /// <param name="span">Such as a tolerance.</param>
    /// <returns>The same span.</returns>
    public double ToSpan(TimeSpan span) => (double)span.Ticks / _ticksPerUnit;

    private static DateTimeOffset ReadZero(string given, TimeZoneInfo? zone)
    {
        string text = given.Trim().ToUpperInvariant();
        CultureInfo invariant = CultureInfo.InvariantCulture;
        if (DateTimeOffset.TryParseExact(text, s_offsetFormats, invariant, DateTimeStyles.AssumeUniversal, out DateTimeOffset zero))
        {
            return zero;
        }
        if (!DateTime.TryParseExact(text, s_localFormats, invariant, DateTimeStyles.None, out DateTime local))
        {
            throw Unfit("time_zero", given, "is not a date and time such as 2026-03-02T06:00+01:00");
        }
        if (zone is null)
        {
            throw Unfit("time_zero", given, "has no offset from UTC, and units.time_zone is not set");
        }
        if (zone.IsInvalidTime(local))
        {
            throw Unfit("time_zero", given, $"is skipped by the clocks of {zone.Id}");
        }
        // Of a time that the clocks show twice, the library takes the first.
        return new DateTimeOffset(
            local, zone.IsAmbiguousTime(local) ? zone.GetAmbiguousTimeOffsets(local).Max() : zone.GetUtcOffset(local));
    }

    private static TimeZoneInfo ReadZone(string name)
    {
        if (s_fixedZone.Match(name) is { Success: true, Groups: var parts })
        {
            int Number(int part) => int.Parse("0" + parts[part].Value, CultureInfo.InvariantCulture);
            var offset = new TimeSpan(Number(2), Number(3), 0);
            return TimeZoneInfo.CreateCustomTimeZone(name, parts[1].Value == "-" ? -offset : offset, name, name);
        }
        try
        {
            return TimeZoneInfo.FindSystemTimeZoneById(name);
        }
        catch (Exception unknown) when (unknown is TimeZoneNotFoundException or InvalidTimeZoneException)
        {
            return TimeZoneInfo.GetSystemTimeZones().FirstOrDefault(zone => zone.Id.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?? throw Unfit("time_zone", name, "is not a zone that this system knows; pass a TimeZoneInfo for it");
        }
    }

    private static ArgumentException Unfit(string field, string value, string why) =>
        new($"units.{field}: \"{value}\" {why}.");
}
