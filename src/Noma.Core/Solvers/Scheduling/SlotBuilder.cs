using System.Runtime.CompilerServices;
using Noma.Core.Beamforming;
using Noma.Core.Numerics.Simd;
using Noma.Core.Solvers.Gradient;

namespace Noma.Core.Solvers.Scheduling;

/// <summary>
/// Optimises one slot's beams in hardware, by the descents of the joint search. Each spare chain gets a user with a
/// zero channel and an idle beam, so the real beams are free to use it.
/// </summary>
internal sealed class SlotBuilder
{
    private readonly Demands _demands;
    private readonly ScheduleLimits _limits;
    private readonly RandomStream _random;
    private readonly AnalogNetwork _network;

    /// <summary>Those of the slot in hand.</summary>
    private readonly UnitChannels _channels;
    private readonly WeightedRateLoss _loss;
    private readonly HybridBeams _hybrid;
    private readonly GridSearch? _grid;

    public SlotBuilder(Demands demands, ScheduleLimits limits, RandomStream random)
    {
        _demands = demands;
        _limits = limits;
        _random = random;
        _network = demands.Problem.Network;
        int chains = _network.RfChains;
        _channels = new(new ComplexRows(chains, _network.Antennas), new double[chains], new double[chains]);
        _loss = new WeightedRateLoss(demands, _channels);
        _hybrid = new HybridBeams(_loss, _channels, _network, limits.MaxSteps);
        bool needsGrid = _network.PhaseBits > 0 && !ExactHybrid.Applies(_network);
        _grid = needsGrid ? new GridSearch(_channels, _hybrid, limits.PhasesPerSweep) : null;
    }

    /// <summary>Builds a plan at its prices. Each attempt starts from other phases. Null if the beams vanish.</summary>
    public BuiltSlot? Build(SlotOption plan, int attempt, CancellationToken cancel)
    {
        Load(plan.Users, plan.Prices, plan.TotalPower);
        (ComplexRows wanted, ChannelSpan span) = UnconstrainedOptimum(plan, cancel);

        // Matched beams differ from one attempt to the next only in who gets which subarray.
        bool isMatched =
            _network.Architecture == Architecture.SubConnected
                ? attempt % 2 == 1
                : attempt == 1 && plan.Users.Length == _network.RfChains;
        if (ExactHybrid.Applies(_network))
        {
            StartExact(wanted);
        }
        else if (isMatched)
        {
            StartMatched(wanted, plan.Users.Length, attempt / 2);
        }
        else
        {
            Factorisation factors = new(_network, span);
            factors.Fit(wanted, mixed: attempt > 1, _random, cancel);
            _hybrid.Start(_loss.Groups, wanted, factors.Analog, factors.Weights);
        }

        _hybrid.Descend(DescentSettings.Coarse, cancel);
        _grid?.Quantise(DescentSettings.Screening.WithMaxSteps(_limits.StepsPerRounding), cancel);
        return Finish(plan.Users, plan.Prices, _limits.GridSweeps, cancel);
    }

    /// <summary>Optimises built beams further, for new prices.</summary>
    public BuiltSlot? Refine(BuiltSlot slot, RatePrices prices, CancellationToken cancel)
    {
        SlotOption start = slot.For(prices);
        Load(start.Users, prices, start.TotalPower > 0 ? start.TotalPower : slot.AsBuilt.TotalPower);
        _hybrid.Restore(slot.State);
        _loss.Unknowns?.Restart();
        if (_network.PhaseBits > 0 || ExactHybrid.Applies(_network))
        {
            _hybrid.FixAll();
        }

        _hybrid.Descend(DescentSettings.Fine, cancel);
        return Finish(start.Users, prices, _limits.GridSweeps + 1, cancel);
    }

    /// <summary>What is sent for an option that has beams. Streams without power are left out.</summary>
    public Slot ToSlot(SlotOption option, double share)
    {
        BuiltSlot beams = option.Beams!;
        int[] streams = [.. Enumerable.Range(0, option.Users.Length).Where(s => option.Power[s] > 0)];
        Matrix<Complex> digital = Matrix<Complex>.Build.Dense(_network.RfChains, streams.Length, (chain, i) =>
            beams.State.Weights[streams[i], chain].Times(1 / Math.Sqrt(beams.BeamPower[streams[i]]))
        );
        double budget = _demands.Problem.TotalPower;
        Slot slot = Slot.Linear(
            _demands.Problem.Users,
            [.. streams.Select(s => option.Users[s])],
            analog: null,
            digital,
            [.. streams.Select(s => option.Power[s] * budget)]
        );
        double[] position = beams.State.Position;
        return slot with { Share = share, FormAnalog = () => AnalogAt(position) };
    }

    [MethodImpl(Jit.Kernel)]
    private Matrix<Complex> AnalogAt(double[] position)
    {
        double modulus = _network.Modulus;
        Complex[][] weights = new Complex[_network.RfChains][];
        for (int chain = 0; chain < weights.Length; chain++)
        {
            int first = _hybrid.PhaseIndex(chain, _network.FirstAntenna(chain));
            weights[chain] = new Complex[_network.AntennasPerChain];
            for (int n = 0; n < weights[chain].Length; n++)
            {
                weights[chain][n] = PortableMath.OfTurns(position[first + n]).Times(modulus);
            }
        }

        return _network.Precoder(weights);
    }

    private void Load(int[] users, RatePrices prices, double power)
    {
        Array.Clear(_channels.Directions.Data);
        Array.Fill(_channels.Noise, 1);
        for (int s = 0; s < users.Length; s++)
        {
            _demands.Channels.Directions.Row(users[s]).CopyTo(_channels.Directions.Row(s));
            _channels.Noise[s] = _demands.Channels.Noise[users[s]];
        }

        _loss.Aim(users, prices, power);
    }

    /// <summary>The best beams without the hardware's limits, as the first rows of an M × N matrix.</summary>
    private (ComplexRows Beams, ChannelSpan Span) UnconstrainedOptimum(SlotOption plan, CancellationToken cancel)
    {
        int streams = plan.Users.Length;
        ComplexRows directions = new(streams, _network.Antennas, _channels.Directions.Data);
        UnitChannels channels = new UnitChannels(
            directions,
            _channels.Noise[..streams],
            new double[streams]
        ).WithMaxSnr(UnconstrainedBeams.MaxSnr);
        ChannelSpan span = new(directions);
        WeightedRateLoss loss = new(_demands, channels);
        loss.Aim(plan.Users, plan.Prices, plan.TotalPower);
        UnconstrainedBeams beams = new(loss, channels, span, streams);
        beams.Start(loss.Groups, cancel: cancel);
        beams.Descend(DescentSettings.Screening, cancel);
        ComplexRows wanted = new(_network.RfChains, _network.Antennas);
        beams.AtAntennas().CopyTo(wanted);
        return (wanted, span);
    }

    private void StartExact(ComplexRows wanted)
    {
        (Matrix<Complex> analog, Matrix<Complex> digital) = ExactHybrid.Factor(_network, wanted.Transposed());
        _hybrid.Start(_loss.Groups, wanted, AsRows(analog), AsRows(digital));
        _hybrid.FixAll();

        static ComplexRows AsRows(Matrix<Complex> columns)
        {
            ComplexRows rows = new(columns.ColumnCount, columns.RowCount);
            foreach ((int row, int column, Complex entry) in columns.EnumerateIndexed())
            {
                rows[column, row] = entry;
            }

            return rows;
        }
    }

    /// <summary>Each chain takes the phases of one user's channel. The users take turns, from a given one on.</summary>
    [MethodImpl(Jit.Kernel)]
    private void StartMatched(ComplexRows wanted, int streams, int first)
    {
        ComplexRows analog = new(_network.RfChains, _network.Antennas);
        ComplexRows weights = new(_network.RfChains, _network.RfChains);
        for (int chain = 0; chain < analog.Rows; chain++)
        {
            int firstWired = _network.FirstAntenna(chain);
            for (int n = firstWired; n < firstWired + _network.AntennasPerChain; n++)
            {
                Complex entry = _channels.Directions[(first + chain) % streams, n];
                double modulus = Math.Sqrt(entry.Power());
                analog[chain, n] = modulus > 0 ? entry.Times(_network.Modulus / modulus) : _network.Modulus;
            }
        }

        // D matters only where chains are spare, and subarrays are orthonormal.
        Products.TimesAdjoint(wanted, analog, weights);
        _hybrid.Start(_loss.Groups, wanted, analog, weights);
    }

    private BuiltSlot? Finish(int[] users, RatePrices prices, int sweeps, CancellationToken cancel)
    {
        _grid?.Improve(DescentSettings.Screening with { MaxGridSweeps = sweeps }, cancel);
        return double.IsFinite(_hybrid.Loss.Score) ? new BuiltSlot(_demands, users, _channels, _hybrid, prices) : null;
    }
}
