using System.Runtime.CompilerServices;

namespace GeoGrid;

/// <summary>A stable error id. Each is a static field, and takes its id from the field's name.</summary>
internal sealed record ErrorCode(ErrorKind Kind, [CallerMemberName] string Id = "")
{
    public GeoGridException Error(string message, Exception? cause = null) => new(this, message, cause);
}

/// <summary>Named as PowerShell names its error categories.</summary>
internal enum ErrorKind
{
    InvalidArgument,
    InvalidData,
    ObjectNotFound,
    LimitsExceeded,
    NotInstalled,
    NotImplemented,
    PermissionDenied,
    ResourceExists,
    ReadError,
    WriteError,
}
