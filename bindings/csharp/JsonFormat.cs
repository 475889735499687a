using System.Linq;
using System.Text;
using Google.Protobuf;
using Hpso.Interop;
using Hpso.V1;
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

    public static byte[] Format(IMessage message) =>
        NativeCalls.Convert(HpsoNative.HPSO_TO_JSON, message.Descriptor.Name, message.ToByteArray());

    public static T Parse<T>(byte[] content, string path, MessageParser<T> parser) where T : IMessage<T>
    {
        byte[] text = Encoding.UTF8.GetBytes(Decode(content, path));
        try
        {
            return parser.ParseFrom(NativeCalls.Convert(HpsoNative.HPSO_FROM_JSON, typeof(T).Name, text));
        }
        catch (HpsoException refusal) when (refusal.Status == HpsoStatus.InvalidInput)
        {
            // Hosts know one error for a file, with its whole place in the message, and only these codes.
            Diagnostic error = refusal.Diagnostics.Errors[0];
            error.Code = error.Code is Code.UnknownField or Code.LimitExceeded ? error.Code : Code.Malformed;
            error.Message = $"{path}, line {error.Line}: {(error.Path.Length == 0 ? "" : $"{error.Path}: ")}{error.Message}";
            error.Path = "";
            throw new HpsoException(refusal.Status, new Diagnostics { Errors = { error } });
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
}
