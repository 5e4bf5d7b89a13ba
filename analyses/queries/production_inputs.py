"""What an analysis of production records starts from."""

from accounts.models import Program
from podlib.counting.counts import Counts
from podlib.methods.roles import presets_for_risk_matrix
from production.models import History
from production.queries.freezing import pin


def production_inputs(program: Program, history: History | None) -> Counts:
    """Names the imports and rulings to count by. A worker does the counting."""
    inputs = pin(history) if history else Counts()
    if program.likelihood_limits:
        inputs.defaults = presets_for_risk_matrix(program.likelihood_limits)
    return inputs
