"""A risk matrix as it is read, and as it is sent."""

from typing import Any

from rest_framework import serializers

from hazardlog.core.api.inputs import OPTIONAL, Choice, Flag, Input, Items, Named, OptionalReason, Quantity, Text, Whole
from hazardlog.projects.matrix import COLOURS, Category, Rule
from hazardlog.projects.models import MatrixVersion


class _LevelSerializer(serializers.Serializer):
    code = serializers.CharField()
    name = serializers.CharField()
    definition = serializers.CharField()


class SeveritySerializer(_LevelSerializer):
    category = serializers.ChoiceField(Category.choices)


class FrequencySerializer(_LevelSerializer):
    from_rate = serializers.FloatField(allow_null=True, help_text="Per hour, inclusive.")


class RiskClassSerializer(serializers.Serializer):
    code = serializers.CharField()
    name = serializers.CharField()
    rule = serializers.ChoiceField(Rule.choices)
    colour = serializers.ChoiceField(COLOURS)
    from_score = serializers.IntegerField(allow_null=True, help_text="In an additive ranking, the lowest sum.")


class DefinitionSerializer(serializers.Serializer):
    """Levels and classes run from the worst to the mildest. `cells` has a row for each frequency."""

    name = serializers.CharField()
    source = serializers.CharField()  # type: ignore[assignment]
    note = serializers.CharField()
    rate_basis = serializers.CharField()
    human_error_is_frequent = serializers.BooleanField()
    severities = SeveritySerializer(many=True)
    frequencies = FrequencySerializer(many=True)
    classes = RiskClassSerializer(many=True)
    cells = serializers.ListField(child=serializers.ListField(child=serializers.CharField()))


class MatrixSerializer(DefinitionSerializer):
    """One version of a project's matrix. Levels and classes run from the worst to the mildest."""

    version = serializers.IntegerField()
    level_map = serializers.DictField(
        child=serializers.DictField(child=serializers.CharField()),
        help_text="What became of the previous version's levels.",
    )

    def to_representation(self, stored: MatrixVersion) -> dict[str, Any]:
        return super().to_representation(stored.definition | {"version": stored.number, "level_map": stored.level_map})


class PresetSerializer(serializers.Serializer):
    code = serializers.CharField()
    definition = DefinitionSerializer()


class MatrixEffectSerializer(serializers.Serializer):
    """A rating whose class or rule would change."""

    hazard = serializers.CharField(source="reference")
    title = serializers.CharField()
    risk = serializers.ChoiceField(["initial", "residual"])
    old_class = serializers.CharField(source="old.risk_class.code")
    old_rule = serializers.ChoiceField(Rule.choices, source="old.risk_class.rule")
    new_class = serializers.CharField(source="new.risk_class.code")
    new_rule = serializers.ChoiceField(Rule.choices, source="new.risk_class.rule")
    closed = serializers.BooleanField()
    worse = serializers.BooleanField()
    flags = serializers.BooleanField(help_text="Whether its closed sheet would be flagged for review.")


class MatrixPreviewSerializer(serializers.Serializer):
    effects = MatrixEffectSerializer(many=True)


class _LevelInput(Input):
    code = Text()
    name = Text()
    definition = Text(**OPTIONAL)


class SeverityInput(_LevelInput):
    category = Choice(Category.choices)


class FrequencyInput(_LevelInput):
    from_rate = Quantity(**OPTIONAL)


class RiskClassInput(Input):
    code = Text()
    name = Text()
    rule = Choice(Rule.choices)
    colour = Choice(COLOURS)
    from_score = Whole(**OPTIONAL)


class MatrixEdit(OptionalReason):
    name = Text(required=False)
    source = Text(**OPTIONAL)  # type: ignore[assignment]
    note = Text(**OPTIONAL)
    rate_basis = Text(**OPTIONAL)
    human_error_is_frequent = Flag(required=False)
    severities = Items(child=SeverityInput(), required=False)
    frequencies = Items(child=FrequencyInput(), required=False)
    classes = Items(child=RiskClassInput(), required=False)
    cells = Items(child=Items(child=Text()), **OPTIONAL)
    mapping = Named(
        child=Named(child=Text()),
        help_text="Under `severity` and `frequency`: the code of each removed level, and the one that takes its place.",
        **OPTIONAL,
    )
