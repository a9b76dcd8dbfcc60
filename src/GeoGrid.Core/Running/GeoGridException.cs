namespace GeoGrid;

/// <summary>A fault in the input, the options or the machine that the user can mend. The message says what, where and what to do.</summary>
public sealed class GeoGridException : Exception
{
    internal GeoGridException(ErrorCode code, string message, Exception? cause) : base(message, cause) => Code = code;

    /// <summary>Stays the same from release to release; it starts the <c>FullyQualifiedErrorId</c> of a cmdlet's error.</summary>
    public string ErrorId => Code.Id;

    internal ErrorCode Code { get; }
}
