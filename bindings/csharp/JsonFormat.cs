using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text;
using System.Text.RegularExpressions;
using Google.Protobuf;
using Code = Hpso.V1.Diagnostic.Types.Code;

namespace Hpso;

/// <summary>Protobuf JSON as the bytes of a file, with errors that name the line.</summary>
internal static class JsonFormat
{
    // Strict, because a replacement character would change an id unnoticed. The mark of UTF-32
    // begins with that of UTF-16, so it comes first.
    private static readonly Encoding[] s_encodings =
    [
        new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true),
        new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UTF32Encoding(bigEndian: true, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UnicodeEncoding(bigEndian: false, byteOrderMark: true, throwOnInvalidBytes: true),
        new UnicodeEncoding(bigEndian: true, byteOrderMark: true, throwOnInvalidBytes: true),
    ];

    private static readonly Regex s_structure = new("""[{}]|"(?<text>(?>[^"\\]+|\\.)*)"\s*(?<colon>:)?""");

    private static readonly JsonFormatter s_formatter =
        new(JsonFormatter.Settings.Default.WithPreserveProtoFieldNames(true).WithIndentation());

    public static byte[] Format(IMessage message) =>
        Encoding.UTF8.GetBytes(s_formatter.Format(message) + "\n");

    public static T Parse<T>(byte[] content, string path) where T : IMessage, new()
    {
        string text = Decode(content, path);
        using var reader = new LineCounter(text);
        T message;
        try
        {
            message = JsonParser.Default.Parse<T>(reader);
        }
        // The parser has no one type for bad input: some of it ends in the runtime's exceptions.
        catch (Exception cause) when (cause is not OutOfMemoryException)
        {
            bool unknown = cause.Message.StartsWith("Unknown field", StringComparison.Ordinal);
            throw HpsoException.Of(
                HpsoStatus.InvalidInput, unknown ? Code.UnknownField : Code.Malformed,
                $"{path}, line {reader.Line}: {cause.Message}", cause);
        }
        RefuseRepeatedFields(text, path);
        return message;
    }

    // The parser would keep the last value, and say nothing of the others.
    private static void RefuseRepeatedFields(string validJson, string path)
    {
        var objects = new Stack<HashSet<string>>();
        for (Match token = s_structure.Match(validJson); token.Success; token = token.NextMatch())
        {
            string name = token.Groups["text"].Value;
            if (token.Value == "{")
            {
                objects.Push(new HashSet<string>(StringComparer.OrdinalIgnoreCase));
            }
            else if (token.Value == "}")
            {
                objects.Pop();
            }
            else if (token.Groups["colon"].Success && !objects.Peek().Add(name.Replace("_", "")))
            {
                int line = 1 + validJson.Take(token.Index).Count(character => character == '\n');
                throw HpsoException.Of(
                    HpsoStatus.InvalidInput, Code.Malformed, $"{path}, line {line}: {name} is given twice");
            }
        }
    }

    private static string Decode(byte[] content, string path)
    {
        Encoding? marked = s_encodings.FirstOrDefault(
            candidate => candidate.GetPreamble().SequenceEqual(content.Take(candidate.GetPreamble().Length)));
        Encoding encoding = marked ?? s_encodings[0];
        int start = marked?.GetPreamble().Length ?? 0;
        try
        {
            return encoding.GetString(content, start, content.Length - start);
        }
        catch (DecoderFallbackException cause)
        {
            throw HpsoException.Of(
                HpsoStatus.InvalidInput, Code.Malformed,
                $"{path}: byte {start + cause.Index} is not {encoding.WebName}; save the file as UTF-8",
                cause);
        }
    }

    /// <summary>Knows the line of the last character read, white space aside.</summary>
    private sealed class LineCounter(string text) : StringReader(text)
    {
        private int _lineBreaks;

        public int Line { get; private set; } = 1;

        public override int Read()
        {
            int next = base.Read();
            if (next == '\n')
            {
                _lineBreaks++;
            }
            else if (next > ' ')
            {
                Line = _lineBreaks + 1;
            }
            return next;
        }
    }
}
