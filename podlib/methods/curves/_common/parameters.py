"""The parameters that both curve methods take."""

from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field

from podlib.methods._common.parameters import Confidence, RequiredPod, Seed, SignalLimits, SizeRange
from podlib.methods.parameters import PROMINENT, Count, FlawSize
from podlib.reading.problems import shorten
from podlib.reports.numbers import given
from podlib.stats.curve import Bound
from podlib.stats.scales import TransformName

BOUND_NAMES: dict[Bound, str] = {
    "mh1823a": "MIL-HDBK-1823A",
    "wald": "Wald, on the size",
    "wald-curve": "Wald, on the curve",
    "likelihood": "profile likelihood",
    "band": "Cheng and Iles' band",
    "calibrated": "calibrated",
}
TRANSFORM_NAMES = {
    "log": "log",
    "none": "none (linear)",
    "inverse": "inverse",
    "sqrt": "square root",
    "power": "power (Box-Cox)",
}
# With these marks, a form and a report show the names above in place of the values.
BOUND_LABELS: dict[str, Any] = {"x-labels": BOUND_NAMES}
TRANSFORM_LABELS: dict[str, Any] = {"x-labels": TRANSFORM_NAMES}

_LONGEST_REASON = 500


def _with_reasons(exclusions: dict[str, str]) -> dict[str, str]:
    """Requires a reason for each exclusion, which a board will read, and trims the spaces around both."""
    for reading, reason in exclusions.items():
        if not reason.strip():
            raise ValueError(f'The exclusion of "{shorten(reading)}" needs a reason')
        if len(reason) > _LONGEST_REASON or not reason.isprintable():
            limit = f"one line of at most {_LONGEST_REASON} characters"
            raise ValueError(f'The reason for "{shorten(reading)}" must be {limit}')
    return {reading.strip(): reason.strip() for reading, reason in exclusions.items()}


class CurveReadings(SignalLimits, SizeRange):
    """Says which readings are fitted, and for which POD. A simulation of a curve takes these too."""

    size_transform: TransformName = "log"
    pod: RequiredPod = 0.9
    confidence: Confidence = 0.95
    seed: Seed = 0
    exclude: Annotated[dict[str, str], AfterValidator(_with_reasons)] = Field(
        {},
        max_length=200,
        title="Excluded readings",
        description=(
            'Each is a site, or "SITE @ INSPECTION", with the reason for leaving it out. The '
            "report lists them."
        ),
    )

    @property
    def estimate_name(self) -> str:
        """The name of the size for the required POD, such as a90."""
        return f"a{given(100 * self.pod)}"

    @property
    def bound_name(self) -> str:
        """The name of its bound, such as a90/95."""
        return f"{self.estimate_name}/{given(100 * self.confidence)}"


class CurveParameters(CurveReadings):
    """What either curve can be asked."""

    target_size: FlawSize | None = Field(
        None,
        title="Required flaw size",
        description="With it there is a verdict: a90/95 must be no larger.",
        json_schema_extra=PROMINENT,
    )
    repeats: Literal["mh1823a", "components"] = Field(
        "mh1823a",
        title="Repeated inspections",
        description="How several inspections of the same flaws are combined.",
        json_schema_extra={
            "x-labels": {"mh1823a": "pooled (MIL-HDBK-1823A)", "components": "variance components"}
        },
    )
    replicates: Annotated[Count, Field(ge=199, le=100_000)] = Field(
        1999, title="Simulated studies", description="For the calibrated bound."
    )
