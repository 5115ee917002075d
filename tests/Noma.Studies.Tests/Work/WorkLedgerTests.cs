using CsCheck;
using Noma.Studies.Work;

namespace Noma.Studies.Tests.Work;

public class WorkLedgerTests
{
    private static (int, TimeSpan) Terms(int series) => (4, TimeSpan.FromSeconds(10));

    private static TimeSpan At(int seconds) => TimeSpan.FromSeconds(seconds);

    [Fact]
    public void A_stretch_set_behaves_like_a_set() =>
        Gen.Select(Gen.Bool, Gen.Int[0, 40], Gen.Int[0, 8])
            .Array[0, 30]
            .ForAll(
                steps =>
                {
                    (RealizationSet ranges, HashSet<int> plain) = (new(), []);
                    foreach ((bool add, int start, int count) in steps)
                    {
                        (add ? ranges.Add : (Action<RealizationRange>)ranges.Remove)(
                            new RealizationRange(start, start + count)
                        );
                        (add ? plain.UnionWith : (Action<IEnumerable<int>>)plain.ExceptWith)(
                            Enumerable.Range(start, count)
                        );
                    }

                    Assert.Equal(
                        Enumerable.Range(3, 40).Except(plain),
                        ranges
                            .Gaps(new RealizationRange(3, 43))
                            .SelectMany(gap => Enumerable.Range(gap.Start, gap.Count))
                    );
                },
                count: 500
            );

    [Fact]
    public void Every_realization_counts_once_whatever_the_workers_do() =>
        Gen.Select(Gen.Int[0, 3], Gen.Int[0, 3], Gen.Int[0, 4])
            .Array[0, 80]
            .ForAll(
                steps =>
                {
                    WorkLedger ledger = new([new(), new()]);
                    ledger.Want(0, 17);
                    ledger.Want(1, 9);
                    (Lease[] held, int counted, int now) = (new Lease[4], 0, 0);
                    foreach ((int worker, int action, int part) in steps)
                    {
                        now += part * 3;
                        if (action == 0)
                        {
                            ledger.Release($"{worker}");
                        }
                        else if (action == 1 && held[worker] is { } lease)
                        {
                            counted += ledger.Complete(
                                lease.Series,
                                lease.Range with
                                {
                                    End = Math.Min(lease.Range.End, lease.Range.Start + part),
                                }
                            );
                        }
                        else
                        {
                            held[worker] = ledger.Take($"{worker}", At(now), Terms);
                        }
                    }

                    // The others now hang for ever.
                    while (ledger.Take("last", TimeSpan.FromDays(1e6), Terms) is { } lease)
                    {
                        counted += ledger.Complete(lease.Series, lease.Range);
                    }

                    Assert.Equal((26, 0L), (counted, ledger.Remaining));
                },
                count: 500
            );

    [Fact]
    public void A_slow_lease_is_copied_ever_more_rarely_and_its_answer_still_counts()
    {
        WorkLedger ledger = new([new()]);
        ledger.Want(0, 4);
        Lease slow = ledger.Take("slow", At(0), Terms);

        Assert.Null(ledger.Take("second", At(9), Terms));
        Assert.Equal("slow", ledger.Take("second", At(11), Terms).CopiedFrom);
        Assert.Null(ledger.Take("third", At(30), Terms));
        Assert.Equal(4, ledger.Complete(0, slow.Range));
        Assert.Null(ledger.Take("third", At(600), Terms));
    }

    [Fact]
    public void Batches_follow_each_workers_measured_speed()
    {
        BatchSizer pace = new(MadeUpRuns.PlanOf("[sweep]\nmin_rate = [0, 1]\nantennas = [64, 512]").Series);
        pace.Measure("fast", 0, 100, new BatchTime(1));
        pace.Measure("slow", 0, 10, new BatchTime(1));
        int Size(string worker, int series, long share = 1000) => pace.Terms(worker, series, share).Size;

        Assert.Equal((50, 5, 1), (Size("fast", 0), Size("slow", 0), Size("new", 0)));
        Assert.Equal((50, 1, 7), (Size("fast", 2), Size("fast", 1), Size("fast", 0, share: 7)));
    }

    [Fact]
    public void Batches_grow_until_a_full_coordinator_keeps_its_workers_busy_and_shrink_again()
    {
        const double SolveSeconds = 0.1;
        BatchSizer sizer = new(MadeUpRuns.PlanOf("").Series);
        List<double> busy = [];

        // One queue: a round of all workers takes at least the time that the coordinator needs for them.
        int SizeAfterRounds(double roundSeconds)
        {
            for (int round = 0; round < 40; round++)
            {
                int size = sizer.Terms("worker", 0, long.MaxValue).Size;
                double working = size * SolveSeconds;
                double waiting = Math.Max(0.001, roundSeconds - working);
                sizer.Measure("worker", 0, size, new BatchTime(working, waiting));
                busy.Add(working / (working + waiting));
            }

            return sizer.Terms("worker", 0, long.MaxValue).Size;
        }

        Assert.InRange(SizeAfterRounds(10_000 * 400e-6), 30, 120);
        Assert.True(busy[10..].Average() > 0.95);
        Assert.Equal(5, SizeAfterRounds(0));
    }
}
