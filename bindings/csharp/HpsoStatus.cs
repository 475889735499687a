namespace Hpso;

/// <summary>Why a call failed. The numbers are those of the C interface.</summary>
public enum HpsoStatus
{
    /// <summary>No failure. No exception has this status.</summary>
    Ok = 0,

    /// <summary>An instance, options, a plan or a file was refused.</summary>
    InvalidInput = 1,

    /// <summary>An argument was impossible, such as a message that is too long.</summary>
    InvalidArgument = 2,

    /// <summary>There was no memory, or a thread could not start.</summary>
    OutOfResources = 3,

    /// <summary>A fault in the library.</summary>
    InternalError = 4,
}
