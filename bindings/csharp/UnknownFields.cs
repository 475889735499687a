using System.Collections;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Hpso.V1;

namespace Hpso;

/// <summary>What becomes of the fields that a later release has added.</summary>
internal static class UnknownFields
{
    /// <summary>A plan's search and warnings. Nothing depends on them, so additions may be left out.</summary>
    public static bool IsAdvisory(FieldDescriptor field) =>
        field.ContainingType == Solution.Descriptor
            && field.FieldNumber is Solution.SearchFieldNumber or Solution.WarningsFieldNumber;

    /// <summary>The path of a message that has an unknown field which is not advisory; null if there is none.</summary>
    public static string? Find(IMessage message)
    {
        if (message is Solution plan)
        {
            plan = plan.Clone();
            plan.Search = null;
            plan.Warnings.Clear();
            message = plan;
        }
        return Find(message, "");
    }

    private static string? Find(IMessage message, string path)
    {
        // The runtime does not show unknown fields, but a copy without them is shorter.
        byte[] bytes = message.ToByteArray();
        if (message.Descriptor.Parser.WithDiscardUnknownFields(true).ParseFrom(bytes).CalculateSize() == bytes.Length)
        {
            return null;
        }
        foreach (FieldDescriptor field in message.Descriptor.Fields.InDeclarationOrder())
        {
            string name = path.Length == 0 ? field.Name : $"{path}.{field.Name}";
            object? value = field.FieldType == FieldType.Message ? field.Accessor.GetValue(message) : null;
            IList items = value as IList ?? new[] { value };
            for (int i = 0; i < items.Count; i++)
            {
                if (items[i] is IMessage item && Find(item, field.IsRepeated ? $"{name}[{i}]" : name) is string found)
                {
                    return found;
                }
            }
        }
        return path;
    }
}
