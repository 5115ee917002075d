using Noma.Core;

namespace Noma.Studies.Plans;

/// <summary>The latest scenarios of a process's workers, so that each is parsed once and not by all.</summary>
internal sealed class ScenarioCache
{
    private const int MaxScenarios = 64;

    private readonly Dictionary<string, Scenario> _parsed = [];

    public Scenario Of(string text)
    {
        lock (_parsed)
        {
            if (!_parsed.TryGetValue(text, out Scenario? scenario))
            {
                if (_parsed.Count == MaxScenarios)
                {
                    _parsed.Clear();
                }

                scenario = ScenarioText.Parse(text);
                _parsed[text] = scenario;
            }

            return scenario;
        }
    }
}
