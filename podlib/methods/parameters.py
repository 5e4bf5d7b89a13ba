"""What a method can be asked: the base of its parameters, and the kinds of number that they hold."""

from collections.abc import Mapping
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, PrivateAttr

from podlib.methods.data import Data, presets_of
from podlib.methods.rules import CURRENT_RULES, FIRST_RULES
from podlib.reading.parameters import ParameterError, ParameterField, fields_of, validate
from podlib.reading.readings.pod3 import CUSTOM
from podlib.reading.table import Table, is_measurable
from podlib.reports.numbers import given, with_unit

# Marks a parameter that a form shows at once. The others fold away.
PROMINENT: dict[str, Any] = {"x-prominent": True}
# Mark the parameters that apply only with readings, or only in their place.
WITH_DATA: dict[str, Any] = {"x-only-with": "data"}
WITH_COUNTS: dict[str, Any] = {"x-only-with": "counts"}
# Marks one that the site keeps as a record of its own, so that a form has no need of it.
NOT_IN_FORM: dict[str, Any] = {"x-in-form": False}

_LARGEST_COUNT = 10**12
_LIMIT_KEYWORDS = {"ge": "minimum", "gt": "exclusiveMinimum", "le": "maximum", "lt": "exclusiveMaximum"}


def only_for(*models: str) -> dict[str, Any]:
    """Marks a parameter that applies only where the parameter `model` is one of these."""
    return {"x-only-for": list(models)}


def _not_a_truth_value(value: object) -> object:
    if isinstance(value, bool):
        raise ValueError("It must be a number")
    return value


def _measurable(value: float) -> float:
    if not is_measurable(value):
        raise ValueError("The number is too large or too small to be a measurement")
    return value


_CHECKS = (BeforeValidator(_not_a_truth_value), AfterValidator(_measurable))
Number = Annotated[float, *_CHECKS]
# Numbers in the units of the data, which a form shows beside them.
Signal = Annotated[Number, Field(json_schema_extra={"x-unit": "signal"})]
Size = Annotated[Number, Field(json_schema_extra={"x-unit": "size"})]
FlawSize = Annotated[float, Field(gt=0, json_schema_extra={"x-unit": "size"}), *_CHECKS]
Count = Annotated[int, Field(ge=0, le=_LARGEST_COUNT), BeforeValidator(_not_a_truth_value)]


def _name_limits_as_json_schema_does(schema: Any) -> None:
    """Pydantic writes `ge` or `le` for a limit that follows a validator. JSON Schema has other words."""
    if isinstance(schema, list):
        for item in schema:
            _name_limits_as_json_schema_does(item)
    if isinstance(schema, dict):
        for own_word, keyword in _LIMIT_KEYWORDS.items():
            if own_word in schema:
                schema[keyword] = schema.pop(own_word)
        _name_limits_as_json_schema_does(list(schema.values()))


class Parameters(BaseModel):
    """A method's typed parameters. They give its keywords, its options, its API schema and its web form."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", allow_inf_nan=False, json_schema_extra=_name_limits_as_json_schema_does
    )

    # It is no field, so that nobody can choose earlier, laxer rules for a new analysis.
    _rules: int = PrivateAttr(default=CURRENT_RULES)

    @property
    def rules(self) -> int:
        """The version of the rules that judge the result. See rules.py."""
        return self._rules

    @property
    def follows_first_rules(self) -> bool:
        return self._rules == FIRST_RULES

    def under_rules(self, rules: int) -> Self:
        """The same parameters, for computing again what earlier rules judged."""
        copy = self.model_copy()
        copy._rules = rules
        return copy

    # Several methods share these parameters. The site asks for them here, whichever method it has.

    @property
    def decision_threshold(self) -> float | None:
        """The parameter `threshold`. None where it is not set, or the method has none."""
        return getattr(self, "threshold", None)

    @property
    def required_size(self) -> float | None:
        """The parameter `target_size`. None where it is not set, or the method has none."""
        return getattr(self, "target_size", None)

    @property
    def predictor_column(self) -> str | None:
        """The parameter `predictor`. None where it is not set, or the method has none."""
        return getattr(self, "predictor", None)

    @property
    def can_exclude_readings(self) -> bool:
        return "exclude" in type(self).model_fields

    @property
    def takes_log_of_signals(self) -> bool:
        """Whether the method has the parameter `signal_transform`, and that is the logarithm."""
        return getattr(self, "signal_transform", None) == "log"

    @classmethod
    def resolve(cls, chosen: Mapping[str, Any], data: Data) -> Self:
        """The parameters as chosen, then as they come with the data, then the method's own defaults."""
        presets = {name: value for name, value in presets_of(data).items() if name in cls.model_fields}
        cls._refuse_custom_transforms(presets, chosen)
        resolved = validate(cls, {**presets, **chosen})
        resolved._refuse_those_of_other_models()
        resolved._refuse_those_of_other_data(data)
        return resolved

    @classmethod
    def _refuse_custom_transforms(cls, presets: Mapping[str, Any], chosen: Mapping[str, Any]) -> None:
        custom = [name for name, value in presets.items() if value == CUSTOM and name not in chosen]
        if not custom:
            return
        choices = {field.name: ", ".join(field.choices) for field in fields_of(cls)}
        text = "The workbook has a custom transform, and its formula is never evaluated. Choose from:"
        raise ParameterError({name: [f"{text} {choices[name]}."] for name in custom})

    def _refuse_those_of_other_models(self) -> None:
        for field in fields_of(type(self)):
            is_given = getattr(self, field.name) != field.default
            if is_given and not self._suits_the_model(field):
                models = " or ".join(field.only_for)
                raise ParameterError({field.name: [f"It applies only to the model {models}."]})

    def _refuse_those_of_other_data(self, data: Data) -> None:
        misplaced = []
        for field in fields_of(type(self)):
            is_given = getattr(self, field.name) not in (field.default, ())
            if is_given and not self.applies(field, data):
                misplaced.append(field.name)
        if not misplaced:
            return
        noun = "readings" if isinstance(data, Table) else "records"
        if data.has_data:
            text = f"Give counts or {noun}, not both."
        else:
            text = f"It applies only to {noun}, and there are none."
        raise ParameterError({name: [text] for name in misplaced})

    @classmethod
    def applies(cls, field: ParameterField, data: Data) -> bool:
        """Some methods run from data or from stated counts, and some parameters suit only one of the two."""
        runs_from = "data" if data.has_data else "counts"
        return field.only_with in ("", runs_from)

    def _suits_the_model(self, field: ParameterField) -> bool:
        return field.suits(getattr(self, "model", None))

    def described(self, data: Data) -> tuple[tuple[str, str], ...]:
        """Title and value of each parameter that is set, for a report."""
        rows = []
        for field in fields_of(type(self)):
            value = getattr(self, field.name)
            if value in (None, ()) or value is False:
                continue
            # A report has tables of its own for pairs, such as the excluded readings.
            if field.kind == "object" or not field.in_form:
                continue
            if not self.applies(field, data) or not self._suits_the_model(field):
                continue
            text = _in_words(value)
            label = field.labels.get(text, text)
            rows.append((field.title, with_unit(label, field.unit_in(data))))
        return tuple(rows)

    def to_json(self) -> dict[str, Any]:
        return self.model_dump(mode="json")


def _in_words(value: object) -> str:
    if isinstance(value, tuple):
        return ", ".join(_in_words(item) for item in value)
    if value is True:
        return "yes"
    if isinstance(value, float):
        return given(value)
    return str(value)
