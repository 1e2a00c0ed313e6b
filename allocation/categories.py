"""The categories of severity and frequency of EN 50126, as choices for the methods that use them."""

from allocation.fields import Choice
from allocation.levels import Frequency, Severity
from allocation.readers import OneOf

SEVERITIES = OneOf(
    Choice(Severity.CATASTROPHIC, "Catastrophic", "Several deaths or severe injuries, or major environmental harm."),
    Choice(Severity.CRITICAL, "Critical", "One death or severe injury, or significant environmental harm."),
    Choice(Severity.MARGINAL, "Marginal", "Minor injury, or a significant threat to the environment."),
    Choice(Severity.INSIGNIFICANT, "Insignificant", "At worst the chance of a minor injury."),
)

FREQUENCIES = OneOf(
    Choice(Frequency.FREQUENT, "Frequent", "The hazard is met all the time."),
    Choice(Frequency.PROBABLE, "Probable", "The hazard is expected often."),
    Choice(Frequency.OCCASIONAL, "Occasional", "The hazard is expected several times."),
    Choice(Frequency.REMOTE, "Remote", "The hazard is expected at some time in the system's life."),
    Choice(Frequency.IMPROBABLE, "Improbable", "The hazard is possible, but would be an exception."),
    Choice(Frequency.INCREDIBLE, "Incredible", "The hazard can be assumed not to occur."),
)
