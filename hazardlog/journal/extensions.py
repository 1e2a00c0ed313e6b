from collections.abc import Callable, Iterable

from hazardlog.core.extensions import ExtensionPoint

# Further checks for `verify`. Each yields a sentence that names a bad record.
checks: ExtensionPoint[Callable[[], Iterable[str]]] = ExtensionPoint()
