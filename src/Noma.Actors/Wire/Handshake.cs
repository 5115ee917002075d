using Noma.Core.Schemes;
using Noma.Studies.Experiments;
using Noma.Studies.Plans;

namespace Noma.Actors.Wire;

/// <summary>Akka lets any version join, so each request says what its worker would compute.</summary>
internal static class Handshake
{
    /// <summary>Raise it when a message changes its meaning, or an assignment may hold a new key.</summary>
    public const int Protocol = 4;

    private const string SameVersion = "install the same version on both";

    private static readonly string Release = typeof(Handshake).Assembly.GetName().Version!.ToString(3);

    public static WorkRequest Request() => new() { Protocol = Protocol, Release = Release };

    public static WorkRequest Introduce(string worker, SchemeCatalog catalog)
    {
        WorkRequest request = Request();
        request.Worker = worker;
        IEnumerable<Scheme> schemes = catalog.Schemes.Append(Predictor.Instance);
        request.Revisions.Add(schemes.ToDictionary(scheme => scheme.Name, OutcomeIdentity.Revision));
        return request;
    }

    /// <summary>Why a worker's outcomes must not be mixed with the study's; null if they may.</summary>
    public static string? Objection(WorkRequest request, IEnumerable<Scheme> schemes)
    {
        if (request.Protocol != Protocol)
        {
            return $"it is of another release, with protocol revision {request.Protocol} "
                + $"where the seed has {Protocol}; {SameVersion}";
        }

        if (request.Release != Release)
        {
            return $"it is of another release, {TomlText.Excerpt(request.Release)} "
                + $"where the seed has {Release}; {SameVersion}";
        }

        return schemes
            .Select(scheme => Objection(scheme, request.Revisions.GetValueOrDefault(scheme.Name)))
            .FirstOrDefault(reason => reason is not null);
    }

    private static string? Objection(Scheme scheme, string? theirs)
    {
        string ours = OutcomeIdentity.Revision(scheme);
        if (theirs == ours)
        {
            return null;
        }

        if (theirs is null)
        {
            return scheme.IsPlugin
                ? $"it lacks the plug-in with the scheme {scheme.Name}; start it with --plugin{ForScripts(scheme)}"
                : $"it lacks the scheme {scheme.Name}; install the same version as the seed's";
        }

        string shown = TomlText.Excerpt(theirs);
        return scheme.IsPlugin
            ? $"it has another build of the plug-in with the scheme {scheme.Name} ({shown}, the seed has {ours}); "
                + $"copy the seed's file{ForScripts(scheme)}"
            : $"it has solver revision {shown} of {scheme.Name} and the seed has {ours}; {SameVersion}";
    }

    private static string ForScripts(Scheme scheme) => scheme.Archive is null ? "" : ", or use --accept-plugins";
}
