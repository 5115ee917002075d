using Noma.Core.Schemes;
using Noma.Studies.Experiments;
using Noma.Studies.Plans;

namespace Noma.Actors.Wire;

/// <summary>Akka lets any version join, so each request says what its worker would compute.</summary>
internal static class Handshake
{
    /// <summary>Raise it when a message changes its meaning.</summary>
    public const int Protocol = 1;

    public static WorkRequest Introduce(string worker, SchemeCatalog catalog) =>
        new()
        {
            Protocol = Protocol,
            Worker = worker,
            Revisions = { catalog.Schemes.ToDictionary(scheme => scheme.Name, OutcomeIdentity.Revision) },
        };

    /// <summary>Why a worker's outcomes must not be mixed with the study's; null if they may.</summary>
    public static string? Objection(WorkRequest request, IEnumerable<Scheme> schemes) =>
        request.Protocol != Protocol
            ? $"it has protocol revision {request.Protocol} and the seed has {Protocol}; install the same version on both"
            : schemes
                .Select(scheme => Objection(scheme, request.Revisions.GetValueOrDefault(scheme.Name)))
                .FirstOrDefault(reason => reason is not null);

    private static string? Objection(Scheme scheme, string? theirs)
    {
        string ours = OutcomeIdentity.Revision(scheme);
        return theirs == ours
            ? null
            : (theirs, scheme is PluginScheme) switch
            {
                (null, true) => $"it lacks the plug-in with the scheme {scheme.Name}; start it with --plugin",
                (null, false) => $"it lacks the scheme {scheme.Name}; install the same version as the seed's",
                (_, true) =>
                    $"it has another build of the plug-in with the scheme {scheme.Name} ({TomlText.Excerpt(theirs)}, the seed has {ours}); copy the seed's file",
                (_, false) =>
                    $"it has solver revision {TomlText.Excerpt(theirs)} of {scheme.Name} and the seed has {ours}; install the same version on both",
            };
    }
}
