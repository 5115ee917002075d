namespace Noma.Actors.Tests;

public class BurstLogTests
{
    private readonly List<string> _lines = [];
    private readonly BurstLog _log;
    private int _seconds;

    public BurstLogTests() => _log = new BurstLog(_lines.Add, () => TimeSpan.FromSeconds(_seconds));

    [Fact]
    public void A_burst_is_summed_up_and_no_event_is_left_out()
    {
        Join(1, 10);
        _log.Note("nodes left", "a left", "reassigning");
        _seconds = 2;
        _log.TellSumsDue();
        Assert.Equal(["1 joined", "2 joined", "3 joined", "4 joined", "a left", "reassigning"], _lines);

        _seconds = 3;
        _log.TellSumsDue();
        Join(11, 1);
        _log.TellAllSums();
        Assert.Equal(["6 more nodes joined", "11 joined"], _lines[6..]);
    }

    [Fact]
    public void After_a_quiet_time_events_are_told_one_by_one_again()
    {
        Join(1, 4);
        _seconds = 11;
        Join(5, 2);

        Assert.Equal(["5 joined", "6 joined"], _lines[4..]);
    }

    private void Join(int first, int count)
    {
        foreach (int node in Enumerable.Range(first, count))
        {
            _log.Note("nodes joined", $"{node} joined");
        }
    }
}
