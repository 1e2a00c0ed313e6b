"""Where a result that is exact for the model can still mislead."""

from allocation.fault_trees import laws, values
from allocation.fault_trees.model import Event, listed
from allocation.fault_trees.quantify import Quantities

_OTHER_UNITS = ("years", "years-1", "fit")
# Past this probability, an event that is never repaired begins noticeably less often than it did at the start.
_WORN = 0.1


def about_events(quantities: Quantities, events: list[Event]) -> list[str]:
    bare, early, worn = [], [], []
    for event in events:
        numbers = quantities.numbers[event.name]
        time = numbers.get("time", quantities.mission_hours)
        if event.model == "none" and event.kind != "house":
            bare.append(event.name)
        elif event.model == "rate" and laws.exponential(numbers["rate"], time) > _WORN:
            worn.append(event.name)
        elif event.model == "tested":
            interval, first = numbers["test_interval"], numbers.get("first_test", 0)
            longest = max(min(first, time), min(interval, time - first))
            if laws.since_test(interval, first, time) < 0.99 * longest:
                early.append(event.name)
    warnings = []
    if bare:
        warnings.append(f"There is no probability, because no number is given for {listed(bare)}.")
    if early:
        warnings.append(
            f"The mission ends part of the way between two tests of {listed(early)}. The results hold for that "
            "instant and can be much higher just before a test. For that case, end the mission when the tests are due."
        )
    if worn:
        warnings.append(
            f"The probability of {listed(worn)}, with no repair, passes {_WORN:.0%} during the mission. What has "
            "failed cannot fail again, so the top event's rate can be higher earlier in the mission than at its end."
        )
    return warnings


def about_units(quantities: Quantities, names: list[str]) -> str:
    """Says so if these events and groups rest on a parameter that is not in hours."""
    foreign = [parameter.name for parameter in quantities.tree.parameters if parameter.unit in _OTHER_UNITS]
    if not foreign:
        return ""
    used = {
        used for name in names for steps in quantities.fields[name].values() for used in values.parameters_in(steps)
    }
    for name, formula in reversed(quantities.formulas.items()):
        if name in used:
            used.update(values.parameters_in(formula))
    foreign = [name for name in foreign if name in used]
    if not foreign:
        return ""
    return (
        f"The unit of {listed(foreign)} is not hours or per hour. Units are not converted: "
        "check that rates and times agree, or give them in hours."
    )
