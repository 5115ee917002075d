using Noma.Core;
using Noma.Core.Evaluation;
using Noma.Reports.Charts;
using Noma.Reports.Drawing;
using Noma.Studies;
using OxyPlot;

namespace Noma.Reports.Solutions;

/// <summary>What a transmission gives each user, and when.</summary>
internal static class UserPanels
{
    /// <summary>Half the width of a user's bar, where users lie 1 apart.</summary>
    private const double HalfBar = 0.4;

    private const double SlotNumberSize = 7;

    /// <summary>Between more slots than this, lines would only grey the schedule.</summary>
    private const int MaxSlotsWithLines = 100;

    /// <summary>Each user's rate as a bar: from private streams below, from common ones above.</summary>
    public static Strip Rates(Problem problem, SentStream[][] slots)
    {
        SentStream[] streams = [.. slots.SelectMany(slot => slot)];
        double[] RatesFrom(IEnumerable<SentStream> some) =>
            [.. Enumerable.Range(0, problem.Users).Select(user => some.Sum(stream => stream.DeliveredTo(user)))];

        double[] whole = RatesFrom(streams);
        double[] fromPrivate = RatesFrom(streams.Where(stream => !stream.IsCommon));
        Scale rates = Scale.Around(0, Math.Max(whole.Max(), problem.MinRate.Max()), maxSteps: 5);
        string parts = streams.Any(stream => stream.IsCommon && stream.Rate > 0)
            ? ": from private streams solid, from common ones hatched"
            : "";
        string minimum = problem.MinRate.Max() > 0 ? " A line marks the minimum rate." : "";
        Panel panel = new(UserScale(problem.Users), "User", rates, "Rate (bit/s/Hz)", Paint);
        return new Strip($"Each user's rate{parts}.{minimum}", 90, panel);

        void Paint(Canvas canvas, Projection project)
        {
            for (int user = 0; user < problem.Users; user++)
            {
                double left = user - HalfBar;
                double right = user + HalfBar;
                DrawBox(canvas, project(left, 0), project(right, fromPrivate[user]), isCommon: false);
                DrawBox(canvas, project(left, fromPrivate[user]), project(right, whole[user]), isCommon: true);
                if (problem.MinRate[user] is > 0 and double minRate)
                {
                    canvas.Line([project(user - 0.5, minRate), project(user + 0.5, minRate)], OxyColors.Black, 0.8);
                }
            }
        }
    }

    /// <summary>Users against time. A box's height is the user's rate in that slot, and its area their data.</summary>
    public static Strip Schedule(Problem problem, SentStream[][] slots)
    {
        const double NumbersHeight = 11;
        double rowsHeight = Math.Clamp(7.5 * problem.Users, 70, 300);
        double RateOf(IEnumerable<SentStream> streams, int user) =>
            streams.Sum(stream => stream.PartOf(user) * stream.Rate);

        int[] users = [.. Enumerable.Range(0, problem.Users)];
        double highest = slots.SelectMany(streams => users.Select(user => RateOf(streams, user))).Max();
        double perRate = highest > 0 ? 2 * HalfBar / highest : 0;
        Scale rows = UserScale(problem.Users).Padded(0, NumbersHeight / rowsHeight);
        Panel panel = new(Scale.Stepped(0, 100, 10), "Time (%)", rows, "User", Paint) { HasXGrid = false };
        string heading =
            $"{Plural.Of(slots.Length, "slot")}. A box's height is the user's rate in that slot, "
            + $"up to {highest:G3} bit/s/Hz.";
        return new Strip(heading, rowsHeight + NumbersHeight, panel);

        void Paint(Canvas canvas, Projection project)
        {
            double start = 0;
            foreach ((int slot, SentStream[] streams) in slots.Index())
            {
                double end = start + 100 * streams[0].Slot.Share;
                foreach (int user in users)
                {
                    double whole = perRate * RateOf(streams, user);
                    double bottom = user - whole / 2;
                    double split = bottom + perRate * RateOf(streams.Where(stream => !stream.IsCommon), user);
                    DrawBox(canvas, project(start, bottom), project(end, split), isCommon: false);
                    DrawBox(canvas, project(start, split), project(end, bottom + whole), isCommon: true);
                }

                if (slots.Length <= MaxSlotsWithLines)
                {
                    canvas.Line([project(end, rows.Minimum), project(end, rows.Maximum)], Style.Grey, 0.3);
                }

                NumberSlot(canvas, slot, project(start, rows.Maximum), project(end, rows.Maximum));
                start = end;
            }
        }
    }

    private static void NumberSlot(Canvas canvas, int slot, ScreenPoint topLeft, ScreenPoint topRight)
    {
        if (topRight.X - topLeft.X > PlotText.Width($"{slot}", SlotNumberSize) + 1)
        {
            ScreenPoint centre = new((topLeft.X + topRight.X) / 2, topLeft.Y + 5.5);
            canvas.Label(centre, $"{slot}", HorizontalAlignment.Center, SlotNumberSize);
        }
    }

    private static Scale UserScale(int users)
    {
        double maxTicks = users <= 100 ? 32 : 16;
        return Scale.Stepped(-0.5, users - 0.5, step: Math.Ceiling(users / maxTicks));
    }

    private static void DrawBox(Canvas canvas, ScreenPoint bottomLeft, ScreenPoint topRight, bool isCommon)
    {
        // Anything thinner would show only as its border.
        const double MinHeight = 0.01;
        if (bottomLeft.Y - topRight.Y > MinHeight && topRight.X > bottomLeft.X)
        {
            Hatch hatch = isCommon ? Hatch.Rising | Hatch.Dense : Hatch.Solid;
            int look = isCommon ? StreamDrawing.CommonLook : StreamDrawing.PrivateLook;
            hatch.Draw(canvas, new OxyRect(bottomLeft, topRight), UserMarks.ColourOf(look));
        }
    }
}
