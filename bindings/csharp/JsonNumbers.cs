using System.Globalization;
using System.Text.RegularExpressions;

namespace Hpso;

/// <summary>The values of JSON's numbers.</summary>
internal static class JsonNumbers
{
    private const int MostDigits = 19;

    private static readonly Regex s_number =
        new(@"\A(?<sign>-?)(?<whole>0|[1-9][0-9]*)(?:\.(?<fraction>[0-9]+))?(?:[eE](?<power>[+-]?[0-9]+))?\z");

    public static bool IsNumber(string word) => s_number.IsMatch(word);

    /// <summary>The value that the word names; null for any other word.</summary>
    public static double? NotFinite(string word) => word switch
    {
        "Infinity" => double.PositiveInfinity,
        "-Infinity" => double.NegativeInfinity,
        "NaN" => double.NaN,
        _ => null,
    };

    /// <summary>Null if the number is too large.</summary>
    public static double? ToDouble(string number) =>
        double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && !double.IsInfinity(value) ? value : null;

    /// <summary>
    /// Null unless the number is whole and fits. It passes through neither a double nor a decimal,
    /// which would round it.
    /// </summary>
    public static long? ToInteger(string number)
    {
        GroupCollection parts = s_number.Match(number).Groups;
        string digits = (parts["whole"].Value + parts["fraction"].Value).TrimEnd('0');
        if (digits.Length == 0)
        {
            return 0;
        }
        // The digits before the point, once the exponent has moved it.
        long? length = unchecked(parts["whole"].Length + (parts["power"].Success ? ToLong(parts["power"].Value) : 0));
        return length >= digits.Length && length <= digits.Length + MostDigits
            ? ToLong(parts["sign"].Value + digits.PadRight((int)length, '0'))
            : null;
    }

    private static long? ToLong(string digits) =>
        long.TryParse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long value) ? value : null;
}
