using System;
using System.Globalization;
using System.Linq;
using System.Text;

namespace Hpso;

/// <summary>
/// Reads the tokens of JSON, skips comments, and knows on which line it is. Text that is not JSON
/// throws what <paramref name="syntaxError"/> makes of the cause.
/// </summary>
internal sealed class JsonScanner(string text, Func<string, Exception> syntaxError)
{
    private const string Escapes = "\"\\/bfnrt";
    private const string Escaped = "\"\\/\b\f\n\r\t";

    private int _position;

    public int Line { get; private set; } = 1;

    /// <summary>Whether the next token starts with this character.</summary>
    public bool Sees(char symbol)
    {
        SkipSpace();
        return At(0) == symbol;
    }

    /// <summary>Consumes the symbol if it is next.</summary>
    public bool Take(char symbol)
    {
        bool seen = Sees(symbol);
        _position += seen ? 1 : 0;
        return seen;
    }

    public bool TakeNull()
    {
        bool seen = Sees('n') && string.CompareOrdinal(text, _position, "null", 0, 4) == 0;
        _position += seen ? 4 : 0;
        return seen;
    }

    public void Expect(char symbol, string what)
    {
        if (!Take(symbol))
        {
            throw Expected(what);
        }
    }

    /// <summary>After an item: consumes a comma or the end, and tells whether another item follows.</summary>
    public bool Continues(char end)
    {
        if (Take(','))
        {
            return !Take(end);
        }
        return Take(end) ? false : throw Expected($"',' or '{end}'");
    }

    public void ExpectEnd()
    {
        SkipSpace();
        if (_position < text.Length)
        {
            throw Expected("the end of the file");
        }
    }

    /// <summary>A string, or a word such as a number, whose spelling the caller judges.</summary>
    public string QuotedOrBare(string what)
    {
        if (Sees('"'))
        {
            return Quoted(what);
        }
        int start = _position;
        while (At(0) is char symbol && (char.IsLetterOrDigit(symbol) || symbol is '.' or '-' or '+'))
        {
            _position++;
        }
        return _position > start ? text.Substring(start, _position - start) : throw Expected(what);
    }

    public string Quoted(string what)
    {
        Expect('"', what);
        var value = new StringBuilder();
        bool inPair = false;
        while (true)
        {
            char next = NextInString();
            char symbol = next == '\\' ? Escape() : next;
            // Protobuf would replace half a pair, and so make different ids equal.
            if (char.IsLowSurrogate(symbol) != inPair)
            {
                throw syntaxError("the string holds half of a surrogate pair");
            }
            if (next == '"')
            {
                return value.ToString();
            }
            inPair = char.IsHighSurrogate(symbol);
            value.Append(symbol);
        }
    }

    private char? At(int ahead) => _position + ahead < text.Length ? text[_position + ahead] : null;

    private char NextInString() => At(0) >= ' ' ? text[_position++] : throw Expected("a closing quote");

    private char Escape()
    {
        char kind = NextInString();
        if (Escapes.AsSpan().IndexOf(kind) is >= 0 and int index)
        {
            return Escaped[index];
        }
        string digits = text.Substring(_position, Math.Min(4, text.Length - _position));
        if (kind != 'u' || digits.Length < 4 || !digits.All(Uri.IsHexDigit))
        {
            throw syntaxError($@"bad escape \{kind}; write a backslash as \\");
        }
        _position += digits.Length;
        return (char)int.Parse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);
    }

    private void SkipSpace()
    {
        for (int end = PastSpace(); end > _position; end = PastSpace())
        {
            for (; _position < end; _position++)
            {
                Line += At(0) == '\n' || (At(0) == '\r' && At(1) != '\n') ? 1 : 0;
            }
        }
    }

    // The end of the white character or comment that is next; else the position itself.
    private int PastSpace()
    {
        if (At(0) == '/' && At(1) == '*')
        {
            int close = text.IndexOf("*/", _position + 2, StringComparison.Ordinal);
            return close < 0 ? _position : close + 2;
        }
        if (At(0) == '/' && At(1) == '/')
        {
            int length = text.AsSpan(_position).IndexOfAny('\r', '\n');
            return length < 0 ? text.Length : _position + length;
        }
        return _position + (At(0) is ' ' or '\t' or '\r' or '\n' ? 1 : 0);
    }

    private Exception Expected(string what)
    {
        string found = At(0) switch
        {
            null => "the end of the file",
            > ' ' and <= '~' and char symbol => $"'{symbol}'",
            char symbol => $"character U+{(int)symbol:X4}",
        };
        return syntaxError($"expected {what}, but found {found}");
    }
}
