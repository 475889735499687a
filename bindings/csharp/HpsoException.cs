using System;
using System.Linq;
using Hpso.V1;

namespace Hpso;

/// <summary>A call that the library refused or could not finish.</summary>
public sealed class HpsoException : Exception
{
    private const int ErrorsInMessage = 10;

    /// <summary>Creates an exception whose message lists the first errors.</summary>
    /// <param name="status">Why the call failed.</param>
    /// <param name="diagnostics">The errors and warnings.</param>
    /// <param name="innerException">The cause, if it was another exception.</param>
    public HpsoException(HpsoStatus status, Diagnostics diagnostics, Exception? innerException = null)
        : base(Describe(Require.NotNull(diagnostics, nameof(diagnostics))), innerException)
    {
        Status = status;
        Diagnostics = diagnostics;
    }

    /// <summary>Why the call failed.</summary>
    public HpsoStatus Status { get; }

    /// <summary>Each error and warning, with its code and the path of its field.</summary>
    public Diagnostics Diagnostics { get; }

    internal static HpsoException Of(
        HpsoStatus status, Diagnostic.Types.Code code, string message, Exception? cause = null)
    {
        var error = new Diagnostic
        {
            Severity = Diagnostic.Types.Severity.Error,
            Code = code,
            Message = message,
        };
        return new HpsoException(status, new Diagnostics { Errors = { error } }, cause);
    }

    private static string Describe(Diagnostics diagnostics)
    {
        string listed = string.Join(Environment.NewLine, diagnostics.Errors.Take(ErrorsInMessage)
            .Select(error => error.Path.Length == 0 ? error.Message : $"{error.Path}: {error.Message}"));
        int more = diagnostics.Errors.Count - ErrorsInMessage;
        return more > 0 ? $"{listed}{Environment.NewLine}and {more} more" : listed;
    }
}
