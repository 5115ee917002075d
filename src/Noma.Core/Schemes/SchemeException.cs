namespace Noma.Core.Schemes;

/// <summary>A fault of a user's scheme, told in their terms.</summary>
/// <param name="message">The cause in one line. A traceback may follow on further lines.</param>
internal sealed class SchemeException(string message) : Exception(message);
