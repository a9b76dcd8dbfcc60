using System.Runtime.Versioning;
using System.Security.AccessControl;

namespace GeoGrid.Formats;

/// <summary>Who may read and write a file, which the file that replaces it takes over.</summary>
internal static class FileRights
{
    /// <param name="staysReadOnly">On Unix, whether a file that its owner could not write stays so. Windows keeps that flag apart from the rights.</param>
    public static void Copy(string from, string to, bool staysReadOnly)
    {
        if (OperatingSystem.IsWindows())
        {
            CopyAcl(new(from), new(to));
            return;
        }

        // A share that has no modes gives all files the same one, and would refuse to set it.
        var mode = File.GetUnixFileMode(from) | (staysReadOnly ? UnixFileMode.None : UnixFileMode.UserWrite);
        if (mode != File.GetUnixFileMode(to))
        {
            File.SetUnixFileMode(to, mode);
        }
    }

    [SupportedOSPlatform("windows")]
    private static void CopyAcl(FileInfo from, FileInfo to)
    {
        const AccessControlSections Access = AccessControlSections.Access;
        try
        {
            // Where the rights are only inherited they are the same already, and a share may not let us set them.
            string wanted = HeldFiles.Open(() => from.GetAccessControl(Access)).GetSecurityDescriptorSddlForm(Access);
            if (wanted != to.GetAccessControl(Access).GetSecurityDescriptorSddlForm(Access))
            {
                var rights = new FileSecurity();
                rights.SetSecurityDescriptorSddlForm(wanted, Access);
                to.SetAccessControl(rights);
            }
        }
        catch (NotSupportedException)
        {
            // FAT and some shares have no rights to keep.
        }
        catch (InvalidOperationException cause)
        {
            throw new IOException(cause.Message, cause);
        }
    }
}
