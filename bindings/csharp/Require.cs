using System;

namespace Hpso;

/// <summary>Argument checks that .NET Standard 2.0 lacks.</summary>
internal static class Require
{
    public static T NotNull<T>(T? value, string name) where T : class =>
        value ?? throw new ArgumentNullException(name);
}
