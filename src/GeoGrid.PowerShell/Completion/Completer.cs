using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;
using GeoGrid.Formats;

namespace GeoGrid.PowerShell;

/// <summary>Tab completion. It gives up quietly on a fault, and after two seconds.</summary>
internal abstract class Completer : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName, string parameterName, string wordToComplete, CommandAst commandAst, IDictionary fakeBoundParameters)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(2));
        try
        {
            var request = new Request(commandName, wordToComplete.Trim('\'', '"'), fakeBoundParameters, new() { Cancellation = patience.Token });
            return [.. Offers(request).Where(offer => offer.Text.Length > 0).Take(200)
                .Select(offer => new CompletionResult(Quoted(offer.Text), offer.Text, CompletionResultType.ParameterValue, offer.Tip))];
        }
        catch (Exception cause) when (cause is GeoGridException or IOException or UnauthorizedAccessException or OperationCanceledException)
        {
            return [];
        }
    }

    protected abstract IEnumerable<(string Text, string Tip)> Offers(Request request);

    /// <summary>Names come from files, and must land on the command line as text, never as code.</summary>
    private static string Quoted(string text) =>
        char.IsLetter(text[0]) && text.All(c => char.IsLetterOrDigit(c) || c is '_' or ':')
            ? text
            : $"'{CodeGeneration.EscapeSingleQuotedStringContent(text)}'";

    protected sealed record Request(string Command, string Word, IDictionary Bound, Work Work)
    {
        public string? Text(string parameter) => Arguments.Unwrap(Bound[parameter] is IList { Count: > 0 } list ? list[0] : Bound[parameter])?.ToString();

        public IEnumerable<(string, string)> Matching(IEnumerable<string> names) =>
            names.Where(name => name.StartsWith(Word, StringComparison.OrdinalIgnoreCase)).Select(name => (name, name));

        /// <summary>The first file that is already typed. A connection is not opened on a key press.</summary>
        public InputFile? File(params string[] parameters)
        {
            using var shell = System.Management.Automation.PowerShell.Create(RunspaceMode.CurrentRunspace);
            var session = shell.AddScript("$ExecutionContext.SessionState").Invoke<SessionState>()[0];
            return parameters.Select(Text).FirstOrDefault(path => !string.IsNullOrEmpty(path)) is { } typed
                && session.ResolveInputs(typed, literal: false)[0] is var file && Path.Exists(file.Path) ? file : null;
        }
    }
}
