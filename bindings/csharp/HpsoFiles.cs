using System;
using System.IO;
using Google.Protobuf;
using Hpso.V1;

namespace Hpso;

/// <summary>
/// Reads and writes instances and plans. The extension names the format: <c>.pb</c> for binary
/// protobuf, <c>.json</c> for protobuf JSON. JSON goes through the native library, which the first
/// such call loads.
/// </summary>
public static class HpsoFiles
{
    /// <summary>Reads an instance. It is not validated.</summary>
    /// <param name="path">A <c>.pb</c> or <c>.json</c> file.</param>
    /// <returns>The message in the file.</returns>
    /// <exception cref="ArgumentException">The extension is another.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    /// <exception cref="HpsoException">The file does not hold such a message.</exception>
    public static Instance ReadInstance(string path) => Read(path, Instance.Parser);

    /// <summary>Reads a plan. It is not checked.</summary>
    /// <inheritdoc cref="ReadInstance"/>
    public static Solution ReadPlan(string path) => Read(path, Solution.Parser);

    /// <summary>Writes an instance. A file that exists is replaced whole, or left as it was.</summary>
    /// <param name="path">A <c>.pb</c> or <c>.json</c> file.</param>
    /// <param name="instance">What to write.</param>
    /// <exception cref="ArgumentException">The extension is another.</exception>
    /// <exception cref="IOException">The file cannot be written.</exception>
    /// <exception cref="HpsoException">JSON would lose a field of a later release.</exception>
    public static void WriteInstance(string path, Instance instance) =>
        Write(path, Require.NotNull(instance, nameof(instance)));

    /// <summary>Writes a plan. A file that exists is replaced whole, or left as it was.</summary>
    /// <param name="path">A <c>.pb</c> or <c>.json</c> file.</param>
    /// <param name="plan">What to write.</param>
    /// <inheritdoc cref="WriteInstance" path="/exception"/>
    public static void WritePlan(string path, Solution plan) =>
        Write(path, Require.NotNull(plan, nameof(plan)));

    private static bool IsJson(string path) =>
        Path.GetExtension(Require.NotNull(path, nameof(path))).ToUpperInvariant() switch
        {
            ".JSON" => true,
            ".PB" => false,
            _ => throw new ArgumentException(
                $"{path}: the name must end in .pb or .json; `hpso convert` reads other formats.",
                nameof(path)),
        };

    private static T Read<T>(string path, MessageParser<T> parser) where T : IMessage<T>
    {
        if (IsJson(path))
        {
            return JsonFormat.Parse(File.ReadAllBytes(path), path, parser);
        }
        try
        {
            return parser.ParseFrom(File.ReadAllBytes(path));
        }
        catch (InvalidProtocolBufferException cause)
        {
            throw HpsoException.Of(
                HpsoStatus.InvalidInput, Diagnostic.Types.Code.Malformed,
                $"{path}: not a binary {typeof(T).Name}: {cause.Message}", cause);
        }
    }

    private static void Write(string path, IMessage message)
    {
        byte[] content = IsJson(path) ? JsonFormat.Format(message) : message.ToByteArray();
        string draft = $"{path}.{Path.GetRandomFileName()}";
        try
        {
            File.WriteAllBytes(draft, content);
            MoveOver(draft, path);
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }

    private static void MoveOver(string draft, string path)
    {
        if (!File.Exists(path))
        {
            File.Move(draft, path);
            return;
        }
#if NET
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(draft, File.GetUnixFileMode(path));
        }
#endif
        File.Replace(draft, path, destinationBackupFileName: null);
    }
}
