using System.Management.Automation.Language;

namespace GeoGrid.PowerShell;

/// <summary>Quotes the part of a script block that the compiler does not understand.</summary>
internal sealed class NotCompiledException(Ast node, string reason = "cannot be part of a formula") : Exception($"'{Excerpt(node.Extent.Text)}' {reason}");
