using System.Diagnostics;
using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Noma.Cli.Commands;
using Noma.Cli.Solving;
using Noma.Core;
using Noma.Core.Configuration;
using Noma.Core.Schemes;
using Noma.Formats;
using Noma.Plugins.Designs;
using Noma.Plugins.Frames;
using Noma.Studies;
using Noma.Studies.Experiments;
using Noma.Studies.Plans;
using Noma.Studies.Work;

namespace Noma.Cli.Serving;

/// <summary>The requests about single realizations. Each sends its answer in parts, and returns their count.</summary>
internal sealed class DrawRequests(LoadedPlugins plugins, Replies replies, CancellationToken stop)
{
    private const int EntriesInBlock = 1 << 16;

    public int Channels(Request request)
    {
        ChannelDraws draws = new(request.Experiment());
        SendBlocks(draws, block => Stacked(draws.Arrays[0], block, index: 0));
        return draws.Count;
    }

    /// <summary>The channels with what their model knows of each user. Returns the array and the power.</summary>
    public Dictionary<string, object?> Drops(Request request)
    {
        ChannelDraws draws = new(request.Experiment());
        SendBlocks(draws, block =>
            draws.Arrays.Index().ToDictionary(one => one.Item.Name, one => Stacked(one.Item, block, one.Index))
        );
        AntennaArray array = draws.Scenario.AntennaArray;
        return new(array.Fields()) { ["snr_db"] = draws.Scenario.SnrDb };
    }

    public int Solve(Request request)
    {
        Batch batch = new(request, defaultCount: 1);
        PluginSet loaded = plugins.For(request);
        string? scheme = request.Text("scheme");
        Series series = SolveCommand.ChooseSeries(batch.Experiment, scheme, loaded.Catalog, batch.Drawn);
        return SendEach(request, batch, index =>
            loaded.Simulator.Solve(series, batch.Realizations[index], batch.Given?.Invoke(index), stop)
        );
    }

    public int Evaluate(Request request)
    {
        object?[] designs = request.List("designs") ?? throw new InputException("evaluate needs `designs`");
        Batch batch = new(request, defaultCount: designs.Length);
        if (designs.Length != batch.Realizations.Length)
        {
            string realizations = Plural.Of(batch.Realizations.Length, "realization");
            throw new InputException($"give one design for each realization, not {designs.Length} for {realizations}");
        }

        Point point = ChannelDraws.FirstPoint(batch.Experiment, batch.Drawn);
        return SendEach(request, batch, index =>
        {
            int realization = batch.Realizations[index];
            Matrix<Complex> channels = batch.Given?.Invoke(index) ?? point.Channels(realization);

            // Powers that are left to us follow from the estimate, as for a plug-in.
            Problem truth = point.Scenario.ProblemOf(channels);
            Problem estimate = point.Scenario.ProblemFor(new GivenDesign(Proposal.None), truth, realization);
            DesignReader reader = new(estimate, request.FirstIndex, mayBeFullyDigital: true);
            string place = designs.Length > 1 ? $"design {index + request.FirstIndex}: " : "";
            GivenDesign design = new(Read(reader, designs[index], place));
            using Simulator simulator = new();
            return simulator.Solve(new Series(Identity: "", design, point), realization, channels, stop);
        });
    }

    /// <summary>Here a wrong design is the caller's bad input, where from a scheme it is a failed solve.</summary>
    private static Proposal Read(DesignReader reader, object? design, string place)
    {
        try
        {
            return reader.Read(design);
        }
        catch (SchemeException error)
        {
            throw new InputException(place + error.Message, error);
        }
    }

    /// <summary>A block's layers of the array at this index, with the realization running fastest.</summary>
    private static FrameArray Stacked(StackedArray array, double[][][] block, int index)
    {
        List<double> parts = new(block.Length * array.EntriesInLayer * array.Parts);
        foreach (int place in array.ColumnMajorPlaces())
        {
            foreach (double[][] layer in block)
            {
                parts.AddRange(layer[index].AsSpan(place * array.Parts, array.Parts));
            }
        }

        return new FrameArray([block.Length, .. array.Shape[1..]], [.. parts], array.Kind == EntryKind.Complex);
    }

    private void SendBlocks(ChannelDraws draws, Func<double[][][], object> partOf)
    {
        int blockLength = Math.Max(1, EntriesInBlock / draws.Arrays[0].EntriesInLayer);
        int done = 0;
        Stopwatch clock = Stopwatch.StartNew();
        foreach (double[][][] block in draws.Layers(stop).Chunk(blockLength))
        {
            done += block.Length;
            replies.Part(partOf(block), done, draws.Count, clock.Elapsed);
            clock.Restart();
        }
    }

    private int SendEach(Request request, Batch batch, Func<int, SolvedDraw> solve)
    {
        int count = batch.Realizations.Length;
        for (int index = 0; index < count; index++)
        {
            stop.ThrowIfCancellationRequested();
            long started = Stopwatch.GetTimestamp();
            SolvedDraw draw = solve(index);
            TimeSpan took = Stopwatch.GetElapsedTime(started);
            replies.Part(SolutionFields.Of(draw, request.FirstIndex), index + 1, count, took);
        }

        return count;
    }

    /// <summary>The realizations that a request is about, and their channels if it brings them.</summary>
    private sealed class Batch
    {
        public Batch(Request request, int defaultCount)
        {
            Experiment asked = request.Experiment();
            GivenChannels? channels = request.Channels();
            Realizations = Numbered(request.Realizations() ?? [0], channels?.Count, defaultCount);
            Experiment = channels?.Fit(asked) ?? asked;
            Given = channels?.As(asked);
        }

        public Experiment Experiment { get; }

        public int[] Realizations { get; }

        public Func<int, Matrix<Complex>>? Given { get; }

        /// <summary>What the experiment's channel file, if it has one, must hold.</summary>
        public RealizationRange Drawn => new(0, Realizations.DefaultIfEmpty().Max() + 1);

        /// <summary>One number for several channels or designs is that of the first.</summary>
        private static int[] Numbered(int[] numbers, int? channels, int defaultCount)
        {
            if (numbers is [int first])
            {
                return [.. Enumerable.Range(first, channels ?? defaultCount)];
            }

            if (channels is { } count && count != numbers.Length)
            {
                string held = Plural.Of(count, "realization");
                throw new InputException($"realization lists {numbers.Length} numbers, but the channels hold {held}");
            }

            return numbers;
        }
    }
}
