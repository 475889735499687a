using System.Linq;
using System.Text;
using Google.Protobuf;
using Code = Hpso.V1.Diagnostic.Types.Code;

namespace Hpso;

/// <summary>Protobuf JSON as the bytes of a file.</summary>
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

    private static readonly JsonFormatter s_formatter =
        new(JsonFormatter.Settings.Default.WithPreserveProtoFieldNames(true).WithIndentation());

    /// <summary>JSON cannot hold a field without a name, and to drop one could drop a rule.</summary>
    public static byte[] Format(IMessage message) => UnknownFields.Find(message) is string path
        ? throw HpsoException.Of(
            HpsoStatus.InvalidInput, Code.UnknownField,
            $"{(path.Length == 0 ? message.Descriptor.Name : path)} has a field that this release does not know; "
                + "only a .pb file can keep it")
        : Encoding.UTF8.GetBytes(s_formatter.Format(message) + "\n");

    public static T Parse<T>(byte[] content, string path) where T : IMessage, new()
    {
        var message = new T();
        JsonReader.Read(Decode(content, path), path, message);
        return message;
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
}
