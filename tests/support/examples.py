"""For each method, the arguments with which `podweb analyze` runs it on an example."""

from tests.support.data import EXAMPLES

_COMMANDS = {
    "lspod": "simulated-three-inspectors.csv --threshold 30",
    "ahat": "handbook-bolt-holes.csv --threshold 1 --signal-min 1 --signal-max 20",
    "hitmiss": "simulated-hit-miss.csv",
    "population": "simulated-ten-inspectors.csv --threshold 16",
    "transfer": "simulated-transfer.csv --threshold 12 --target-size 1.5",
    "point-estimate": "simulated-29-of-29.csv",
    "noise": "simulated-signal-response.csv --threshold 16",
    "coverage": "handbook-bolt-holes.csv --threshold 2 --replicates 200 --calibrated-replicates 20",
    "sampling": "--mean 33 --sd 2.109 --noise-mean 2.76 --noise-sd 0.698 --replicates 500",
    "plan": "--model ahat --a50 0.7 --a90 1 --target-size 1.2 --replicates 100",
    "matrix": "--factors probe=A,B --factors inspector=1,2 --factors position=up,down --design fraction",
    "compare": "simulated-signal-response.csv --threshold 16",
    "factorial": "handbook-fitted-parameters.csv",
    "redundancy": "simulated-three-inspectors.csv --threshold 45 --first ET-01 --second ET-02",
    "equivalence": "simulated-three-inspectors.csv --baseline ET-01 --candidate ET-02 --margin 0.3",
    "revalidate": "simulated-signal-response.csv",
    "monitor": "simulated-field-noise.csv --pof-limit 255.2 --noise-mean 156.85 --threshold 260",
    "descope": "simulated-production-reports.csv",
    "exceedance": (
        "simulated-sized-rejections.csv --inspections 40000 --detectable-size 0.025 --critical-size 0.06"
    ),
}


def _arguments(command):
    """Splits a command into words, and gives each example file its full path."""
    return [str(EXAMPLES / word) if word.endswith(".csv") else word for word in command.split()]


COMMANDS = {method: _arguments(command) for method, command in _COMMANDS.items()}
