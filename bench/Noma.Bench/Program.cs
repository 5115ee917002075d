using BenchmarkDotNet.Running;
using MathNet.Numerics;
using Noma.Bench;

Control.UseManaged();
Control.UseSingleThread();
switch (args)
{
    case ["swarm"]:
        SwarmBench.AgainstBaselines();
        break;
    case ["swarm", string n, string m, string k]:
        SwarmBench.AgainstC([(int.Parse(n, null), int.Parse(m, null), int.Parse(k, null))]);
        break;
    case ["growth"]:
        SwarmBench.Growth();
        break;
    case ["sizes", .. string[] words]:
        SizeBench.Run(words);
        break;
    case ["joint"]:
        SwarmBench.AgainstJointGradient();
        break;
    case ["rivals", .. string[] sets]:
        RivalBench.Run(sets);
        break;
    case ["impaired", .. string[] sets]:
        ImpairmentBench.Run(sets);
        break;
    case ["channels"]:
        ChannelBench.Speed();
        break;
    case ["spreads", .. string[] sets]:
        ChannelBench.Spreads(sets);
        break;
    case ["scripts"]:
        ScriptBench.Run();
        break;
    case ["stages"]:
        BenchmarkRunner.Run<StageBench>(StageBench.Config);
        break;
    case ["costs"]:
        CostBench.Run();
        break;
    case ["precision", string older, string newer, .. string[] sets]:
        VersusBench.Precision(older, newer, sets);
        break;
    case ["users", string older, string newer]:
        VersusBench.ManyUsers(older, newer);
        break;
    case ["start", string older, .. string[] newer]:
        VersusBench.StartUp(older, newer);
        break;
    case ["programs"]:
        ProgramBench.Workers();
        break;
    case ["paper"]:
        ProgramBench.PaperOverhead();
        break;
    case ["cluster"]:
        ProgramBench.Cluster();
        break;
    case ["nodes"]:
        ManyNodesBench.Run(32, realizations: 250);
        break;
    case ["nodes", string realizations]:
        ManyNodesBench.Run(32, int.Parse(realizations, null));
        break;
    case ["coordinator", .. string[] words]:
        await SeedBench.RunAsync(words);
        break;
    default:
        Console.Error.WriteLine(
            """
            swarm [N M K]  one bc-pso solve beside the C yardstick and NumPy
                           (needs gcc, and Python with NumPy and SciPy)
            growth         the cost of ten times the antennas, particles or iterations
            sizes [SCHEME...] [K=V]
                           each scheme's growth in N, M and K, beside that of its job
            joint          joint-gradient beside bc-pso
            rivals [K=V]   sdma, rsma, digital-linear and digital-dpc beside bc-pso
            impaired [K=V] joint-gradient under impairments and objectives: its time, and its lead over simple remedies
            channels       one draw of umi and others beside joint-gradient, and at ten times the antennas
            spreads [K=V]  the angular spreads of umi's and uma's rays, beside the standard's medians
            scripts        our overhead on a Python and an Octave scheme, beside a joint-gradient solve
            stages         BenchmarkDotNet: move, project and score, with allocations
            costs          the predictor's cost beside the schemes', measured and nominal
            precision OLD NEW [K=V]
                           the time to a target: the program NEW with control variates, beside OLD without
            users OLD NEW  joint-gradient with many users, in two builds of noma
            start OLD NEW...
                           tiny runs and single solves, in two or more builds of noma
            programs       two workers beside one, and the memory of noma run
            paper          the share of noma paper that is not solving
            cluster        two one-worker nodes beside noma run --workers 2
            nodes [DRAWS]  32 nodes started together beside noma run, and with half of them killed
            coordinator [WORKERS...] [K=V]
                           how busy a seed keeps simulated workers that take as long as real ones
            """
        );
        return 2;
}

return 0;
