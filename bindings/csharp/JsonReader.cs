using System;
using System.Collections;
using System.Collections.Generic;
using System.Linq;
using System.Text;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Code = Hpso.V1.Diagnostic.Types.Code;

namespace Hpso;

/// <summary>
/// Reads protobuf's JSON mapping, for the kinds of field that the schema has. It also takes comments,
/// trailing commas and a bare Infinity.
/// </summary>
/// <remarks>
/// JsonParser rounds 64-bit integers, refuses a null beside a oneof, keeps the last of two equal keys
/// in silence, names no line or path, and can ignore unknown fields only everywhere.
/// </remarks>
internal sealed class JsonReader
{
    // Longer text is cut in messages.
    private const int LongestWord = 60;

    private readonly JsonScanner _scanner;
    private readonly string _source;
    private readonly StringBuilder _path = new();
    private bool _inAdvisoryField;

    private JsonReader(string text, string source)
    {
        _scanner = new JsonScanner(text, cause => Refusal(Code.Malformed, cause));
        _source = source;
    }

    /// <summary>Fills an empty message, or throws an HpsoException that names the source, line and field.</summary>
    public static void Read(string text, string source, IMessage message)
    {
        var reader = new JsonReader(text, source);
        reader.ReadObject(message);
        reader._scanner.ExpectEnd();
    }

    private static string Shorten(string word) =>
        word.Length <= LongestWord ? word : $"{word.Remove(LongestWord)}...";

    // The depth of recursion is that of the schema, which has no cycles.
    private IMessage ReadObject(IMessage message)
    {
        _scanner.Expect('{', "an object");
        var seen = new HashSet<FieldDescriptor>();
        int parent = _path.Length;
        for (bool more = !_scanner.Take('}'); more; more = _scanner.Continues('}'))
        {
            string key = _scanner.Quoted("a field name in double quotes");
            FieldDescriptor? field = message.Descriptor.Fields.InDeclarationOrder()
                .FirstOrDefault(candidate => candidate.Name == key || candidate.JsonName == key);
            _path.Append(parent == 0 ? "" : ".").Append(field?.Name ?? Shorten(key));
            if (field is null && !_inAdvisoryField)
            {
                throw Refusal(Code.UnknownField, $"no such field in {message.Descriptor.Name}");
            }
            if (field is not null && !seen.Add(field))
            {
                throw Refusal(Code.Malformed, "the field is given twice");
            }
            _scanner.Expect(':', "':'");
            if (field is null)
            {
                SkipValue();
            }
            else if (!_scanner.TakeNull())
            {
                bool outer = _inAdvisoryField;
                _inAdvisoryField |= UnknownFields.IsAdvisory(field);
                ReadField(message, field);
                _inAdvisoryField = outer;
            }
            _path.Length = parent;
        }
        return message;
    }

    private void ReadField(IMessage message, FieldDescriptor field)
    {
        if (field.IsRepeated)
        {
            ReadList((IList)field.Accessor.GetValue(message), field);
            return;
        }
        if (field.RealContainingOneof?.Accessor.GetCaseFieldDescriptor(message) is FieldDescriptor other)
        {
            throw Refusal(Code.Malformed, $"cannot be given together with {other.Name}");
        }
        field.Accessor.SetValue(message, ReadValue(field));
    }

    private void ReadList(IList items, FieldDescriptor field)
    {
        _scanner.Expect('[', "a list");
        int parent = _path.Length;
        for (bool more = !_scanner.Take(']'); more; more = _scanner.Continues(']'))
        {
            _path.Append('[').Append(items.Count).Append(']');
            items.Add(ReadValue(field));
            _path.Length = parent;
        }
    }

    private object ReadValue(FieldDescriptor field) => field.FieldType switch
    {
        FieldType.Message => ReadObject(field.MessageType.Parser.ParseFrom(ByteString.Empty)),
        FieldType.String => _scanner.Quoted("a string in double quotes"),
        FieldType.Bool => ToBoolean(_scanner.QuotedOrBare("true or false")),
        FieldType.Double => ToDouble(_scanner.QuotedOrBare("a number")),
        FieldType.Int32 => ToInt(_scanner.QuotedOrBare("a whole number")),
        FieldType.Int64 => ToInteger(_scanner.QuotedOrBare("a whole number"), long.MinValue, long.MaxValue),
        FieldType.Enum => ReadEnum(field.EnumType),
        _ => throw new InvalidOperationException($"No JSON mapping for {field.FullName}"),
    };

    private int ReadEnum(EnumDescriptor type)
    {
        bool quoted = _scanner.Sees('"');
        string word = _scanner.QuotedOrBare("a name");
        if (!quoted || JsonNumbers.IsNumber(word))
        {
            return ToInt(word);
        }
        EnumValueDescriptor? value = type.Values.FirstOrDefault(candidate => candidate.Name == word);
        if (value is null && !_inAdvisoryField)
        {
            string names = string.Join(", ", type.Values.Select(candidate => candidate.Name));
            throw Unfit(Code.UnknownField, word, $"is none of {names}");
        }
        return value?.Number ?? 0;
    }

    // Without recursion, since the text alone decides how deep this goes.
    private void SkipValue()
    {
        var ends = new Stack<char>();
        do
        {
            if (ends.Count > 0 && ends.Peek() == '}')
            {
                _scanner.Quoted("a field name in double quotes");
                _scanner.Expect(':', "':'");
            }
            char? end = _scanner.Take('{') ? '}' : _scanner.Take('[') ? ']' : null;
            if (end is null)
            {
                SkipScalar();
            }
            else if (!_scanner.Take(end.Value))
            {
                ends.Push(end.Value);
                continue;
            }
            while (ends.Count > 0 && !_scanner.Continues(ends.Peek()))
            {
                ends.Pop();
            }
        }
        while (ends.Count > 0);
    }

    private void SkipScalar()
    {
        bool quoted = _scanner.Sees('"');
        string word = _scanner.QuotedOrBare("a value");
        if (!quoted && word is not ("true" or "false" or "null") && JsonNumbers.NotFinite(word) is null)
        {
            RequireNumber(word);
        }
    }

    private bool ToBoolean(string word) =>
        word is "true" or "false" ? word == "true" : throw Unfit(Code.Malformed, word, "is neither true nor false");

    private double ToDouble(string word) =>
        JsonNumbers.NotFinite(word)
            ?? JsonNumbers.ToDouble(RequireNumber(word))
            ?? throw Unfit(Code.Malformed, word, "is too large");

    private int ToInt(string word) => (int)ToInteger(word, int.MinValue, int.MaxValue);

    private long ToInteger(string word, long least, long most) =>
        JsonNumbers.ToInteger(RequireNumber(word)) is long value && value >= least && value <= most
            ? value
            : throw Unfit(Code.Malformed, word, FormattableString.Invariant($"is not a whole number from {least} to {most}"));

    private string RequireNumber(string word) =>
        JsonNumbers.IsNumber(word) ? word : throw Unfit(Code.Malformed, word, "is not a number such as 1250.5");

    private HpsoException Unfit(Code code, string word, string why) => Refusal(code, $"\"{Shorten(word)}\" {why}");

    private HpsoException Refusal(Code code, string why) => HpsoException.Of(
        HpsoStatus.InvalidInput, code,
        $"{_source}, line {_scanner.Line}: {(_path.Length == 0 ? "" : $"{_path}: ")}{why}");
}
