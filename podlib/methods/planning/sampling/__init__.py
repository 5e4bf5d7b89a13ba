"""The risk that a small sample of flaws is not a random one (Koshti)."""

from podlib.methods.method import Method, Split
from podlib.methods.planning.sampling.parameters import SamplingParameters
from podlib.methods.planning.sampling.report import finish
from podlib.methods.planning.sampling.schemes import SCHEMES, simulate

_SPLIT = Split(lambda *_: len(SCHEMES), simulate, finish)

METHOD = Method(
    name="sampling",
    title="Sampling risk",
    summary=(
        "Shows how often an LS-POD threshold goes wrong when the test flaws are no random sample of real "
        "ones, and which flaws to test, and how many."
    ),
    parameters=SamplingParameters,
    check=lambda *_: None,
    run=_SPLIT.run,
    split=_SPLIT,
    needs_data=False,
    takes_data=False,
)
