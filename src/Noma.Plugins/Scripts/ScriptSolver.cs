using Noma.Core;
using Noma.Core.Configuration;
using Noma.Core.Numerics;
using Noma.Core.Schemes;
using Noma.Plugins.Designs;
using Noma.Plugins.Frames;

namespace Noma.Plugins.Scripts;

/// <summary>One worker's interpreter. It is started at the first solve, and again after a crash.</summary>
internal sealed class ScriptSolver(ScriptScheme scheme) : ISolver
{
    private LoadedScript? _loaded;

    // The host keeps the limits, since reading them takes Octave longer than all else.
    private Settings? _settingsSent;

    public Proposal Propose(Problem estimate, Settings settings, RandomStream random, CancellationToken cancel)
    {
        // A double holds 53 bits.
        long seed = (long)(random.NextBits() >> 11);
        object? answer = Solve(estimate, settings, seed, cancel);
        return new DesignReader(estimate, scheme.Language.FirstIndex, scheme.IsFullyDigital).Read(answer);
    }

    public void Dispose()
    {
        _loaded?.Interpreter.Dispose();
        _loaded = null;
        _settingsSent = null;
    }

    private static Dictionary<string, object?> Limits(Problem problem, Settings settings) =>
        new(problem.AntennaArray.Fields())
        {
            ["users"] = problem.Users,
            ["antennas"] = problem.Antennas,
            ["rf_chains"] = problem.RfChains,
            ["total_power"] = problem.TotalPower,
            ["min_rate"] = FrameArray.Of(problem.MinRate),
            ["architecture"] = settings[SystemKeys.Architecture],
            ["phase_bits"] = problem.Network.PhaseBits,
            ["decoding"] = settings[SystemKeys.Decoding],
            ["csi_error"] = problem.CsiError,
            ["csi_error_exponent"] = problem.CsiErrorExponent,
            ["sic_residual"] = problem.SicResidual,
            ["rate_margin"] = problem.RateMargin,
            ["objective"] = problem.Objective.Name(),
            ["transmit_w"] = problem.Objective == Objective.EnergyEfficiency ? problem.TransmitWatts : null,
            ["circuit_w"] = problem.Objective == Objective.EnergyEfficiency ? problem.CircuitWatts : null,
            ["params"] = problem.Params.ToDictionary(),
        };

    /// <summary>An answer after an edit may come from the new code, so that solve is done anew.</summary>
    private object? Solve(Problem problem, Settings settings, long seed, CancellationToken cancel)
    {
        while (true)
        {
            if (_loaded is null || _loaded.Interpreter.HasEnded || scheme.MayHaveChanged(_loaded.Place))
            {
                Dispose();
                _loaded = scheme.Launch(cancel);
            }

            object?[] request =
            [
                FrameArray.Of(problem.Channels),
                seed,
                settings == _settingsSent ? null : Limits(problem, settings),
            ];
            _settingsSent = settings;
            try
            {
                object?[] reply = (object?[])_loaded.Interpreter.Ask(request, cancel)!;
                if (!scheme.MayHaveChanged(_loaded.Place))
                {
                    return reply[0];
                }
            }
            catch (SchemeException) when (scheme.MayHaveChanged(_loaded.Place))
            {
                // The fault may be the edit's.
            }
        }
    }
}
